"""Composes the meaning of an English derivation.

A predicate has the roles S (subject), O (object), X (the person given to or told) and C (a clause, whose form is the
link's particle). An adjective or noun after a linking verb is its `complement`. Auxiliaries become marks.
"""

from jpsg.english.patterns import Patterns
from jpsg.formalism.chart import Edge
from jpsg.semantics.meaning import NODE_KINDS, RELATIONS, Link, Meaning, Node, Relation
from jpsg.semantics.words import Sense, Word
from jpsg.support.tables import one_of

# What a rule can build: a relation, or one of the operations below.
BUILDS: tuple[str, ...] = (*RELATIONS, "relate", "carry", "lead", "nothing")
BUILDS += ("clause-complement", "free-relative", "nominal", "filler", "stranded", "gapped", "predication", "absolute")
_SLOTS = {"subject": "S", "object": "O", "recipient": "X"}
_FORMS = {"plain": "base", "untensed": "base", "perfect": "participle", "tensed": "that"}
# What an auxiliary adds to a verb in each form. Any other auxiliary is a modal, and adds its own name.
_ASPECTS = {("be", "ing"): ["progressive"], ("be", "participle"): ["passive"], ("have", "participle"): ["perfect"]}
_ASPECTS["do", "base"] = []
# "What she cooks" is the thing that she cooks.
_THING = Word(("thing",), "noun", (Sense("thing"),))
_BE = Word(("be",), "verb", (Sense("be"),))
_NOT_TENSE = ("ing", "participle", "third")


class EnglishComposer:
    def __init__(self, patterns: Patterns) -> None:
        self._patterns = patterns

    def meaning(self, edge: Edge) -> Meaning:
        parts: list[Link] = []
        breaks = set()
        whole = edge.whole
        while edge.sign.pos == "utterance" and edge.head and edge.dependent:
            if not edge.rule or edge.rule.builds != "nothing":
                parts.append(self._part(edge.dependent))
            if not edge.rule:
                breaks.add(len(parts))
            edge = edge.head
        parts.append(self._part(edge))
        return Meaning.composed(parts, breaks, whole=whole)

    def _part(self, edge: Edge) -> Link:
        if edge.sign.pos == "utterance" and edge.head:
            edge = edge.head
        part = self._phrase(edge)
        is_clause = edge.sign.pos == "verb" or part.node.kind in ("formula", "conjunction")
        part.relation = "utterance" if is_clause else "fragment"
        if edge.sign.pos == "verb":
            part.node.cues.add(_form(edge))
        return part

    def _phrase(self, edge: Edge) -> Link:
        edge, steps = edge.spine()
        phrase = edge.phrase
        kind = "stray" if phrase.sign.pos == "stray" else NODE_KINDS.get(phrase.word.part, "noun")
        marks = [mark for mark in phrase.item.marks if mark not in _NOT_TENSE] if phrase.item else []
        link = Link("", Node(kind, phrase.word, phrase.start, marks, {phrase.sign.form} & {"ing", "perfect"}))
        for rule, dependent in reversed(steps):
            if rule.builds == "nothing":
                continue
            child = self._phrase(dependent)
            if rule.builds in ("relate", "carry", "lead"):
                if rule.name == "reduced-quality":
                    child = Link("", _predicated(child.node))
                if rule.builds == "relate":
                    child.particle = phrase.word.lemma
                    child.node.links += link.node.links
                if rule.builds == "carry" and rule.means == "gapped":
                    _leave_trace(child.node)
                if rule.builds != "lead" and phrase.sign.pos in ("to", "complementizer"):
                    child.node.cues.add("to" if phrase.sign.pos == "to" else phrase.sign.form)
                link = child
            else:
                asks_circumstance = dependent.sign.pos == "prepositional" and rule.builds == "adverb"
                builds = "oblique" if asks_circumstance else rule.builds
                child.particle = child.particle or rule.means or (_reduced(dependent) if builds == "clause" else "")
                if rule.builds == "subject" and rule.head_first:
                    link.node.cues.add("inverted")
                link.node = self._attach(link.node, child, builds, _form(dependent))
        return link

    def _attach(self, head: Node, child: Link, builds: str, form: str) -> Node:
        node = child.node
        if node.word.part == "negation":
            head.marks += [*node.marks, "negative"]
        elif builds == "clause-complement" and "auxiliary" in head.word.options and "merged" not in head.cues:
            return _under_auxiliary(head, node, form)
        elif builds == "clause-complement":
            self._add_clause(head, child, form)
        elif builds == "free-relative":
            thing = Node("noun", _THING, head.position)
            thing.links.append(Link("relative", _leave_trace(node) if "S" in node.roles else node))
            return thing
        elif builds == "gapped":
            head.links.append(Link("relative", _leave_trace(node)))
        elif builds == "predication":
            self._add_clause(head, child, form)
        elif builds == "absolute":
            head = _predicated(head)
            head.roles["S"] = Link("subject", node)
        elif builds == "nominal":
            head.kind = "noun"
            head.links.append(Link("determiner", node))
        elif builds == "filler":
            _fill_gap(head, child)
        elif builds == "stranded":
            head.links.append(Link("oblique", Node("trace", node.word, node.position), node.word.lemma))
        elif builds == "object" and head.word.lemma == "be":
            head.links.append(Link("complement", node))
        else:
            child.relation = one_of(builds, RELATIONS, "relation")
            if builds in _SLOTS:
                head.roles[_SLOTS[builds]] = child
            else:
                head.links.append(child)
        return head

    def _add_clause(self, head: Node, child: Link, form: str) -> None:
        """Attach a complement clause, and settle the role of the object before it.

        In "expect you to go" you are only the one who goes; in "promise you to go" only the one promised.
        """
        if "C" in head.roles:
            # A second infinitive gives the purpose of the first.
            head.roles["C"].node.links.append(Link("clause", child.node, "to" if form == "infinitive" else "and"))
            return
        child.particle, child.relation = form, "complement-clause"
        if form == "asked":
            child.node.cues.add("question")
        if controller := head.roles.pop("O", None):
            control = self._patterns.control(head.word.lemma, form)
            if control == "raised":
                child.node.roles["S"] = controller
            else:
                head.roles["X"] = Link("recipient", controller.node)
                child.node.cues.add(f"{control}-controlled")
        head.roles["C"] = child


def _form(edge: Edge) -> str:
    """The form of a clause: base, ing, participle, infinitive, that or asked."""
    form = edge.sign.form
    has_subject = any(rule.builds == "subject" for rule, _ in edge.spine()[1])
    return "that" if has_subject and form not in ("asked", "infinitive") else _FORMS.get(form, form)


def _reduced(edge: Edge) -> str:
    """The linker of a clause that has none but its form: "to open it, …" or "reading it, …"."""
    return "to" if edge.sign.form == "infinitive" else "front-ing"


def _under_auxiliary(auxiliary: Node, verb: Node, form: str) -> Node:
    """Merge an auxiliary into its verb, as marks.

    Marks run from the innermost outwards, and each verb of a coordination takes them.
    """
    lemma = auxiliary.word.lemma
    for link in (Link("", verb), *(link for link in verb.linked("conjunct") if "S" not in link.node.roles)):
        each = link.node
        # A negation ends at "but".
        marks = [mark for mark in auxiliary.marks if mark != "negative" or link.particle != "but"]
        each.marks += [*_ASPECTS.get((lemma, form), [lemma]), *marks]
        each.cues -= {"ing", "perfect"}
    verb.cues |= auxiliary.cues | {"merged"}
    verb.roles |= auxiliary.roles
    verb.links += auxiliary.links
    return verb


def _predicated(node: Node) -> Node:
    """The clause that a participle, adjective or particle makes when its "be" is left out."""
    if node.word.part != "verb":
        relation: Relation = "particle" if node.word.part == "particle" else "complement"
        return Node("predicate", _BE, node.position, links=[Link(relation, node)])
    node.marks.append("progressive" if "ing" in node.cues else "passive")
    node.cues -= {"ing", "perfect"}
    return node


def _leave_trace(clause: Node) -> Node:
    """Mark the place of a relative clause's noun, so that "the file I changed" has a verb with an object."""
    _fill_gap(clause, Link("object", Node("trace", _THING)))
    return clause


def _fill_gap(clause: Node, filler: Link) -> None:
    """Put a question word after a stranded preposition, or else make it the object of the innermost verb."""
    for link in clause.linked("oblique"):
        if link.node.kind == "trace":
            link.node = filler.node
            return
    governors = (clause, *(link.node for link in clause.linked("complement")))
    if lower := next((node.roles["C"] for node in governors if "C" in node.roles), None):
        _fill_gap(lower.node, filler)
    elif clause.word.lemma == "be" or "O" in clause.roles:
        clause.links += [Link("complement", filler.node)] if filler.node.kind != "trace" else []
    else:
        clause.roles["O"] = Link("object", filler.node)
