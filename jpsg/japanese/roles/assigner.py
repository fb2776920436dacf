"""Gives each predicate's dependents their roles in its best valency. An object or required role left empty is a gap."""

from collections.abc import Sequence

from jpsg.japanese.lexicon.vocabulary import Vocabulary
from jpsg.japanese.repairs import light_verbs
from jpsg.japanese.repairs.clefts import (
    ask_for_means,
    drop_echo,
    drop_existence,
    gather_choices,
    join_proportion,
    sum_up,
    uncleft,
)
from jpsg.japanese.repairs.scope import lower_relative
from jpsg.japanese.repairs.sequence import repair
from jpsg.japanese.roles import left_over, relatives
from jpsg.japanese.roles.slot_filling import Match
from jpsg.japanese.roles.valency_ranking import ranked_matches
from jpsg.japanese.roles.voice import read_caused, read_let_me, read_rareru
from jpsg.japanese.word_classes import belongs
from jpsg.semantics.classes import ANYTHING, CLASSES
from jpsg.semantics.meaning import AFFECTED, Link, Node
from jpsg.semantics.valency import FIXED, Slot, Valency
from jpsg.semantics.words import NO_WORD, Word

DOER = "D"
_NOMINALIZER = "の"
_RIVAL_MARGIN, _OTHER_SUBJECT_MARGIN = 0.6, 2.5


class RoleAssigner:
    def __init__(self, vocabulary: Vocabulary, verb_of_noun: light_verbs.VerbOfNoun) -> None:
        self._vocabulary = vocabulary
        self.verb_of_noun = verb_of_noun

    def assign(self, node: Node, modified: Node | None = None) -> None:
        """Work through the node and all below it. `modified` is the noun of which it is a relative clause."""
        if modified:
            node.cues.add("adnominal")
        if node.kind == "predicate":
            uncleft(node)
            drop_existence(node)
            sum_up(node)
            ask_for_means(node)
        if node.kind == "predicate" and node.linked("prefix"):
            node.links = [link for link in node.links if link.relation != "prefix"]
            node.cues.add("humble" if "humble" in node.cues and "doer" not in node.cues else "courteous")
        node.links.sort(key=lambda link: link.node.position)
        if node.kind == "predicate":
            drop_echo(node)
            gather_choices(node)
            join_proportion(node)
            repair(node, self._vocabulary)
            self._nominalize_judged(node)
            node.links.sort(key=lambda link: link.node.position)
        elif node.links[1:]:
            lower_relative(node, self._vocabulary)
        framed = node.kind == "predicate" and bool(self._vocabulary.valencies(node.word))
        for link in node.links:
            relatives.prepare(link, node, framed=framed)
            relative = link.relation == "relative" or (link.relation == "modifier" and "relative" in link.node.cues)
            self.assign(link.node, node if relative else None)
        if node.kind == "predicate":
            self.fill(node, modified)

    def _nominalize_judged(self, node: Node) -> None:
        """Make a quoted clause the subject of what judges it.

        In 空を飛べるってすごい and 飛べるなんてすごい, the clause is what is judged, as if の followed it.
        """
        if node.linked("subject") or (node.word.part == "verb" and not belongs(node.word, "judges")):
            return
        quotes = any(valency.slot("C") for valency in self._vocabulary.valencies(node.word))
        for link in node.links:
            if link.node.kind == "predicate" and link.particle in (
                "amazed-that",
                "for-instance",
                *(() if quotes else ("quote",)),
            ):
                word = Word((_NOMINALIZER,), "noun", self._vocabulary.senses(_NOMINALIZER)["noun"])
                link.node = Node("noun", word, link.node.position, links=[Link("relative", link.node)])
                link.relation, link.particle = "subject", "が"
                return

    def fill(self, node: Node, modified: Node | None = None) -> None:
        light_verbs.absorb(node, self._vocabulary, self.verb_of_noun)
        valencies = self._vocabulary.valencies(node.word)
        read_rareru(node, valencies, modified)
        read_caused(node, valencies)
        caused = read_let_me(node, valencies)
        trace = relatives.trace_of(modified, node, valencies) if modified else None
        matches = ranked_matches(self._vocabulary, node, trace)
        if caused:
            matches = [other for other in matches if "causative" in other.valency.endings] or matches
        best = matches[0]
        node.valency = best.valency
        node.rivals = _rivals(matches)
        if "doer" in node.cues and "causative" not in best.valency.endings:
            self._take_doer(node, best)
        left_over.take_topic(node, best)
        left_over.take_inner_subject(node, best)
        left_over.take_described(node, best)
        left_over.take_cause(node, best)
        left_over.take_count(node, best)
        self._take_all(node, best)
        self._take_roles(node, best)
        left_over.settle(node)

    def _take_all(self, node: Node, best: Match) -> None:
        """Make 全部 the object, where there is no object for it to count."""
        slot = best.valency.slot("O")
        if slot is None or slot in best.filled or "passive" in node.marks:
            return
        for link in node.linked("adverb"):
            word = link.node.word
            if word.options.get("noun") == "all" and (senses := self._vocabulary.senses(word.lemma).get("noun")):
                link.node.kind, link.node.word = "noun", Word(word.spellings, "noun", senses)
                link.relation, best.filled[slot] = "object", link
                return

    @staticmethod
    def _take_doer(node: Node, best: Match) -> None:
        """Fill the doer's role. With 〜させる, 〜てもらう and 〜てほしい, the one who acts is not the subject."""
        doers = [link for link in node.links if link.particle in ("に", "から") and _can_act(link.node.word)]
        if "want-other" in node.marks:
            wanted = left_over.take_wanted(node, best)
            doers += [k for k in node.linked("subject") if k is not wanted and not k.node.word.is_a("participant")]
        doers += [link for link in node.links if link.particle == "を" and link not in best.filled.values()]
        if doers:
            node.links.remove(doers[0])
            for slot in [slot for slot, link in best.filled.items() if link is doers[0]]:
                del best.filled[slot]
        node.roles[DOER] = doers[0] if doers else _gap(node)

    @staticmethod
    def _take_roles(node: Node, best: Match) -> None:
        for complement in node.linked("complement"):
            if complement not in best.filled.values():
                complement.relation = "fixed"
        passive = "passive" in node.marks and "passive" not in best.valency.endings
        for slot in best.valency.slots:
            link = best.filled.get(slot)
            if slot.name == FIXED and link:
                link.relation = "fixed"
            elif link:
                node.links = [other for other in node.links if other is not link]
                node.roles[slot.name] = link
            elif _is_needed(slot, best.valency, passive):
                node.roles[slot.name] = _gap(node)
        if passive and "O" in node.roles and node.roles["O"].particle == "を":
            _take_affected(node)
        if passive and not node.roles:
            node.roles["S"] = _gap(node)


def _can_act(word: Word) -> bool:
    return word.is_a("animate") or word.is_a("agent")


def _take_affected(node: Node) -> None:
    """Give an adversative passive its subject.

    In 財布を盗まれた the object stays an object, and the subject is whoever it happened to.
    """
    unmarked = [
        link for link in node.dependents() if link.relation in ("subject", "outer") and link.particle in ("", "が")
    ]
    affected = next((link for link in unmarked if link.node.word.is_a("agent")), None)
    node.links = [link for link in node.links if link is not affected]
    node.roles = {slot: link for slot, link in node.roles.items() if link is not affected and link.node.kind != "gap"}
    node.roles[AFFECTED] = affected or _gap(node)


def _is_needed(slot: Slot, valency: Valency, passive: bool) -> bool:
    if passive:
        return slot.name == "O" or (slot.name != "S" and slot.required and not valency.slot("O"))
    return slot.required or slot.name == "O"


def _gap(predicate: Node) -> Link:
    return Link("gap", Node("gap", NO_WORD, predicate.position))


def _rivals(matches: Sequence[Match]) -> tuple[Valency, ...]:
    """The valencies that a gap's filler may yet prefer to the best.

    While the subject is unknown, a theme must not rule out a person, as "the program reads" would.
    """
    best = matches[0]
    near = (other for other in matches[1:] if best.score - other.score < _OTHER_SUBJECT_MARGIN)
    alike = [other for other in near if _shape(other) == _shape(best)]
    rivals = [other.valency for other in alike if best.score - other.score < _RIVAL_MARGIN]
    anyone_acts = best.valency.themes and best.valency.slot("O") and best.valency.slot("S") not in best.filled
    if anyone_acts and not any(map(_takes_person, (best.valency, *rivals))):
        rivals += [other.valency for other in alike if _takes_person(other.valency)][:1]
    return tuple(rivals)


def _takes_person(valency: Valency) -> bool:
    slot = valency.slot("S")
    return slot is not None and any(name != ANYTHING and CLASSES.is_a("participant", name) for name in slot.classes)


def _shape(result: Match) -> tuple[object, ...]:
    return ({slot.name: link for slot, link in result.filled.items()}, result.valency.endings)
