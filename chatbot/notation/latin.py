"""Runs of Latin letters, digits and signs in a Japanese line. A phrase or a piece of code is one opaque noun.

No kind of code is known by its syntax. A run is kept whole, less the marks at its edges that are the sentence's.
"""

import re
from collections.abc import Iterator

from chatbot.notation.conventions import BULLET, COUNTER, JAPANESE, KANJI, KATAKANA, LATIN, PARTICLE
from chatbot.notation.masking import NOUN, MaskedText, SetAside
from jpsg.semantics.words import Opaque

_CHARACTER = f"[!-~{LATIN}×÷≠≦≧≤≥→⇒¥￥€£〒’]"
_RUN = re.compile(rf"{_CHARACTER}(?: *+{_CHARACTER})*+")
# Nobody types code in full width, so these are the sentence's.
_WIDE_MARK = re.compile(
    r"[！？（）；［］＂\u3000]|(?<![Ａ-Ｚａ-ｚ０-９A-Za-z\d])[，．：]|[，．：](?![Ａ-Ｚａ-ｚ０-９A-Za-z\d])"
)
_BREAK = "\x03"
_BRACKET = re.compile(r'[][()"]')
_OPENER_OF = {")": "(", "]": "[", '"': '"'}

_CONNECTIVE = r"(?:[-=]>|[→⇒=+&/<>-])"
_LEADING = re.compile(
    r"(?: |[,;](?![^ ])|,|\.{2,}+(?![/.])|[!?.:]++(?= |$)|[→⇒]|[-=]>"
    rf"|(?<=[{JAPANESE}ー])(?:[!?]++|\.(?![a-z_/]))|(?<=[{KATAKANA}{KANJI}ー])[:/+&=~](?![=/])"
    rf"|(?:(?<=[{JAPANESE}ー)] )|(?<=\) )){_CONNECTIVE}(?= ))*+"
)
_TRAILING = re.compile(rf"(?:[ .,!?:~→⇒]|[-=]>| {_CONNECTIVE}){{1,40}}$")
_JOINING_ON = re.compile(rf"(?<=[A-Za-z0-9])[/+&=](?<!\+\+)(?=[{KATAKANA}{KANJI}])")
_COUNT = re.compile(rf"(?<=[A-Za-z,:]) ++[-+]?\d[\d,.]*+(?= ?{COUNTER})")
_AS_NOUN = re.compile(rf" ?(?:{PARTICLE}|[はにのもでとや]|だ[とっけよね]|みたい|な[らの])")
_AFTER_NOUN = re.compile(rf"(?<=[{KATAKANA}{KANJI}ー])|(?<=[{KATAKANA}{KANJI}ー] )")
_OPENS_PHRASE = re.compile(r"^|(?<=[はがをにとのも、。「])|(?<=[ぁ-ゖ、。] )")
_STOP_AFTER_WORDS = re.compile(rf"(?<=[{JAPANESE}ー])[!?.]++ ")
_SIGNS = re.compile(r"[!-/:-@\[-`{-~ ]++")
_LISTED = re.compile(r"[をが]|[とや][!-~]")
_PUNCTUATION = re.compile(r"[.,!?:~ ]++")
_ALPHANUMERIC = re.compile(r"[^\W_]")

# What the parser reads for itself: a word, a model's name, an amount with its unit, a time of day, a date.
# The tagger cuts up a word of more than 24 letters.
_AMOUNT = r"(?:\d{1,3}(?:,\d{3}){1,4}|\d{1,15})(?:\.\d{1,9})?"
_LEFT_TO_PARSER = re.compile(
    rf"[A-Za-z]{{1,24}}+|[A-Z]++\d++[A-Z]*+|[-+]?{_AMOUNT}(?:[A-Za-z]{{1,5}}|%)?"
    rf"|(?!0\d|\d{{3}}-\d{{4}}){_AMOUNT}[-~]{_AMOUNT}(?:[A-Za-z]{{1,5}}|%)?"
    r"|\d{1,2}:\d\d|\d{1,4}/\d{1,2}"
)
_COUNTED_WORD = re.compile(rf"(?:[A-Za-z]++\d++|[1-8],[2-9])(?={COUNTER})")
_LIST_OF_NUMBERS = re.compile(
    rf"(?<![!-~])(?<![A-Za-z] )\d++(?:(?:(?<=00)、(?!000)|、(?!\d{{3}}(?!\d)))\d++)++"
    rf"(?![.,:]\d|{COUNTER}|[{KANJI}{KATAKANA}])"
)
_VERSION = re.compile(r"(?:v|ver)\d++", re.IGNORECASE)
_DOMAIN = re.compile(r"[a-z0-9.-]+\.(?:com|org|net|edu|gov|io|dev|jp)(?:/.*)?")
_TIME = re.compile(r"\d{4}([-/.])\d\d?\1\d\d?|\d\d?:\d\d:\d\d")
_PRICE = re.compile(rf"[$¥￥€£]{_AMOUNT}")
_NOT_SOFTWARE = re.compile(rf"(?!.* -)[A-Za-z0-9{LATIN} ,:'’&-]++|#[\w-]++|[^A-Za-z]*[^A-Za-z\d.][^A-Za-z]*")
_SOFTWARE_SIGN = re.compile(r"^[:-][A-Za-z-]|\w:[A-Za-z:]")
_MAY_HAVE_RUN = re.compile(_CHARACTER)
_AFTER_COMMAND = re.compile(r"(?<=[A-Za-z0-9] )|(?<=[A-Za-z][=(])")


def set_aside_latin(text: MaskedText) -> None:
    if _MAY_HAVE_RUN.search(text.shape):
        text.set_aside(_LIST_OF_NUMBERS, lambda match: Opaque(match[0].replace("、", ", "), "anything"))
        text.mask(_nouns(text))


def _nouns(text: MaskedText) -> Iterator[SetAside]:
    view = _view(text)
    bullet = BULLET.match(view)
    for run in _RUN.finditer(view, bullet.end() if bullet else 0):
        for part in _parts(view, *run.span()):
            start, end = _trimmed(view, *part)
            if start >= end or text.nouns.get(start, (0,))[0] >= end or _is_left_to_parser(view, start, end):
                continue
            words = text.shape[start:end]
            words = text.typed(start, end) if NOUN in words else words
            yield SetAside(start, end, Opaque(words, semantic_class_of(words)))


def _view(text: MaskedText) -> str:
    """The shape, in which full-width punctuation ends a run, and a URL or a path may be a command's argument."""
    view = list(text.shape)
    for mark in _WIDE_MARK.finditer(text.spelled):
        view[mark.start()] = _BREAK
    for start, (end, noun) in text.nouns.items():
        is_argument = noun.semantic_class in ("website", "software") and not noun.text.startswith("`")
        if is_argument and _AFTER_COMMAND.match(text.shape, start):
            view[start:end] = "x" * (end - start)
    return "".join(view)


def _parts(view: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """A run, parted at each bracket whose other half is beyond it."""
    opened: list[int] = []
    unpaired = []
    for bracket in _BRACKET.finditer(view, start, end):
        if opened and view[opened[-1]] == _OPENER_OF.get(bracket[0]):
            opened.pop()
        elif (opened and view[opened[-1]] == '"') or (bracket[0] == "]" and view.find("[", 0, start) < 0):
            continue  # It is in a string, or has nothing to close: CTRL-].
        elif bracket[0] in ")]":
            unpaired.append(bracket.start())
        else:
            opened.append(bracket.start())
    is_interval = view[start] + view[end - 1] in ("[)", "(]")
    for cut in () if is_interval else sorted(unpaired + opened):
        yield start, cut
        start = cut + 1
    yield start, end


def _trimmed(view: str, start: int, end: int) -> tuple[int, int]:
    if start >= end:
        return start, end
    named = _AS_NOUN.match(view, end) is not None
    if _SIGNS.fullmatch(view, start, end):
        stop = _STOP_AFTER_WORDS.match(view, start, end)
        return _named_signs(view, stop.end() if stop else start, end, named)
    start = min(end, start + len(leading[0])) if (leading := _LEADING.match(view, start)) else start
    marks = _TRAILING.search(view, start, end) or _JOINING_ON.match(view, end - 1)
    # The ! of :q! and the : of s: are the code's.
    is_code = marks and marks[0] in ("!", "?") and view[start] == ":"
    if marks and not is_code and not (named and marks[0][-1] in ":=>+&/<-"):
        end = marks.start()
    if count := _COUNT.search(view, start, end + 2):
        end = min(end, count.start() - (view[count.start() - 1] in ",:"))
    is_bracketed = view[start : start + 1] == "(" and view.find(")", start, end) == end - 1
    if is_bracketed and not (named and _OPENS_PHRASE.match(view, start)):
        return _trimmed(view, start + 1, end - 1)  # An aside.
    return start, end


def _named_signs(view: str, start: int, end: int, named: bool) -> tuple[int, int]:
    """Signs alone are a noun where they are spoken of, as in @@ は and +と-を."""
    signs = view[start:end].strip()
    start += view[start:end].index(signs)
    is_spaced = view[start - 1 : start] in ("", " ") and view[end : end + 1] in ("", " ")
    if _PUNCTUATION.fullmatch(signs):
        is_noun = named and ".." not in signs and (is_spaced or (signs == ":" and _LISTED.match(view, end) is not None))
    elif re.fullmatch(rf"{_CONNECTIVE}|\([?!]*\)|%", signs):
        is_noun = named and (is_spaced or not _AFTER_NOUN.match(view, start)) and signs not in ("(?)", "(!)")
    else:
        is_noun = True
    return (start, start + len(signs)) if is_noun else (start, start)


def _is_left_to_parser(view: str, start: int, end: int) -> bool:
    if _VERSION.fullmatch(view, start, end):
        return False
    counted = _COUNTED_WORD.match(view, start)
    return bool(_LEFT_TO_PARSER.fullmatch(view, start, end) or (counted and counted.end() == end)) or not (
        _ALPHANUMERIC.search(view, start, end) or view[start:end].isascii()
    )


def semantic_class_of(words: str) -> str:
    if _DOMAIN.fullmatch(words):
        return "website"
    if _TIME.fullmatch(words):
        return "time"
    if _PRICE.fullmatch(words):
        return "money"
    is_code = _VERSION.fullmatch(words) or _SOFTWARE_SIGN.search(words) or not _NOT_SOFTWARE.fullmatch(words)
    return "software" if is_code else "anything"
