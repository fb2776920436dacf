"""One conversation's memory, and the completion of each new sentence from it."""

from collections import deque
from collections.abc import Collection, Sequence

from anaphora import ellipsis
from anaphora.completion import Completion, Resolution
from anaphora.dialogue import Dialogue, Turn
from anaphora.profiles import Weights
from anaphora.stack import Stack
from jpsg.meaning import Meaning, Referent
from jpsg.roles import RoleAssigner

# After this long a silence, a conversation starts afresh.
_FORGET_AFTER_SECONDS = 3600
_PREDICATES_KEPT = 8
_OPENING_TURNS = 2


class Discourse:
    def __init__(self, weights: Weights, roles: RoleAssigner) -> None:
        self._weights = weights
        self._roles = roles
        self._reset()

    def _reset(self) -> None:
        self._stack = Stack()
        self._dialogue = Dialogue(self._weights)
        self._predicates: deque[ellipsis.Earlier] = deque(maxlen=_PREDICATES_KEPT)

    def rename(self, old: str, new: str) -> None:
        self._dialogue.rename(old, new)
        for mention in self._stack.mentions:
            if mention.nick == old:
                mention.nick = mention.label = new

    def complete(self, turn: Turn, meanings: Sequence[Meaning], nicks: Collection[str]) -> list[list[Resolution]]:
        """Fill the gaps in each sentence of a message, in place."""
        turns = self._dialogue.turns
        if turns and turn.time is not None and turn.time - (turns[-1].time or turn.time) > _FORGET_AFTER_SECONDS:
            self._reset()
        nodes = [node for meaning in meanings for node in meaning.walk()]
        turn.words = {
            node.word.lemma
            for node in nodes
            if node.kind in ("noun", "predicate") and not node.word.options.keys() & {"pronoun", "formal"}
        }
        turn.asks = any("question" in part.node.cues for meaning in meanings for part in meaning.parts)
        self._dialogue.add(turn)
        if len(self._dialogue.turns) <= _OPENING_TURNS:
            for node in nodes:
                if node.kind == "formula":
                    node.cues.add("opening")
        completion = Completion(self._stack, self._weights, self._dialogue, turn, nicks)
        return [self._sentence(meaning, turn, completion) for meaning in meanings]

    def _sentence(self, meaning: Meaning, turn: Turn, completion: Completion) -> list[Resolution]:
        completion.resolutions = []
        for part in meaning.parts:
            node = part.node
            if part.relation == "fragment":
                if found := ellipsis.for_fragment(part, turn, list(self._predicates), self._roles):
                    source = found.source.predicate
                    restored = Referent("predicate", node=source)
                    completion.resolutions.append(Resolution(node, "predicate", "", restored, found.source.turn.number))
                    if found.clause:
                        part.relation, part.node, part.particle = "utterance", found.clause, ""
                    else:
                        self._predicates.append(ellipsis.Earlier(source, turn))
            elif node.kind == "predicate" and ellipsis.by_template(node, self._roles):
                completion.resolutions.append(Resolution(node, "predicate", "", Referent("predicate", node=node)))
            completion.part(part)
            if part.node.kind == "predicate":
                self._predicates.append(ellipsis.Earlier(part.node, turn))
        return completion.resolutions
