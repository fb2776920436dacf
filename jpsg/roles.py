"""Gives each predicate's dependents their roles in its best valency. An object or required role left empty is a gap."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from jpsg.clefts import drop_echo, gather_choices, uncleft
from jpsg.lexicon.vocabulary import Vocabulary
from jpsg.lexicon.words import NO_WORD, Word
from jpsg.meaning import AFFECTED, Link, Node, Referent
from jpsg.morphology import TAGSET
from jpsg.regrouping import regroup
from jpsg.semantic_classes import ANYTHING, CLASSES
from jpsg.valency import FIXED, Match, Slot, Valency, match, usable
from jpsg.voice import active_particle, read_rareru

DOER = "D"
_NOMINALIZER = "の"
_ARGUMENTS = frozenset({"subject", "object", "outer", "oblique", "quote", "amount", "time", "adverb", "complement"})
_NOUN_PARTS = ("modifier", "compound", "base")
_PER_LATER_FRAME, _FRAMES_RANKED = 0.05, 20
_LEFT_OVER = 2.5
_ENDING_FRAME, _OTHER_ENDING_FRAME = 2.5, 0.0
_TRACE_WITHOUT_OBJECT = 0.4
_OWNED = 4.5
_IDIOM = 2.5
_RIVAL_MARGIN = 0.6
_NOUN_FRAME = 4.0


class RoleAssigner:
    def __init__(self, vocabulary: Vocabulary, verb_of_noun: Callable[[Sequence[str]], Word | None]) -> None:
        self._vocabulary = vocabulary
        self.verb_of_noun = verb_of_noun

    def assign(self, node: Node, modified: Node | None = None) -> None:
        """Work through the node and all below it. `modified` is the noun of which it is a relative clause."""
        if node.kind == "predicate":
            uncleft(node)
        if node.kind == "predicate" and node.linked("prefix"):
            node.links = [link for link in node.links if link.relation != "prefix"]
            node.cues.add("humble" if "humble" in node.cues and "doer" not in node.cues else "courteous")
        node.links.sort(key=lambda link: link.node.position)
        if node.kind == "predicate":
            drop_echo(node)
            gather_choices(node)
            regroup(node, self._vocabulary.valencies(node.word))
            self._nominalize_judged(node)
            node.links.sort(key=lambda link: link.node.position)
        for link in node.links:
            if _is_cleft(link, node):
                link.node.cues.add("cleft")
            relative = link.relation == "relative" or (link.relation == "modifier" and "relative" in link.node.cues)
            self.assign(link.node, node if relative else None)
        if node.kind == "predicate":
            self.fill(node, modified)

    def _nominalize_judged(self, node: Node) -> None:
        """In 空を飛べるってすごい and 飛べるなんてすごい, the clause is what is judged, as if の followed it."""
        if node.word.part != "adjective" or node.linked("subject"):
            return
        quotes = any(valency.slot("C") for valency in self._vocabulary.valencies(node.word))
        for link in node.links:
            if link.node.kind == "predicate" and link.particle in ("amazed-that", *(() if quotes else ("quote",))):
                word = Word((_NOMINALIZER,), "noun", self._vocabulary.senses(_NOMINALIZER)["noun"])
                link.node = Node("noun", word, link.node.position, links=[Link("relative", link.node)])
                link.relation, link.particle = "subject", "が"
                return

    def fill(self, node: Node, modified: Node | None = None) -> None:
        self._absorb_light_verb(node)
        valencies = self._vocabulary.valencies(node.word)
        read_rareru(node, valencies, in_relative=modified is not None)
        trace = _trace(modified, node, valencies) if modified else None
        matches = self._matches(node, trace)
        best = matches[0]
        node.valency = best.valency
        node.rivals = tuple(
            other.valency
            for other in matches[1:]
            if best.score - other.score < _RIVAL_MARGIN and _shape(other) == _shape(best)
        )
        if "doer" in node.cues and "causative" not in best.valency.endings:
            self._take_doer(node, best)
        self._take_roles(node, best)
        for link in node.linked("subject", "object", "outer"):
            # A topic that no slot takes is likeliest a setting: こちらは雨が降っている.
            if places := tuple(sense for sense in link.node.word.senses if sense.semantic_class == "place"):
                link.node.word = replace(link.node.word, senses=places)

    def _matches(self, node: Node, trace: Link | None) -> list[Match]:
        links = [link for link in node.links if link.relation in _ARGUMENTS]
        complement = next((link.node for link in links if link.relation == "complement"), None)
        found: list[Match] = []
        # Of 尊敬する人, the one respected is as likely as the one who respects.
        traces = (
            [trace, replace(trace, particle="を")]
            if trace and not trace.particle and "passive" not in node.marks
            else [trace]
        )

        def consider(valencies: Sequence[Valency], among: list[Link], bonus: float = 0) -> None:
            for index, valency in usable(
                tuple(valencies), [link.node.word for link in (*among, *filter(None, traces))]
            ):
                tried = (_match(valency, node, among, one) for one in traces)
                if result := max(filter(None, tried), key=lambda result: result.score, default=None):
                    found.append(
                        result._replace(
                            score=result.score
                            + bonus
                            + _ending_bonus(result, valencies)
                            - _PER_LATER_FRAME * min(index, _FRAMES_RANKED)
                        )
                    )

        if complement is None:
            consider(self._vocabulary.valencies(node.word), links)
            # Under は, a noun is too likely to be the subject to be part of an idiom.
            for link in (link for link in links if link.particle or "topic" not in link.focus):
                consider(self._vocabulary.idioms(node.word, link.node.word, link.particle), links, -_IDIOM)
        else:
            # A noun's own frame replaces the noun, so it must account for all of the noun's dependents.
            inner = [link for link in complement.links if link.relation != "prefix"]
            for link in inner:
                link.particle = link.particle or ("の" if link.relation in _NOUN_PARTS else "")
            consider(
                self._vocabulary.valencies(node.word),
                [*inner, *(k for k in links if k.node is not complement)],
                _NOUN_FRAME,
            )
            found = [m for m in found if all(link in m.filled.values() for link in inner)]
            consider(self._vocabulary.copulas(), links)
        return sorted(found, key=lambda result: -result.score)

    def _absorb_light_verb(self, node: Node) -> None:
        """勉強をする is 勉強する, and 英語の勉強をする is 英語を勉強する."""
        valencies = self._vocabulary.valencies(node.word)
        if not any("light" in valency.flags for valency in valencies):
            return
        for link in reversed(node.linked("object", "subject", "outer")):
            noun = link.node
            inner = [other for other in noun.links if other.relation != "prefix"]
            listed = any(s in slot.nouns for v in valencies for slot in v.slots for s in noun.word.spellings)
            if listed or noun.kind != "noun" or len(inner) > 1 or set(link.focus) - {"topic", "also", "etc"}:
                continue
            verb = self.verb_of_noun(noun.word.spellings)
            if not verb or not any(map(self._vocabulary.has_frames, verb.spellings)):
                continue
            if inner:
                slot = self._vocabulary.valencies(verb)[0].slot("O")
                if not slot or inner[0].node.kind != "noun" or inner[0].relation not in _NOUN_PARTS:
                    continue
                role = ("subject", "が") if inner[0].node.word.is_a("participant") else ("object", "を")
                node.links.append(Link(role[0], inner[0].node, role[1], link.focus))
            node.links.remove(link)
            node.marks[:0] = filter(None, [TAGSET["light-verbs"].get(node.word.lemma)])
            node.word = verb
            return

    @staticmethod
    def _take_doer(node: Node, best: Match) -> None:
        """With 〜させる, 〜てもらう and 〜てほしい, the one who acts is not the subject."""
        doers = [link for link in node.links if link.particle in ("に", "から") and link.node.word.is_a("animate")]
        if "want-other" in node.marks:
            doers += [link for link in node.linked("subject") if not link.node.word.is_a("participant")]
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


def _take_affected(node: Node) -> None:
    """In 財布を盗まれた the object stays an object, and the subject is whoever it happened to."""
    unmarked = [
        link for link in node.dependents() if link.relation in ("subject", "outer") and link.particle in ("", "が")
    ]
    affected = next((link for link in unmarked if link.node.word.is_a("agent")), None)
    node.links = [link for link in node.links if link is not affected]
    node.roles = {slot: link for slot, link in node.roles.items() if link is not affected and link.node.kind != "gap"}
    node.roles[AFFECTED] = affected or _gap(node)


def _is_cleft(link: Link, predicate: Node) -> bool:
    """In 買ったのは傘だ, the の stands for the noun at the end. In 走るのはいいことだ it does not."""
    focus = [complement.node.word for complement in predicate.linked("complement")]
    if not focus or "nominalizer" not in link.node.word.options or "formal" in focus[0].options:
        return False
    return "topic" in link.focus or (link.particle == "が" and "name" in focus[0].options)


def _match(valency: Valency, node: Node, links: list[Link], trace: Link | None) -> Match | None:
    # Matching sees the particles that the dependents would have in a plain active clause.
    particles = (active_particle(link, node, valency) for link in links)
    shown = {k if p == k.particle else replace(k, particle=p): k for k, p in zip(links, particles, strict=True)}
    if trace:
        shown[trace] = trace
    result = match(valency, node, list(shown))
    if result is None or any(slot.name == FIXED and link is trace for slot, link in result.filled.items()):
        return None
    filled = {slot: shown[link] for slot, link in result.filled.items()}
    left: float = sum(link.relation in ("subject", "object", "quote") and link not in filled.values() for link in links)
    objectless = any(slot.name == "O" and slot.required and slot not in filled for slot in valency.slots)
    if objectless and trace in filled.values():
        left += _TRACE_WITHOUT_OBJECT
    owned = valency.slot("S") and any(slot.name == "O" and _is_personal(link.node) for slot, link in filled.items())
    return Match(result.score - _LEFT_OVER * left + (_OWNED if owned else 0), valency, filled)


def _is_personal(noun: Node) -> bool:
    """What someone likes or wants to do is theirs: 好きな歌がある is "have", not "there is"."""
    for link in noun.linked("relative", "modifier"):
        clause = link.node
        felt = "wish" in clause.cues or (clause.valency is not None and "feeling" in clause.valency.flags)
        if felt and clause.subject is not None and clause.subject.kind == "gap":
            return True
    return False


def _ending_bonus(result: Match, valencies: Sequence[Valency]) -> float:
    """A frame for an ending replaces the plain frame for the same things, but must not capture other things."""
    valency = result.valency
    if not valency.endings:
        return 0
    plains = [other for other in valencies if not other.endings]
    if any(_restrictions(other) == _restrictions(valency) for other in plains):
        return _ENDING_FRAME
    first = next(iter(plains), valency)
    for slot in valency.slots:
        plain = first.slot(slot.name) if slot.name != FIXED else None
        narrower = slot.classes and not (
            plain and set(map(_broadly, plain.classes)) <= set(map(_broadly, slot.classes)) and plain.classes
        )
        link = result.filled.get(slot)
        fitting = link and slot.name != "S" and any(map(link.node.word.is_a, slot.classes))
        if (narrower and not fitting and slot.required and slot.classes != (ANYTHING,)) or (
            slot.name == "C" and not link
        ):
            return _OTHER_ENDING_FRAME
    return _ENDING_FRAME


def _restrictions(valency: Valency) -> list[tuple[object, ...]]:
    return [(slot.name, slot.classes, slot.nouns) for slot in valency.slots]


def _broadly(semantic_class: str) -> str:
    return "person" if CLASSES.is_a("person", semantic_class) else semantic_class


def _is_needed(slot: Slot, valency: Valency, passive: bool) -> bool:
    if passive:
        return slot.name == "O" or (slot.name != "S" and slot.required and not valency.slot("O"))
    return slot.required or slot.name == "O"


def _trace(noun: Node, clause: Node, valencies: Sequence[Valency]) -> Link | None:
    """The role that a noun may play in its relative clause. こと and its like may only name the clause's content."""
    trace = Link("outer", Node("trace", noun.word, clause.position, referent=Referent("noun", node=noun)))
    options = noun.word.options
    if options.keys().isdisjoint(("content", "purpose")) or "cleft" in noun.cues:
        return trace
    if "thing" not in options:
        return None
    if clause.word.part == "adjective":
        return trace
    slot = next(filter(None, (valency.slot("O") for valency in valencies[:2])), None)
    if slot and options["thing"] == "things" and (slot.required or {"want", "past", "progressive"} & set(clause.marks)):
        return replace(trace, particle="を")
    return None


def _gap(predicate: Node) -> Link:
    return Link("gap", Node("gap", NO_WORD, predicate.position))


def _shape(result: Match) -> tuple[object, ...]:
    return ({slot.name: link for slot, link in result.filled.items()}, result.valency.endings)
