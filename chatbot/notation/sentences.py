"""Where sentences end, in text that often has no full stop."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from chatbot.notation.conventions import (
    BULLET,
    DESCRIBING_ENDINGS,
    FALSE_ENDINGS,
    HIRAGANA,
    JAPANESE,
    MOODS,
    PARTICLE,
    SENTENCE_ENDINGS,
)
from chatbot.notation.markup import SPOILER, Passage, Styled, passages
from chatbot.notation.masking import MARKUP, NOUN, REACTION, MaskedText
from chatbot.text.width import widen_kana
from jpsg.semantics.words import Opaque

_PAUSE_MARK = r"[。!?…‥ \x01、,.]|・{2,}+|(?<![\d:]):(?![:!-~])"
# In そうですね〜でも the drawn-out ending is all that parts two sentences.
DRAWN_OUT_END = (
    r"(?:(?<=[すたよ]ね)|(?<=[すた]よ)|(?<=[でま]す))[〜ー]++"
    rf"(?=[{JAPANESE}]{{2}})(?![ねよかしっん]|けど|が[^ん]|から|ので)"
)
_PAUSE = re.compile(rf"(?:{_PAUSE_MARK})(?:{_PAUSE_MARK}|\x02)*+|{DRAWN_OUT_END}")
_ELLIPSIS = re.compile(r"[…‥]|[、,]{2}|。。|\.\.|・・")
_STOP = re.compile(r"[。!?\x01]")
# と that quotes, unlike the と of ところで, とても and ということは.
_QUOTING = re.compile(
    rf"(?!(?:と|って)(?:いう|言う)?(?:こと[はで]|事[はで])|(?:と|って)(?:いう|言う)か|ってか|と[言い]っても|とはいえ)"
    rf"(?:って|と(?:[^{HIRAGANA}]|い[ういっわえ]|おも|か|の|な[りっる]|き[いか]|して|ちょっと|ずっと|いつも|よく"
    rf"|[はも](?![{HIRAGANA}])|$))"
)
# After a full stop, only where a verb of saying or thinking shows it.
_QUOTING_PAST_STOP = re.compile(r"(?:って|とか|と)(?:[思感]|おも|言[わっいう](?![かこ事]|ても)|な[るりっ])")
# A question mark that only doubts the word before it: 3年目?を迎える.
_DOUBT = re.compile(
    rf"(?<=[^ ?!])\?(?=を|みたいな|的な|なるもの)"
    rf"|(?<=[^{HIRAGANA} ?!ー〜])\?(?=です|だっ|(?:[がのにも]|とか)[^{HIRAGANA}ー〜、?!])"
)
# An emoji between a noun and its particle, or after the particle: 寿司🍣が, 寿司を🍣食べた.
_ADORNED = re.compile(rf"(?<=[^{HIRAGANA}])\x01++{PARTICLE}|(?<=[^{HIRAGANA}][はがを])\x01++[{JAPANESE}]")
_LATIN_IN_SENTENCE = re.compile(rf"[^{JAPANESE}。、?!(]++[{JAPANESE}]")
_PARTICLE = re.compile(PARTICLE)
_BRACKET = re.compile("[「」『』()【】]")
_OPENER_OF = {"」": "「", "』": "『", ")": "(", "】": "【"}
_DRAWN_OUT = "ー〜~ぁぃぅぇぉっ"

_NEEDS_TIDYING = re.compile(r"[ ,~…‥.*?(:\x01\x02ｦ-ﾟ-]|、、|・・")
_LETTER = f"[{JAPANESE}ー〜]"
_TIDYING = [
    (re.compile(rf"[{REACTION}{MARKUP}]+|\*\*"), ""),
    (_DOUBT, ""),
    (re.compile(r"(?:^|(?<=[0-9日]))\(([月火水木金土日])\)"), r"(\1曜日)"),
    (re.compile(rf"(?<={_LETTER}):(?={_LETTER}| )|(?<=[A-Za-z]): ?(?={_LETTER})"), "、"),
    (re.compile(rf"(?<={_LETTER})~"), "〜"),
    # A hyphen after an amount makes a range, as in 3月-5月. Any other before a digit is a minus sign.
    (re.compile(rf"(\d[^{HIRAGANA}\d 、]{{1,2}})-(?=\d)"), r"\1〜"),
    (re.compile(r"(?<![A-Za-z\d])-(?=\d)"), "−"),
    (re.compile(r"(?:[…‥]|\.{2,}|・{2,}|(?<!\d),|,(?!\d{3}))"), "、"),
    # A space between two katakana words parts a first name from a last.
    (re.compile(r"(?<=[ァ-ヶー]) (?=[ァ-ヶ])"), "・"),
    (
        re.compile(
            rf"(?<={_LETTER})(?<![^{HIRAGANA}]の) ++(?!{PARTICLE}|しか(?![しも])|だ[とっ]|と[言思])(?={_LETTER})"
        ),
        "、",
    ),
    (re.compile(r"(?<![A-Za-z0-9% ]) ++|(?<! ) ++(?![A-Za-z0-9])"), ""),
    (re.compile("、{2,}"), "、"),
    (re.compile("、(?=[」』)】])"), ""),
]


@dataclass(frozen=True, slots=True)
class ChatSentence:
    # As typed, without the address.
    source: str
    # What there is to parse. Empty where the line is only a reaction, such as 草.
    pieces: tuple[str | Opaque, ...]
    # English punctuation: "", ".", "?", "!", "?!", ":" or "...".
    ending: str
    # Ready to print before and after the translation.
    leader: str
    trailer: str
    # Printed with no space: brackets or a style around the translation, or what leads on to the next sentence.
    opening: str = ""
    closing: str = ""
    # Whether the next sentence goes on from it, so that it needs no full stop.
    runs_on: bool = False

    @property
    def takes_full_stop(self) -> bool:
        """Whether its English gets a full stop where none was typed. Bare code does not."""
        return not (self.runs_on or all(isinstance(piece, Opaque) for piece in self.pieces))

    def around(self, translation: str) -> str:
        """The translation with all that stands beside it."""
        inner = " ".join(filter(None, (self.leader, translation, self.trailer)))
        return f"{self.opening}{inner}{self.closing}" if inner else ""


def split_sentences(text: MaskedText, styles: Sequence[Styled]) -> list[ChatSentence]:
    sentences: list[ChatSentence] = []
    for passage in passages(text.shape):
        found = list(_sentences(text, passage, styles))
        if not found:
            continue
        found[0] = replace(found[0], opening=passage.opening + found[0].opening)
        found[-1] = replace(found[-1], closing=found[-1].closing + passage.closing, runs_on=passage.runs_on)
        sentences += found
    return sentences


def _sentences(text: MaskedText, passage: Passage, styles: Sequence[Styled]) -> Iterator[ChatSentence]:
    first, last = passage.words
    shape = text.shape[:last]
    leader, start = _read_leader(text, shape, first)
    source_start = passage.start
    for end, after in _boundaries(shape, start):
        source = text.typed(source_start, passage.end if after == last else after).strip()
        pieces, trailer, mark = (
            _pieces(text, start, end),
            _reactions(text, start, after),
            _mark(shape, start, end, styles),
        )
        yield ChatSentence(source, pieces, ending_of(shape[end:after]), leader, trailer, mark, mark)
        leader, source_start, start = "", after, after
    if source_start == passage.start and text.shape[passage.start : passage.end].strip():
        # With no words to lead, reactions are a trailer.
        source, bullet = text.typed(passage.start, passage.end).strip(), _bullet(shape, first)
        yield ChatSentence(source, (), ending_of(shape[first:]), bullet[0], _reactions(text, first, last))


def _mark(shape: str, start: int, end: int, styles: Sequence[Styled]) -> str:
    """The style of a whole sentence is kept. English has another order, so a spoiler hides all of its sentence."""
    for style in styles:
        inside = max(start, style.start), min(end, style.end)
        if not shape[inside[0] : inside[1]].strip(MARKUP):
            continue
        if style.mark == SPOILER or (style.start <= start and end <= style.end):
            return style.mark
    return ""


def _bullet(shape: str, start: int) -> tuple[str, int]:
    bullet = BULLET.match(shape, start)
    return (bullet[0].strip().replace("・", "•"), bullet.end()) if bullet else ("", start)


def _read_leader(text: MaskedText, shape: str, start: int) -> tuple[str, int]:
    bullet, start = _bullet(shape, start)
    parts = [bullet]
    if pause := _PAUSE.match(shape, start):
        parts += [_reactions(text, start, pause.end()), "..." if _ELLIPSIS.search(pause[0]) else ""]
        start = pause.end()
    return " ".join(filter(None, parts)), start


def _boundaries(shape: str, start: int) -> Iterator[tuple[int, int]]:
    """For each sentence, where its words end and where its punctuation and reactions end."""
    bracketed = _bracketed(shape, start)
    for pause in _PAUSE.finditer(shape, start):
        if pause.end() == len(shape):
            yield pause.span()
            return
        if pause.start() not in bracketed and _ends_sentence(shape, pause):
            yield pause.span()
    if start < len(shape):
        yield len(shape), len(shape)


def _bracketed(shape: str, first: int) -> set[int]:
    """The positions inside brackets. One that is never closed encloses nothing."""
    opened: dict[str, list[int]] = {}
    spans: list[range] = []
    for bracket in _BRACKET.finditer(shape, first):
        if bracket[0] not in _OPENER_OF:
            opened.setdefault(bracket[0], []).append(bracket.start())
        elif starts := opened.get(_OPENER_OF[bracket[0]]):
            start = starts.pop()
            while spans and spans[-1].stop > start:
                start = min(start, spans.pop().start)
            spans.append(range(start, bracket.start()))
    return {position for span in spans for position in span}


def _ends_sentence(shape: str, pause: re.Match[str]) -> bool:
    marks = pause[0].replace(MARKUP, "")
    if marks[0] in "〜ー":
        return not (_QUOTING.match(shape, pause.end()) or shape.startswith("みたい", pause.end()))
    if marks in ("、", ","):
        return False
    if marks.rstrip() == ":":
        return True
    if marks == "?" and _DOUBT.match(shape, pause.start()):
        return False
    if not marks.strip(REACTION) and _ADORNED.match(shape, pause.start()):
        return False
    if _STOP.search(marks):
        return not (_QUOTING_PAST_STOP if "。" in marks else _QUOTING).match(shape, pause.end())
    if marks.rstrip() == ".":
        return marks != "." or not (shape[pause.start() - 1].isdigit() and shape[pause.end()].isdigit())
    if marks.strip() in ("、", ",") or _QUOTING.match(shape, pause.end()) or _PARTICLE.match(shape, pause.end()):
        return False
    left = shape[max(0, pause.start() - 20) : pause.start()].rstrip(_DRAWN_OUT)
    if marks == " " and left.endswith(DESCRIBING_ENDINGS) and _LATIN_IN_SENTENCE.match(shape, pause.end()):
        return False
    return left.endswith(SENTENCE_ENDINGS) and not left.endswith(FALSE_ENDINGS)


def ending_of(marks: str) -> str:
    if "?" in marks:
        return "?!" if "!" in marks else "?"
    if "!" in marks:
        return "!"
    if _ELLIPSIS.search(marks):
        return "..."
    if ":" in marks:
        return ":"
    return "." if "。" in marks or "." in marks else ""


def _reactions(text: MaskedText, start: int, end: int) -> str:
    if not text.reactions:
        return ""
    found: list[str] = []
    for position in range(start, end):
        reaction = text.reactions.get(position)
        if reaction and not (reaction in found[-1:] and reaction in MOODS.values()):
            found.append(reaction)
    return " ".join(found)


def _pieces(text: MaskedText, start: int, end: int) -> tuple[str | Opaque, ...]:
    pieces: list[str | Opaque] = []
    while (noun_start := text.shape.find(NOUN, start, end)) >= 0:
        pieces.append(_tidy(text.shape[start:noun_start]))
        start, noun = text.nouns[noun_start]
        pieces.append(noun)
    pieces.append(_tidy(text.shape[start:end]))
    return tuple([piece for piece in pieces if piece])


def _tidy(words: str) -> str:
    """Make every pause inside a sentence one 、 and drop the spaces that mean nothing."""
    if _NEEDS_TIDYING.search(words):
        words = widen_kana(words)
        for pattern, replacement in _TIDYING:
            words = pattern.sub(replacement, words)
    return words
