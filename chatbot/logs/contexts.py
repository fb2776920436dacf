"""Which entries share a context, and when a context ends."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count, groupby

from chatbot.logs.entries import CHANNEL_PREFIXES
from chatbot.logs.reader import Located

# Past this many conversations side by side, the one that has been silent longest is forgotten.
OPEN_LIMIT = 200


@dataclass(frozen=True, slots=True)
class Step:
    """An entry for a numbered context, or, with None, the end of that context."""

    context: int
    located: Located | None


def steps(entries: Iterable[Located]) -> Iterator[Step]:
    """A change of conversation starts afresh, except that a channel goes on where it left off."""
    numbers = count()
    for _, log in groupby(entries, key=lambda located: located.source.log):
        contexts: dict[str, int] = {}
        passing = None
        for located in log:
            if located.entry.everywhere:
                yield from (Step(context, located) for context in contexts.values())
                continue
            is_channel = located.conversation.startswith(CHANNEL_PREFIXES)
            # In ISO-2022-JP channel names case matters, but those are decoded by now.
            name = located.conversation.lower() if is_channel else located.conversation
            if passing not in (None, name):
                yield Step(contexts.pop(str(passing)), None)
            passing = None if is_channel or located.interleaved else name
            context = contexts[name] = contexts.pop(name) if name in contexts else next(numbers)
            if len(contexts) > OPEN_LIMIT:
                yield Step(contexts.pop(next(iter(contexts))), None)
            yield Step(context, located)
        yield from (Step(context, None) for context in contexts.values())
