"""Builds phrases (bunsetsu) from words, and keeps those that lie on a good path through the sentence."""

from collections.abc import Sequence
from dataclasses import dataclass

from jpsg.grammar import Rule, RuleSet, Sign
from jpsg.lexicon.lattice import Item
from jpsg.lexicon.words import Word

_PHRASE_COST = 1.0
# How much dearer than the best path a kept phrase's path may be.
_MARGIN = 1.9
_BEAM = 4.5
_MOST_OPEN = 14
_UNFINISHED = frozenset(
    {"irrealis", "stem", "root", "conditional", "imperative", "volitional", "unfinished", "verbal-noun", "courteous"}
)
# Roughly what the clause rules will charge for a phrase that ends so in mid-sentence.
_OUTLOOK = {"bare": 2.0, "closed": 1.4, "terminal": 1.4}
_BARE_NOUN_OUTLOOK = 0.9
_UNMARKED_NOUNS = frozenset({"noun", "name", "pronoun", "formal"})


@dataclass(slots=True, eq=False)
class Phrase:
    """`rule` made it from `before` and `item`. A first word has no rule, and a unary rule no item."""

    start: int
    end: int
    sign: Sign
    cost: float
    # Its last content word, and the particle or linker that it ends in.
    word: Word
    particle: str
    before: "Phrase | None"
    rule: Rule | None
    item: Item | None


def build_phrases(lattice: Sequence[Sequence[Item]], rules: RuleSet) -> tuple[list[Phrase], list[Phrase]]:
    """The phrases worth parsing, and the best path among them."""
    size = len(lattice)
    growing: list[dict[tuple[int, Sign, str], Phrase]] = [{} for _ in range(size + 1)]
    reach = [0.0] + [float("inf")] * size
    last: list[Phrase | None] = [None] * (size + 1)
    finished: list[tuple[Phrase, float]] = []
    for position in range(size + 1):
        phrases = _close(growing[position], rules, reach)
        for phrase in phrases:
            if phrase.sign.form not in _UNFINISHED and phrase.sign.pos != "prefix":
                cost = phrase.cost + (_outlook(phrase.sign) if position < size else 0)
                finished.append((phrase, cost))
                if reach[phrase.start] + cost < reach[position]:
                    reach[position], last[position] = reach[phrase.start] + cost, phrase
        for item in lattice[position] if position < size else ():
            end = position + item.size
            if item.word and (item.word.part != "suffix" or item.sign.pos == "stray"):
                _offer(
                    growing[end],
                    Phrase(position, end, item.sign, _PHRASE_COST + item.cost, item.word, "", None, None, item),
                )
            for phrase in phrases:
                for rule, sign in rules.apply(phrase.sign, item.sign):
                    particle = item.marks[0] if rule.builds == "relate" else phrase.particle
                    cost = phrase.cost + item.cost + rule.cost
                    _offer(
                        growing[end],
                        Phrase(phrase.start, end, sign, cost, item.word or phrase.word, particle, phrase, rule, item),
                    )
    return _near_best(finished, reach), _path(last)


def _offer(phrases: dict[tuple[int, Sign, str], Phrase], phrase: Phrase) -> None:
    key = (phrase.start, phrase.sign, phrase.particle)
    rival = phrases.get(key)
    if rival is None or phrase.cost < rival.cost:
        phrases[key] = phrase


def _close(phrases: dict[tuple[int, Sign, str], Phrase], rules: RuleSet, reach: list[float]) -> list[Phrase]:
    """Prune the phrases that end at one position, and apply the unary rules to the rest."""
    if not phrases:
        return []
    ranked = sorted(phrases.values(), key=lambda phrase: reach[phrase.start] + phrase.cost)
    limit = reach[ranked[0].start] + ranked[0].cost + _BEAM
    kept = [phrase for phrase in ranked[:_MOST_OPEN] if reach[phrase.start] + phrase.cost < limit]
    derived = [
        Phrase(
            p.start,
            p.end,
            sign,
            p.cost + rule.cost,
            p.word,
            rule.means if rule.builds == "relate" else "",
            p,
            rule,
            None,
        )
        for p in kept
        for rule, sign in rules.apply(None, p.sign)
    ]
    # The stray reading is what keeps every position reachable.
    return kept + derived + [phrase for phrase in ranked[len(kept) :] if phrase.sign.pos == "stray"]


def _outlook(sign: Sign) -> float:
    return _BARE_NOUN_OUTLOOK if sign.pos in _UNMARKED_NOUNS else _OUTLOOK.get(sign.form, 0)


def _near_best(finished: list[tuple[Phrase, float]], reach: list[float]) -> list[Phrase]:
    remaining = [float("inf")] * (len(reach) - 1) + [0.0]
    for phrase, cost in reversed(finished):
        remaining[phrase.start] = min(remaining[phrase.start], cost + remaining[phrase.end])
    limit = reach[-1] + _MARGIN
    return [phrase for phrase, cost in finished if reach[phrase.start] + cost + remaining[phrase.end] <= limit]


def _path(last: list[Phrase | None]) -> list[Phrase]:
    path = []
    phrase = last[-1]
    while phrase:
        path.append(phrase)
        phrase = last[phrase.start]
    return path[::-1]
