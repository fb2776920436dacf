"""Walks one message's meanings in the order of speech, pushing nouns on the stack and filling gaps from it."""

from collections.abc import Collection, Iterable, Sequence, Set
from dataclasses import dataclass, replace

from anaphora import evidence, usage
from anaphora.dialogue import Dialogue, Turn
from anaphora.profiles import Weights
from anaphora.scoring import Question, Row, identity_of, rank
from anaphora.stack import Mention, Stack, marker_of
from jpsg.lexicon.words import NO_WORD
from jpsg.meaning import Link, Node, Referent
from jpsg.valency import COPULA

_NOT_ANTECEDENTS = ("wh", "formal", "adverb", "negative", "reflexive", "question")
# Where talk keeps coming back to these, people tend to speak for a team.
_WORK_CLASSES, _WORK_MENTIONS = ("organization", "job", "money", "information", "text"), 3
_SLOT_ORDER = "ASDOXYC"


@dataclass(frozen=True, slots=True)
class Resolution:
    """A gap and its filler. For a dropped predicate, `gap` is the phrase that was left on its own."""

    gap: Node
    role: str
    predicate: str
    referent: Referent
    message: int | None = None
    rows: Sequence[Row] = ()
    question: Question | None = None


class Completion:
    def __init__(self, stack: Stack, weights: Weights, dialogue: Dialogue, turn: Turn, nicks: Collection[str]) -> None:
        self._stack = stack
        self._weights = weights
        self._turn = turn
        self._nicks = {nick.casefold(): nick for nick in nicks}
        self._thread = dialogue.thread(turn)
        self._own_last = max((t.number for t in dialogue.turns if t.nick == turn.nick and t is not turn), default=None)
        now = turn.time
        self._minutes = {
            t.number: (now - t.time) / 60 for t in dialogue.turns if now is not None and t.time is not None
        }
        at_work = (
            sum(mention.we or mention.semantic_class in _WORK_CLASSES for mention in stack.mentions) >= _WORK_MENTIONS
        )
        casual = not any(t.polite for t in dialogue.turns if t.nick == turn.nick)
        settings = {"named": turn.named, "workplace": at_work, "group": turn.in_group, "casual": casual}
        self._setting = {cue for cue, holds in settings.items() if holds}
        self._mentions: dict[Node, Mention] = {}
        # The subjects of the clauses around the one in hand, outermost first.
        self._subjects: list[Node | None] = []
        self.resolutions: list[Resolution] = []
        if turn.pointed_at and not any(mention.label == turn.pointed_at for mention in stack.mentions):
            stack.mentions.append(Mention(turn.pointed_at, "anything", "topic", clock=stack.clock, message=turn.number))

    def part(self, part: Link) -> None:
        if part.node.kind == "predicate":
            self._clause(part.node, None, None, frozenset())
        else:
            self._push_nouns(part, None, part.node.cues)
            self._inner(part, None, part.node.cues)

    def _clause(self, node: Node, link: Link | None, governor: Node | None, above: Set[str]) -> None:
        node.cues |= self._setting & {"workplace"}
        cues = evidence.forms(node, link, above, self._setting)
        dependents = sorted((d for d in node.dependents() if d.relation != "fixed"), key=lambda d: d.node.position)
        # A clause in けど or から is nearly a sentence, and is understood before the one that follows it.
        earlier = [d for d in dependents if d.relation == "clause" and "independent" in d.node.cues]
        for dependent in dependents if earlier else ():
            if dependent is node.roles.get(node.subject_slot) and "topic" in dependent.focus:
                self._push_nouns(dependent, node, cues)
        for dependent in dependents:
            if dependent in earlier and dependent.node.kind == "predicate":
                self._clause(dependent.node, dependent, node, cues)
            else:
                self._push_nouns(dependent, node, cues)
        for slot in sorted(node.roles, key=lambda name: (name != node.subject_slot, _SLOT_ORDER.index(name))):
            if node.roles[slot].node.kind == "gap" and slot != "C":
                self._fill_role(node, slot, cues, link, governor)
        self._subjects.append(node.subject)
        for dependent in dependents:
            if dependent not in earlier:
                self._inner(dependent, node, cues)
        self._subjects.pop()
        self._stack.clock += 1

    def _inner(self, link: Link, predicate: Node | None, cues: Set[str]) -> None:
        """Fill the gaps below a dependent, now that its own clause is complete."""
        node = link.node
        if node.kind == "predicate":
            self._clause(node, link, predicate, cues)
            return
        if node.kind == "noun" and "own" in node.word.options and not _has_owner(node):
            self._fill_owner(link, predicate, cues)
        for inner in node.links:
            if inner.relation not in ("owner", "compound", "base"):
                self._inner(inner, predicate, cues)

    def _push_nouns(self, link: Link, predicate: Node | None, cues: Set[str], *, embedded: bool = False) -> None:
        node = link.node
        for inner in node.dependents():
            if inner.relation not in ("fixed", "prefix", "base"):
                is_clause = node.kind == "predicate"
                self._push_nouns(inner, node if is_clause else None, cues, embedded=embedded or not is_clause)
        if node.kind != "noun" or node in self._mentions:
            return
        word, turn = node.word, self._turn
        if (
            word.number
            or word.is_a("quantity")
            or link.relation == "time"
            or not word.options.keys().isdisjoint(_NOT_ANTECEDENTS)
        ):
            return
        mention = Mention(word.lemma, word.semantic_class, marker_of(link), node, embedded=embedded)
        if person := word.options.get("person"):
            mention.we = person == "we" or (person == "speaker" and "plural" in node.marks)
            node.referent = Referent("addressee" if person == "addressee" else "speaker", plural=mention.we)
            mention.nick, mention.node = (turn.addressee or "" if person == "addressee" else turn.nick), None
        elif "anaphor" in word.options:
            self._fill_anaphor(node, mention, predicate, link)
        else:
            mention.proper = "name" in word.options and "pronoun" not in word.options
            mention.nick = self._nicks.get(word.lemma.lstrip("@").casefold())
            mention.label = label(node)
            if "title" in node.marks and not word.is_a("animate"):
                mention.semantic_class = "person"
            subject = predicate.subject if predicate else None
            mention.describes = link.particle == COPULA and not (subject and subject.kind == "gap" and mention.proper)
            if link.relation == "fragment" and "title" in node.marks and not link.particle and not link.focus:
                # A name on its own is likelier to call someone than to bring them up.
                mention.embedded = mention.oblique = True
            if any(earlier.label == mention.label for earlier in self._stack.mentions):
                node.cues.add("given")
        self._push(node, mention, predicate, link, cues)

    def _push(self, node: Node, mention: Mention, predicate: Node | None, link: Link, cues: Set[str]) -> None:
        if predicate:
            slot = next((name for name, role in predicate.roles.items() if role is link), None)
            mention.predicate = predicate.word.spellings[-1]
            mention.role = evidence.role_name(predicate, slot) if slot else ""
            mention.oblique = slot not in ("S", "O") and link.particle not in ("", COPULA)
            mention.main = "adnominal" not in cues
        elif link.relation == "fragment":
            mention.role = "subject"
        mention.particle = link.particle or link.relation
        mention.asked = "question" in cues
        mention.reported = "hearsay" in cues
        mention.clock, mention.message, mention.by = self._stack.clock, self._turn.number, self._turn.nick
        mention.for_whom = self._turn.named[0] if self._turn.named else ""
        mention.said_in = mention.said_in if mention.restored else mention.message
        self._mentions[node] = mention
        self._stack.push(mention)

    def _fill_anaphor(self, node: Node, mention: Mention, predicate: Node | None, link: Link) -> None:
        """それ and あれ keep their English, but carry the noun that they point to on to later gaps."""
        slot = next((name for name, role in predicate.roles.items() if role is link), "") if predicate else ""
        allowed = evidence.restrictions(predicate, slot)[0] if predicate and slot else ["inanimate"]
        question = self._question("anaphor", "", (allowed, []), frozenset(), frozenset())
        best = next((row for row in self._rank(question) if row.target in ("noun", "situation")), None)
        if best and best.mention and best.mention.node and best.mention.node.word.is_a("inanimate"):
            mention.label, mention.node = best.mention.label, best.mention.node
            mention.semantic_class = best.mention.semantic_class

    def _fill_role(
        self, predicate: Node, slot: str, cues: Set[str], holder: Link | None, governor: Node | None
    ) -> None:
        role, link = evidence.role_name(predicate, slot), predicate.roles[slot]
        siblings = [d for d in predicate.dependents() if d.relation != "clause"]
        topics = [d.node for d in siblings if d.relation == "outer" and d not in predicate.roles.values()]
        below = [n for d in siblings for n in d.node.walk() if n not in topics]
        below += [
            d.node.referent.node
            for d in siblings
            if d.node.kind == "trace" and d.node.referent and d.node.referent.node
        ]
        question = self._question(
            role,
            predicate.word.spellings[-1],
            evidence.restrictions(predicate, slot),
            cues,
            {
                m.identity
                for n in below
                if (m := self._mentions.get(n)) and (m.nick is None or any(n is d.node for d in siblings))
            },
        )
        suggested = dict.fromkeys(self._identities(topics), "grammar.own-topic")
        if governor and role == "subject":
            kind = "same-subject" if "same-subject" in cues else "complement" if "adnominal" in cues else "linked"
            suggested |= dict.fromkeys(self._identities([governor.subject]), f"grammar.{kind}")
        for clause in predicate.linked("clause") if role == "subject" else ():
            kind = "same-subject" if "same-subject" in clause.node.cues else "linked"
            suggested |= dict.fromkeys(self._identities([clause.node.subject]), f"grammar.{kind}")
        question.suggested = suggested
        named = predicate.valency.slot(slot) if predicate.valency else None
        if named and not named.required:
            question.cues = [*question.cues, "object.optional"]
        question.listed = named.nouns.keys() if named else frozenset()
        kind, word = usage.nature(predicate, cues), predicate.word.spellings[-1]
        traits = [*usage.clause_traits(predicate, holder, governor, cues), f"takes {' '.join(question.restriction)}"]
        if role != "subject":
            traits += [
                f"of {usage.who(predicate.subject)}",
                f"word {word} {slot}",
                f"{slot} {bool(named and named.required)}",
            ]
        self._describe(
            question, traits, f"{kind} {usage.mood(cues)}", ["", kind, f"word {word}", f"mood {usage.mood(cues)}"]
        )
        row = self._decide(link.node, question, predicate.word.lemma)
        if row.target in ("people", "situation", "nothing") or (
            "opinion" in cues and self._weights.get("skip-opinions")
        ):
            return
        marker = "subject" if role == "subject" else "other"
        base = row.mention or self._person(row.target)
        self._push(
            link.node,
            replace(base, marker=marker, restored=True, embedded=False, describes=False),
            predicate,
            link,
            cues,
        )

    def _fill_owner(self, link: Link, predicate: Node | None, cues: Set[str]) -> None:
        """English says whose sister or wallet it is."""
        noun = link.node
        gap = Node("gap", NO_WORD, noun.position)
        noun.links.append(Link("owner", gap))
        whose = {"honoured"} if evidence.is_honoured(noun) else set()
        question = self._question("owner", noun.word.lemma, (["animate"], []), cues | whose, self._identities([noun]))
        owners = self._identities(self._subjects) - {identity_of("situation", self._turn)}
        question.suggested = dict.fromkeys(owners, "grammar.subject-owns")
        word, marker = noun.word.spellings[-1], f"{link.particle or link.relation} {' '.join(link.focus)}"
        traits = ["any", f"word {word}", f"class {noun.word.semantic_class} {usage.mood(cues)}", marker]
        traits += [f"cue {cue}" for cue in cues | whose] + [f"with {inner.relation}" for inner in noun.links]
        if predicate:
            traits += [f"of {predicate.word.spellings[-1]}", f"of {usage.who(predicate.subject)}"]
        self._describe(question, traits, usage.mood(cues), ["", f"class {noun.word.semantic_class}"])
        if self._decide(gap, question, noun.word.lemma).target == "nothing":
            noun.links.pop()

    def _describe(self, question: Question, traits: Iterable[str], situation: str, of_predicate: Iterable[str]) -> None:
        around = usage.dialogue_traits(self._stack.mentions, self._turn, self._own_last, situation)
        question.traits = [f"{question.role} {trait}" for trait in sorted({*traits, *around})]
        question.predicate_traits = [f"{question.role} picks {trait}" for trait in of_predicate]

    def _question(
        self, role: str, predicate: str, allowed: tuple[list[str], list[str]], cues: Set[str], excluded: Set[object]
    ) -> Question:
        names = sorted(evidence.cue_names(role, cues | self._setting))
        return Question(
            role,
            predicate,
            *allowed,
            names,
            self._turn,
            self._stack.clock,
            excluded,
            {},
            self._thread,
            self._minutes,
            self._own_last,
        )

    def _rank(self, question: Question) -> list[Row]:
        return rank(question, self._stack.mentions, self._weights)

    def _decide(self, gap: Node, question: Question, predicate: str) -> Row:
        rows = self._rank(question) or [Row(0, "situation", None, [])]
        best, turn = rows[0], self._turn
        mention = best.mention
        if best.target == "noun" and mention:
            gap.referent = Referent("noun", mention.nick or (None if mention.node else mention.label), mention.node)
        elif best.target in ("speaker", "we"):
            gap.referent = Referent("speaker", turn.nick, plural=best.target == "we")
        elif best.target == "addressee":
            gap.referent = Referent("addressee", turn.addressee)
        else:
            gap.referent = Referent("generic", people=best.target == "people", absent=best.target == "nothing")
        close = [row for row in rows[1:3] if best.total - row.total < self._weights.get("doubt-margin", 0)]
        if question.role == "subject":
            # Only the wrong person misleads: "I" for "we", or "it" for a thing, does little harm.
            close = [row for row in close if row.person and best.person and row.person != best.person]
        gap.referent.doubtful = bool(close)
        message = mention.said_in if mention and best.target == "noun" else None
        self.resolutions.append(Resolution(gap, question.role, predicate, gap.referent, message, rows, question))
        return best

    def _person(self, target: str) -> Mention:
        nick = self._turn.addressee or "" if target == "addressee" else self._turn.nick
        return Mention(nick, "participant", "subject", nick=nick, we=target == "we")

    def _identities(self, nodes: Iterable[Node | None]) -> set[object]:
        found = set()
        for node in filter(None, nodes):
            referent = node.referent
            if referent and referent.kind == "generic":
                found.add(identity_of("people" if referent.people else "situation", self._turn))
            elif referent and referent.kind != "noun":
                found.add(identity_of("we" if referent.plural else referent.kind, self._turn))
            elif mention := self._mentions.get(node) or (
                referent and referent.node and self._mentions.get(referent.node)
            ):
                found.add(mention.identity)
        return found


def _has_owner(noun: Node) -> bool:
    return any(link.relation == "modifier" and link.node.word.is_a("agent") for link in noun.links)


def label(noun: Node) -> str:
    """The noun with its compounds, as the source wrote it."""
    parts = [link.node for link in noun.linked("compound", "base", "prefix")]
    return "".join(map(label, parts)) + noun.word.lemma
