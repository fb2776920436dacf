"""Read one line of English chat: its address, its protected text, its quotations and its sentences."""

import re
from collections.abc import Callable, Collection, Iterator

from chatbot.notation.conventions import JAPANESE
from chatbot.notation.line import ChatLine, split_address
from chatbot.notation.masking import NOUN, REACTION, MaskedText
from chatbot.notation.nicks import KnownNicks, roster_of
from chatbot.notation.protected import set_aside_technical
from chatbot.notation.sentences import ChatSentence, ending_of
from jpsg.semantics.words import Opaque

_LAUGH = "（笑）"
_LAUGHTER = re.compile(
    r"(?<![\w'-])(?:lo+l(?:ol)*+z?|lmf?ao+|rofl|a?(?:ha){2,}+h?|(?:he){2,}+)(?![\w'-])", re.IGNORECASE
)
_NICK = re.compile(r"(?<![\w'])[A-Za-z0-9_\[\]\\`^{|}-]++")
_PAUSE = re.compile(r"[.!?…\x01][.!?…\x01 ,;]*+")
_ABBREVIATION = re.compile(r"(?<![A-Za-z])(?:mr|mrs|ms|dr|st|vs|prof|approx)$", re.IGNORECASE)
_ENCLOSED = re.compile(r'(?<!\w)"[^"]{1,300}+"|“[^“”]{1,300}+”|(?<![\w)$\x00])\([^()]{1,300}+\)')
# Keys, variables, calls, percentages, and names that are joined by # or a colon: <C-w>, exit(0), net#open, g:loaded,
# :split.
_QUALIFIED = re.compile(
    r"(?a:<[A-Za-z][\w-]{0,30}+>|\$\{\w{1,60}+\}|\$\([^()]{0,60}+\))++"
    r"|(?<![^\s(])(?a::[A-Za-z]\w{1,30}+(?![:+-])|[a-z]{2,12}+://(?=\s)|~/(?=\s))"
    r"|(?<![\w.])(?a:[A-Za-z_]\w{0,40}+(?:\.\w{1,40}+)++\([\w, ]{1,20}+\))"
    r"|(?<![\w.])(?a:[a-z_]\w{1,40}+\((?!s\))[\w, ]{1,20}+\)|\d{1,9}+%)"
    r"|(?<![\w.-])(?a:[A-Za-z_][\w.-]{0,60}+(?:[#:]{1,2}[A-Za-z_]\w{0,60}+)++(?:\(\))?)"
)
_HALF_OF_DAY = re.compile(r"(?<=[\d ])([ap])\.m\b(?:\.(?! [A-Z]))?")
_ITALICS = re.compile(r"^_([^_ ]++ [^_]++)_$")
_JAPANESE_RUN = re.compile(f"[{JAPANESE}]++")
_JOINED_SCRIPTS = re.compile(f"[A-Za-z][{JAPANESE}]|[{JAPANESE}][A-Za-z]|[。、]|[{JAPANESE}]{{9}}")
_LATIN_WORDS = re.compile("[A-Za-z] [A-Za-z]")
_LATIN_PER_JAPANESE = 2
_ENCLOSING = {'"': '"', "“": "”", "(": ")"}
_STOP_INSIDE = re.compile(r'[.!?]["”)](?= +[A-Z("“]|\s*$)')
_SOURCE_TEXT = re.compile(
    r"""^\s*(?:[$%]\ |>>>|[!/][a-z]|//|/\*|\#\s*include|[{}<]|\[?\d{4}-\d\d-\d\d[ T]\d\d:|\[?\d\d:\d\d:\d\d
        |[A-Z][a-z]{2}\ +\d+\ \d\d:\d\d|\[?(?:DEBUG|INFO|WARN|WARNING|ERROR|FATAL|TRACE)\b|Traceback\ \(|File\ "
        |\w*(?:Error|Exception):|(?:error|warning|fatal):|at\ [\w.$]+\(|[\w./-]+:\d+:|(?:def|class|fn|func)\ \w+[(:]
        |(?:from\ [\w.]+\ )?import\ [\w.]+$|(?:sudo|git|npm|pip|apt|cd|ls|rm|docker)\ (?!is\b|was\b|has\b|does\b|and\b)
        |SELECT\ .{1,200}\ FROM\ |(?:\w+\ )?[\w.\[\]]+\ [-+*]?=\ )
    |[{}]\s*$|\w\);\s*$|\w\(.{0,200}\):\s*$""",
    re.VERBOSE,
)


def is_source_text(text: str) -> bool:
    """Whether a line is code, a command or part of a pasted log."""
    return _SOURCE_TEXT.search(text) is not None


def only_mentions_japanese(text: str) -> bool:
    """Whether the Japanese in a line is a name or a word or two, set off inside a sentence in Latin letters."""
    japanese = sum(map(len, _JAPANESE_RUN.findall(text)))
    is_spaced = _JOINED_SCRIPTS.search(text) is None and _LATIN_WORDS.search(text) is not None
    return is_spaced and sum(map(str.isascii, filter(str.isalpha, text))) > _LATIN_PER_JAPANESE * japanese


def enclosed(piece: str | Opaque) -> str | None:
    """The text within a quotation or an aside in brackets, if the piece is one."""
    is_enclosed = isinstance(piece, Opaque) and _ENCLOSING.get(piece.text[:1]) == piece.text[-1:]
    return piece.text[1:-1] if isinstance(piece, Opaque) and is_enclosed else None


def read_english_line(text: str, nicks: Collection[str], is_word: Callable[[str], bool]) -> ChatLine:
    """A nick that is also an ordinary word (`is_word`) is protected only where it is addressed."""
    roster = roster_of(frozenset(nicks))
    address, masked = split_address(_HALF_OF_DAY.sub(r"\1m", _ITALICS.sub(r"\1", text)), roster)
    masked.set_aside(_ENCLOSED, lambda match: Opaque(masked.typed(*match.span()), "information"))
    masked.set_aside(_QUALIFIED, lambda match: Opaque(masked.typed(*match.span()), "software"))
    set_aside_technical(masked, roster)
    masked.set_aside(_NICK, lambda match: _read_nick(match[0], roster, is_word))
    masked.set_aside(_LAUGHTER, lambda _: _LAUGH)
    return ChatLine(address.addressees, None, tuple(_sentences(masked)), has_japanese=False)


def _read_nick(word: str, roster: KnownNicks, is_word: Callable[[str], bool]) -> Opaque | None:
    return Opaque(word, "person") if roster.find(word) and not is_word(word.lower()) else None


def _sentences(text: MaskedText) -> Iterator[ChatSentence]:
    shape, start = text.shape, 0
    pauses = [p.span() for p in _PAUSE.finditer(shape) if not _is_inside_sentence(shape, p)]
    # A quotation or an aside may hold the stop that ends its sentence.
    closed = {end for end, noun in text.nouns.values() if enclosed(noun) and shape[end : end + 1] != NOUN}
    pauses += [(stop.end(), stop.end()) for stop in _STOP_INSIDE.finditer(text.spelled) if stop.end() in closed]
    for end, after in [*sorted(pauses), (len(shape), len(shape))]:
        if shape[start:after].strip():
            reactions = (text.reactions[at] for at in range(end, after) if at in text.reactions)
            trailer = "".join(dict.fromkeys(_LAUGH if each == "lol" else each for each in reactions))
            source = text.typed(start, after).strip()
            yield ChatSentence(source, tuple(_pieces(text, start, end)), ending_of(shape[end:after]), "", trailer)
        start = after


def _is_inside_sentence(shape: str, pause: re.Match[str]) -> bool:
    if pause[0] == ".":
        return shape[pause.end() : pause.end() + 1].isdigit()
    return pause[0] == ". " and _ABBREVIATION.search(shape[max(0, pause.start() - 8) : pause.start()]) is not None


def _pieces(text: MaskedText, start: int, end: int) -> Iterator[str | Opaque]:
    while start < end:
        noun_start = text.shape.find(NOUN, start, end)
        if words := text.shape[start : end if noun_start < 0 else noun_start].replace(REACTION, "").strip():
            yield words
        if noun_start < 0:
            return
        start, noun = text.nouns[noun_start]
        yield noun
