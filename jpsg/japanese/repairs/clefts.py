"""Repairs of clefts and echoes: sentences that say apart, or twice, what English says together."""

from dataclasses import replace

from jpsg.japanese.word_classes import belongs
from jpsg.semantics.meaning import Link, Node

# The endings of だ that mean nothing once it is gone.
_OF_THE_COPULA = ("copula", "past")
_ALTERNATIVES = ("or-clause", "or-question", "embedded-question")
_SUPPOSING = ("if", "when-always", "if-when")
_ECHOING = ("purpose", "admittedly", "speaking-of", "as-much")

_ASKING = ("question", "question-mark", "polite-question", "wondering", "probably", "recalling")
_NAMING_NOTHING = ("formal", "name", "pronoun")
# In content words.
_LONG_CONTENT = 4


def uncleft(node: Node) -> None:
    """Turn a cleft sentence into a plain one.

    会ったのは去年だ is 去年会った, and 遅れたのは雨だからだ is 雨だから遅れた.
    """
    for link in node.linked("subject", "outer"):
        clauses = link.node.linked("relative", "modifier")
        if "nominalizer" not in link.node.word.options or len(link.node.links) != 1 or not clauses:
            continue
        inner = clauses[0].node
        if inner.kind != "predicate" or link.node.word.options.get("thing") != "ones":
            continue
        others = [other for other in node.links if other is not link]
        if "because" in node.marks:
            split = node.marks.index("because")
            reason = replace(node, links=others, marks=node.marks[:split], cues=set(), roles={})
            _become(node, inner, [Link("clause", reason, "reason")], node.marks[split + 1 :])
        elif belongs(node.word, "advisable") and inner.word.part == "verb" and inner.holds_question_word():
            # どうするのがいい asks what one should do.
            rest = [other for other in others if other.relation != "complement"]
            _become(node, inner, rest, ["should", *node.marks])
            node.cues |= {"modal", "advice"}
        elif "negative" not in node.marks and (focus := _focus(node, inner)):
            _become(node, inner, [focus, *(other for other in others if other.node is not focus.node)], node.marks)
        return


def _focus(node: Node, inner: Node) -> Link | None:
    """The stressed phrase of a cleft, if it must move into the clause.

    A thing can stay where it is (what I bought is a pen). A time, a person or a phrase with its particle cannot.
    """
    for link in node.linked("complement"):
        word = link.node.word
        if link.node.kind == "adverb" and belongs(word, "asks-why"):
            return Link("adverb", link.node)
        if inner.word.part != "verb":
            return None
        if link.inner_particle:
            return Link("oblique", link.node, link.inner_particle, link.focus)
        if word.is_a("time") and not word.is_a("duration") and "formal" not in word.options:
            return Link("time", link.node, focus=link.focus)
        if word.is_a("person") and "formal" not in word.options:
            return Link("subject", link.node, focus=link.focus)
    return None


def _become(node: Node, inner: Node, links: list[Link], marks: list[str]) -> None:
    node.word, node.position = inner.word, inner.position
    node.links = [*inner.links, *links]
    node.marks = [*inner.marks, *(mark for mark in marks if mark not in _OF_THE_COPULA)]
    node.cues |= inner.cues - {"relative"}


def ask_for_means(node: Node) -> None:
    """Make a condition with a question word the question, since English cannot ask out of an "if".

    何を押せば開きますか is "what do I have to press so that it opens?"
    """
    asking = next((index for index, mark in enumerate(node.marks) if mark in _ASKING), None)
    conditions = [link for link in node.linked("clause") if link.particle in _SUPPOSING and link.node.asks]
    if asking is None or not conditions or node.holds_question_word() or conditions[-1].node.word.part != "verb":
        return
    means = conditions[-1]
    later = [link for link in node.links if link.node.position > means.node.position or link.relation == "subject"]
    result = replace(node, links=later, marks=node.marks[:asking], cues=node.cues & {"technical"}, roles={})
    earlier = [link for link in node.links if link is not means and link not in later]
    _become(node, means.node, [*earlier, Link("clause", result, "so-that")], ["must", *node.marks[asking:]])


def sum_up(node: Node) -> None:
    """Take a long clause out from under the noun that ends the sentence, to be said first.

    負けた人が全員の皿を洗うというルールだ is "the loser washes everyone's dishes. That's the rule".
    """
    if node.linked("subject", "outer") or node.holds_question_word() or "negative" in node.marks:
        return
    for said in node.linked("complement"):
        if not said.inner_particle and (content := long_content(said.node)):
            said.node.links.remove(content)
            senses = (replace(sense, options={**sense.options, "the": ""}) for sense in said.node.word.senses)
            said.node.word = replace(said.node.word, senses=tuple(senses))
            content.node.cues.discard("relative")
            node.links.append(Link("clause", content.node, "summed-up"))


def long_content(noun: Node) -> Link | None:
    """The clause that says what a noun consists in, if it is long enough to be a sentence."""
    if noun.kind != "noun" or noun.word.is_a("animate") or not noun.word.options.keys().isdisjoint(_NAMING_NOTHING):
        return None
    first = min(noun.links, key=lambda link: link.node.position, default=None)
    if first is None or first.node.kind != "predicate" or len(first.node.walk()) < _LONG_CONTENT:
        return None
    states = first.particle == "saying" or (first.relation == "relative" and belongs(noun.word, "sums-up"))
    return first if states else None


def drop_echo(node: Node) -> None:
    """Drop the first of two copies of a predicate.

    高いことは高い, 行くには行った and 洗っても洗っても say the predicate twice to concede or stress it.
    """
    for link in list(node.links):
        echo = link.node
        if "nominalizer" in echo.word.options and "topic" in link.focus and len(echo.links) == 1:
            echo = echo.links[0].node
        elif link.particle == "even-if":
            if echo.marks != node.marks:
                continue
        elif link.particle in _ALTERNATIVES and "negative" in node.marks and "negative" not in echo.marks:
            # 行くか行かないか asks no more than 行くか.
            if echo.word.lemma != node.word.lemma or "question" not in node.marks:
                continue
            node.marks.remove("negative")
        elif link.particle not in _ECHOING or "want" in echo.marks:
            continue
        if echo.kind == "predicate" and echo.word.lemma == node.word.lemma and not echo.linked("complement"):
            node.links.remove(link)
            node.links += echo.links


def join_proportion(node: Node) -> None:
    """Make one clause of 〜ば〜ほど. 安ければ安いほど says its predicate twice, and English says "the cheaper" once."""
    for link in node.linked("clause"):
        echoed = [inner for inner in link.node.linked("clause") if inner.particle == "if"]
        if link.particle == "so-much-that" and echoed and echoed[-1].node.word.lemma == link.node.word.lemma:
            others = [other for other in link.node.links if other is not echoed[-1]]
            link.node, link.particle = echoed[-1].node, "the-more"
            link.node.links += others
            link.node.marks.append("proportional")
            node.marks.append("proportional")


def drop_existence(node: Node) -> None:
    """Drop an ある that only wraps a question. 何が食べたいとかある asks no more than 何が食べたい."""
    if not belongs(node.word, "is-there") or "question" not in node.marks or node.linked("subject", "object"):
        return
    for link in node.linked("clause"):
        if link.particle == "for-instance" and link.node.holds_question_word():
            _become(node, link.node, [other for other in node.links if other is not link], ["question"])
            return


def gather_choices(node: Node) -> None:
    """Make one list of the alternatives that a question offers.

    犬と猫とどっちが好き is "which do you like, dogs or cats".
    """
    asking = next((link for link in node.links if "chooses" in link.node.word.options), None)
    if asking is None:
        return
    for link in node.linked("clause"):
        # 犬と猫なら supposes nothing.
        said = link.node.linked("complement")
        plain = len(link.node.links) == 1 and set(link.node.marks) <= {"copula"}
        if link.particle in _SUPPOSING and plain and said and said[0].node.linked("conjunct"):
            link.relation, link.node, link.particle = "outer", said[0].node, ""
    before = [link for link in node.links if link.node.kind == "noun" and link.node.position < asking.node.position]
    offered = [link for link in before if link.particle == "と" or link.node.linked("conjunct")]
    choices = [noun for link in (*offered, *asking.node.linked("conjunct")) for noun in _conjuncts(link.node)]
    if len(choices) < 2:
        return
    node.links = [link for link in node.links if link not in offered]
    for noun in (asking.node, *choices):
        noun.links = [link for link in noun.links if link.relation != "conjunct"]
    choices[-1].links[:0] = [Link("conjunct", noun, "or-noun") for noun in choices[:-1]]
    node.links.append(Link("oblique", choices[-1], "choices"))


def _conjuncts(noun: Node) -> list[Node]:
    earlier = sorted(noun.linked("conjunct"), key=lambda link: link.node.position)
    return [*(found for link in earlier for found in _conjuncts(link.node)), noun]
