"""English verbs that Japanese says with an ending: want to, finish -ing, make someone do, sound good."""

from jpsg.semantics.meaning import Link, Node, Standing
from transfer.into_japanese.clauses.draft import Draft, english_facts
from transfer.into_japanese.clauses.marks import add_marks, negate
from transfer.into_japanese.clauses.matching import words_of
from transfer.into_japanese.clauses.normal_form import BE, as_means
from transfer.into_japanese.context import NEGATED, JapaneseContext, literal
from transfer.into_japanese.lexicon.tables import WORD_LISTS
from transfer.into_japanese.lexicon.words import option
from transfer.into_japanese.modifiers import JapaneseModifierBuilder
from transfer.knowledge.complements import complements

_FORM_KEYS = {"infinitive": "to", "ing": "-ing", "base": "do", "that": "that", "asked": "wh", "participle": "-ed"}


def as_auxiliary(context: JapaneseContext, node: Node, standing: Standing, draft: Draft) -> Node | None:
    """The clause under the verb, with the verb as its ending. None for any other verb."""
    likeness = next((link for link in node.linked("oblique") if link.particle == "like"), None)
    gerund = next((link for link in node.linked("oblique") if link.node.word.part == "verb"), None)
    complement = next(iter(node.linked("complement")), None)
    lower = node.roles.get("C")
    if lower:
        verb = f"be {complement.node.word.lemma}" if complement else node.word.lemma
        if node.word.lemma not in ("be", *WORD_LISTS["linking"]) and complement:
            return None
        other = " @" if "S" in lower.node.roles and lower.particle not in ("that", "asked") else ""
        key = f"{verb}{other} {_FORM_KEYS.get(lower.particle, lower.particle)}"
    elif complement and complement.node.word.part == "adjective" and "O" not in node.roles:
        key = f"{node.word.lemma} _"
        fixed = context.knowledge.frames.pairings(node.word.lemma, words_of(complement), context.themes)
        if node.word.lemma == "be" or any(pairing.fixed and pairing.own for pairing in fixed):
            return None
    elif gerund and not complement:
        other = " @" if "O" in node.roles else ""
        lower, key = Link("complement-clause", gerund.node, "ing"), f"{node.word.lemma}{other} {gerund.particle} -ing"
        complement = gerund
    elif likeness and "O" not in node.roles and not complement:
        key, complement = f"{node.word.lemma} like", likeness
    else:
        return None
    lower_facts = english_facts(lower.node, "embedded", lower.node.roles.get("S")) if lower else set()
    facts = {*draft.facts, *(complement.node.marks if complement else ()), *(f"lower:{fact}" for fact in lower_facts)}
    choice = None if "X" in node.roles else context.select("verbs", key, facts)
    if choice is None and lower and complement and node.word.lemma != "be":
        # "That sounds hard to fix": the clause stays with the adjective.
        choice, lower = context.select("verbs", f"{node.word.lemma} _", facts), None
    if choice is None:
        return None
    inner = (
        lower.node
        if lower
        else Node("predicate", BE, links=[Link("complement", complement.node)] if complement else [])
    )
    inner.roles |= {"C": node.roles["C"]} if "C" in node.roles and not lower else {}
    inner.links += [
        link for link in node.links if link is not complement and (not lower or link.relation != "particle")
    ]
    if "O" in node.roles and complement is gerund is not None:
        inner.roles["S"] = Link("subject", node.roles["O"].node)
    doer = inner.roles.pop("S", None) if "doer" in choice.options else None
    if "object" in choice.options and "S" in inner.roles:
        inner.roles["O"] = Link("object", inner.roles.pop("S").node)
        inner.cues.discard("perfect")
    if "means" in choice.options and draft.subject and draft.subject.node.word.lemma != "it":
        inner.links.append(as_means(draft.subject))
    if "tough" in choice.options and "O" not in inner.roles:
        inner.roles["O"] = Link("object", Node("trace", inner.word))
    if draft.subject and "S" not in inner.roles and not (lower and lower.particle == "that"):
        inner.roles["S"] = draft.subject
    elif (
        draft.subject
        and "subject:noun" in draft.facts
        and inner.subject
        and inner.subject.word.lemma in ("it", "they", "he", "she")
    ):
        # The tool seems like it works.
        inner.roles["S"] = draft.subject
    inner.cues |= {"governed", *node.cues & {"conditional"}}
    inner.cues |= {"conditional"} if lower and lower.particle == "asked" else set()
    if "transparent" in choice.options and "negative" in node.marks:
        # "It does not seem to work" says that it seems not to.
        node.marks.remove("negative")
        draft.facts.discard("negative")
        negate(inner.marks)
    inner.marks[:0] = choice.options.get("inner", "").split()
    outer = [
        option(word, "mark")
        for link in node.linked("adverb")
        if (word := JapaneseModifierBuilder(context).adverb_word(link.node))
    ]
    draft.outer_marks += filter(
        None, outer if "main" in draft.facts and draft.facts.isdisjoint(("command", "question")) else ()
    )
    result = context.build.clause(inner, standing if "S" in inner.roles or not lower else "embedded", draft.shared)
    if doer and choice.options["doer"] != "unspoken":
        _add_doer(context, result, doer, node.word.lemma, draft)
    dropped = set(choice.options.get("drop", "").split())
    node.marks = [mark for mark in node.marks if mark not in dropped]
    result.cues |= {NEGATED} if "negative" in dropped else set()
    draft.facts -= dropped
    if "tenseless" in choice.options:
        result.marks = [mark for mark in result.marks if mark != "past"]
    if adverb := choice.options.get("adverb"):
        result.links.insert(0, Link("adverb", literal(adverb, "adverb")))
    if lower and complement and complement.relation == "complement" and node.word.lemma in WORD_LISTS["seeming"]:
        choice = choice._replace(template=(*choice.template, "seems"))
    elif lower and complement and node.word.lemma == "become" and "become" not in choice.template:
        choice = choice._replace(template=(*choice.template, "become"))
    draft.facts.add("verb" if result.word.part == "verb" else "quality")
    if (choice.template == ("become",) or key == "get -ed") and result.marks == ["progressive"]:
        # To be angry is 怒っている, so to get angry is 怒る.
        result.marks.clear()
    else:
        result.marks += choice.template
    draft.facts |= {f"as:{mark}" for mark in choice.template}
    add_marks(context, node, result, draft)
    return result


def _add_doer(context: JapaneseContext, clause: Node, doer: Link, verb: str, draft: Draft) -> None:
    facts = {f"has:{link.particle}" for link in clause.links}
    choice = complements().choose("causee", verb, facts) if "causative" in complements().classes(verb) else None
    link = Link("oblique", context.build.phrase(doer.node, draft.facts), choice.template[0] if choice else "に")
    after_subject = sum(each.relation in ("subject", "clause") for each in clause.links)
    clause.links.insert(after_subject, link)
