"""Who is talking to whom."""

from collections import deque
from collections.abc import Sequence, Set
from dataclasses import dataclass, field

from anaphora.profiles import Weights

_TURNS_KEPT = 12


@dataclass(slots=True)
class Turn:
    number: int
    nick: str
    time: float | None = None
    # Those whom the line names, and the one whom it is taken to be for.
    named: Sequence[str] = ()
    addressee: str | None = None
    # The number of the turn that it answers.
    answers: int | None = None
    asks: bool = False
    # Whether it is in です/ます, and whether more than two people are talking.
    polite: bool = False
    in_group: bool = False
    # The dictionary forms of its nouns and predicates.
    words: set[str] = field(default_factory=set)
    # Its greetings, back-channels and conjunctions.
    formulas: Sequence[str] = ()
    # The word after ＞, where that is no nick.
    pointed_at: str | None = None


class Dialogue:
    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self.turns: deque[Turn] = deque(maxlen=_TURNS_KEPT)

    def add(self, turn: Turn) -> None:
        """Decide whom the turn is for: the one it names, or else the speaker of the line that it best answers."""
        others = [t for t in self.turns if t.nick != turn.nick and (not turn.named or t.nick in turn.named)]
        answered = max(reversed(others), key=lambda earlier: self._affinity(turn, earlier), default=None)
        turn.answers = answered.number if answered else None
        turn.addressee = turn.named[0] if turn.named else answered.nick if answered else None
        self.turns.append(turn)
        turn.in_group = len({earlier.nick for earlier in self.turns}) > 2

    def _affinity(self, turn: Turn, earlier: Turn) -> float:
        own = next((t for t in reversed(self.turns) if t.nick == turn.nick), None)
        later = [t for t in self.turns if t.number > earlier.number]
        evidence = {
            "turn-between": len(later),
            "names-speaker": turn.nick in earlier.named,
            "names-another": bool(earlier.named) and turn.nick not in earlier.named,
            "answered-speaker": earlier.addressee == turn.nick,
            "same-partner": own is not None and own.addressee == earlier.nick,
            "open-question": earlier.asks
            and not any(t.answers == earlier.number and t.nick == turn.nick for t in later),
            "shared-word": bool(turn.words & earlier.words),
            "already-answered": own is not None and own.number > earlier.number,
        }
        return sum(self._weights.get(f"reply.{name}", 0) * amount for name, amount in evidence.items())

    def thread(self, turn: Turn) -> Set[int]:
        """The numbers of the turns that led to this one, and of the two speakers' lines to each other."""
        numbers = {turn.number}
        wanted = {turn.answers}
        pair = {turn.nick, turn.addressee}
        for earlier in reversed(self.turns):
            if earlier.number in wanted or (earlier.nick in pair and (not earlier.named or pair & set(earlier.named))):
                numbers.add(earlier.number)
                wanted.add(earlier.answers)
        return numbers

    def rename(self, old: str, new: str) -> None:
        for turn in self.turns:
            turn.nick = new if turn.nick == old else turn.nick
            turn.addressee = new if turn.addressee == old else turn.addressee
            turn.named = [new if nick == old else nick for nick in turn.named]
