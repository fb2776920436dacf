"""Moves dependents to where English has them, before a clause is put into words."""

from jpsg.japanese.roles.assigner import DOER
from jpsg.japanese.word_classes import belongs
from jpsg.semantics.meaning import Link, Node, Referent
from jpsg.semantics.valency import COPULA, fit
from jpsg.semantics.words import Sense, Word
from transfer.into_english.facts import identity
from transfer.into_english.nouns import quantities
from transfer.knowledge.complements import complements
from transfer.knowledge.frames import Frame

_BELONGINGS = ("body", "attribute", "feeling", "color")


def move_dependents(predicate: Node) -> None:
    """Move what English keeps inside a noun phrase: a floating quantity, and a topic that owns the subject."""
    nouns = [link.node for slot in "OSX" if (link := predicate.roles.get(slot)) and link.node.kind == "noun"]
    nouns = [noun for noun in nouns if "pronoun" not in noun.word.options and not noun.word.number]
    _float_universal(predicate)
    for adverb in (link.node for link in predicate.linked("adverb")):
        # 私より速く compares the whole clause.
        predicate.links += adverb.linked("oblique")
        adverb.links = [link for link in adverb.links if link.relation != "oblique"]
    if not nouns:
        _count_for_object(predicate)
    for link in list(predicate.links):
        word = link.node.word
        floats = (
            link.relation == "amount"
            or not (link.relation == "adverb" or link.particle or link.node.links or "topic" in link.focus)
        ) and quantities.is_classifier(word)
        if nouns and (
            floats or (link.relation == "adverb" and "quantity" in word.options and _is_counted(predicate, word))
        ):
            predicate.links.remove(link)
            nouns[0].links.append(Link("count", link.node, focus=link.focus))
        elif owned := _owned_by(link, predicate):
            predicate.links.remove(link)
            owned.links = [other for other in owned.links if other.relation != "owner"]
            owned.links.insert(0, Link("modifier", link.node, "の", [f for f in link.focus if f != "topic"]))


def _owned_by(topic: Link, predicate: Node) -> Node | None:
    if topic.particle or topic.relation not in ("outer", "subject", "object"):
        return None
    if _owns(topic.node, predicate.subject):
        return predicate.subject
    word = topic.node.word
    if topic.node.kind != "noun" or word.is_a("time") or not word.options.keys().isdisjoint(("pronoun", "nominalizer")):
        return None
    later = (link.node for link in predicate.roles.values() if link.node.position > topic.node.position)
    return next((noun for noun in later if belongs(noun.word, "aspects") and not noun.linked("modifier")), None)


def _count_for_object(predicate: Node) -> None:
    """Make an amount the object, where that is dropped: たくさん作った, 二個ある."""
    dropped = predicate.roles.get("O")
    for link in predicate.links if dropped and dropped.node.kind == "gap" else ():
        word = link.node.word
        counts = link.relation == "amount" and quantities.is_classifier(word)
        if counts or (link.relation == "adverb" and "quantity" in word.options and "softens" not in word.options):
            predicate.links.remove(link)
            predicate.roles["O"] = Link("object", link.node, focus=link.focus)
            return


def _is_counted(predicate: Node, quantity: Word) -> bool:
    """Whether a quantity counts a noun, rather than measures the act.

    たくさん counts an object, or the subject of ある and 来る, but measures the working of 働く.
    """
    subject = predicate.roles.get("S")
    if "never" in quantity.options and "negative" in predicate.marks:
        return False
    return (
        "O" in predicate.roles
        or ("plural" in quantity.options and subject is not None and "topic" not in subject.focus)
        or quantity.options["noun"] == "all"
    )


def _float_universal(predicate: Node) -> None:
    """Turn "all" after a group into an adverb: 私たちはみな is "we all"."""
    unmarked = [link for link in predicate.dependents() if link.node.kind == "noun" and link.particle in ("", "が")]
    unmarked.sort(key=lambda link: link.node.position)
    dropped = predicate.subject is not None and predicate.subject.kind == "gap" and "O" not in predicate.roles
    if len(unmarked) < 2 or not (dropped or predicate.roles.get("S") in unmarked[:2]):
        return
    group, universal = unmarked[:2]
    word = universal.node.word
    if (
        "floats" not in word.options
        or universal.node.links
        or universal.particle
        or not (group.node.word.is_a("animate") or (group.node.word.is_a("thing") and "O" not in predicate.roles))
    ):
        return
    if any(group.node.position < link.node.position < universal.node.position for link in predicate.roles.values()):
        return
    adverb = Word(word.spellings, "adverb", (Sense(word.options["floats"], options={"at": "mid", "floats": ""}),))
    predicate.links = [link for link in predicate.links if link not in (group, universal)]
    predicate.links.append(Link("adverb", Node("adverb", adverb, universal.node.position)))
    predicate.roles = {slot: link for slot, link in predicate.roles.items() if link not in (group, universal)}
    predicate.roles["S"] = group
    if "pronoun" not in group.node.word.options:
        group.node.marks.append("plural")


def _owns(topic: Node, subject: Node | None) -> bool:
    if subject is None or subject.kind != "noun" or topic.kind != "noun" or topic.word.is_a("time"):
        return False
    word = subject.word
    if "pronoun" in word.options or "name" in word.options or "formal" in word.options or word.number:
        return False
    if any(link.relation == "modifier" and "relative" not in link.node.cues for link in subject.links):
        return False
    if word.is_a("body") and any(map(topic.word.is_a, ("work", "activity"))):
        return False
    return (
        "own" in word.options
        or any(map(word.is_a, _BELONGINGS))
        or (topic.word.is_a("agent") and not word.is_a("time"))
    )


def front_the_owned(node: Node) -> None:
    """Swap subject and complement, so that the owned noun comes first: 写真が趣味です is "my hobby is photography"."""
    subject, complement = node.roles.get("S"), node.roles.get("X")
    if not (subject and complement and complement.particle == COPULA and subject.particle == "が"):
        return
    if subject.node.kind == "noun" and complement.node.linked("owner") and subject.node.word.is_a("inanimate"):
        node.roles["S"], node.roles["X"] = complement, subject
        node.links = [link for link in node.links if not link.node.word.is_a("participant") or link.particle]


def receive_passively(node: Node, frame: Frame) -> None:
    """Read the に of a passive verb of giving as the receiver: 彼に支払われた."""
    giver = node.roles.get("S")
    if "passive" in node.marks and giver and giver.particle == "に" and frame.slot("X") and "X" not in node.roles:
        gift = node.roles.get("O")
        if (
            "giving" in complements().classes(frame.verb)
            and gift
            and gift.particle != "を"
            and gift.node.kind == "noun"
        ):
            node.roles["X"] = node.roles.pop("S")


def promote_object(node: Node) -> None:
    """Make the object the subject, as in "this book is easy to read"."""
    if "O" in node.roles and (node.subject is None or node.subject.kind == "gap"):
        node.roles["S"] = node.roles.pop("O")
    elif node.subject and node.subject.kind == "gap":
        node.subject.referent = Referent("generic")
    node.cues.add("objectless")


def promote_doer(node: Node) -> None:
    """Make the doer the subject: 友達に切ってもらった is "my friend cut it"."""
    if DOER in node.roles:
        served, node.roles["S"] = node.roles.get("S"), node.roles.pop(DOER)
        for slot, link in node.roles.items():
            # In 教えていただく, the one told is the one for whom it is done.
            if served and slot != "S" and link.node.kind == "gap" and identity(link.node) == identity(node.subject):
                node.roles[slot], served = served, None
        if served and served.node.kind == "noun" and not served.node.word.is_a("participant"):
            slot_of_object = node.valency.slot("O") if node.valency else None
            dropped = "O" in node.roles and node.roles["O"].node.kind == "gap"
            if dropped and slot_of_object and (fit(slot_of_object, served.node.word) or 0) > 0:
                node.roles["O"] = served
            else:
                node.links.append(Link("oblique", served.node, "for-sake", served.focus))
