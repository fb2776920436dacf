"""The tables of conventions.toml, and the patterns that several steps share."""

import re
import tomllib
from collections.abc import Iterable
from importlib import resources

_TABLES = tomllib.loads(resources.files(__package__).joinpath("conventions.toml").read_text(encoding="utf-8"))

HONORIFICS: tuple[str, ...] = tuple(_TABLES["honorifics"])
EVERYONE: tuple[str, ...] = tuple(_TABLES["everyone"])
EMOTICONS: tuple[str, ...] = tuple(_TABLES["emoticons"])
SENTENCE_ENDINGS: tuple[str, ...] = tuple(_TABLES["sentence_endings"])
FALSE_ENDINGS: tuple[str, ...] = tuple(_TABLES["false_endings"])
DESCRIBING_ENDINGS: tuple[str, ...] = tuple(_TABLES["describing_endings"])
EMOTES: tuple[str, ...] = tuple(_TABLES["emotes"])
SPOKEN_TO: tuple[str, ...] = tuple(_TABLES["spoken_to"])
LANGUAGES: dict[str, str] = _TABLES["languages"]
MOODS: dict[str, str] = _TABLES["moods"]


def any_of(words: Iterable[str]) -> str:
    """A pattern for the longest of the words that fits."""
    return f"(?:{'|'.join(re.escape(word) for word in sorted(words, key=len, reverse=True))})"


# These go inside a character class.
HIRAGANA = "ぁ-ゖ"
KATAKANA = "ァ-ヺｦ-ｯｱ-ﾝ"
KANJI = "一-鿿々〆㐀-䶿\uf900-\ufaff\U00020000-\U0003134f"
JAPANESE = HIRAGANA + KATAKANA + KANJI
# Latin letters beyond ASCII, and their accents.
LATIN = "À-ÖØ-öø-ɏḀ-ỿ\u0300-\u036f"

# 氏名 and 様子 only begin like a title.
HONORIFIC = f"(?!氏名|様子|様々|ちゃんと[{HIRAGANA}]{{2}}){any_of(HONORIFICS)}"
# Shows that what stands before it is a noun. More hiragana would make another word, as in はい or でも.
PARTICLE = f"(?:を|が(?!んば)|って(?!か)|です|(?:[はにのもでとへ]|から|まで|より|[にと]は|とか)(?![{HIRAGANA}ー〜]))"
# Shows that the number before it counts something.
COUNTER = "(?:[台個本枚人回円年月日時分秒週つ件歳行倍度割冊匹杯万億]|[ヶかカ]月)"
# What opens an item of a list, a quoted line or a comment, or points at another line.
BULLET = re.compile(
    r" *+(?:(?:・(?!・)|[•●○■□◆◇▼※→⇒←]|>++(?![<=_])|(?:[-*+#]|//)(?= )|//(?=[^!-~])|\d{1,2}(?:\.\)|[.)])(?![\d.])"
    rf"|[↑↓①-⑳]++(?! ?(?:{PARTICLE}|[はにのもでとかだ]|みたい))) *+)++"
)
