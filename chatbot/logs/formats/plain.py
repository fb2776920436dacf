"""Chat as people paste or type it, with or without time stamps."""

import re

from chatbot.logs.formats.codec import NEW_NICK, NICK, STAMP, TEXT, PatternCodec, rules

_EVENT = r"(?:\*{1,3}|-!-)\s+"
_NOT_SPEECH = rules(
    (rf"{_EVENT}{NICK} (?:[(\[]\S*[)\]] )?has joined\b", "join"),
    (rf"{_EVENT}{NICK} (?:[(\[]\S*[)\]] )?(?:has left|has quit|was kicked)\b", "leave"),
    (rf"{_EVENT}{NICK} is now known as {NEW_NICK}$", "rename"),
    (rf"\*\s+{NICK}{TEXT}", "action"),
    (r"(?:\*\*\*|-!-) ", None),
)


class Plain(PatternCodec):
    """`<nick> text`"""

    stamp = re.compile(rf"\s*(?:[\[(]?{STAMP}[\])]?\s+)?")
    bodies = rules((rf"< ?{NICK}>(?P<text>.*)", "message")) + _NOT_SPEECH


class Transcript(PatternCodec):
    """`nick: text`"""

    stamp = Plain.stamp
    # Neither the colon of a URL nor that of a time of day follows a nick.
    bodies = (
        rules((r'[~&@%+]?(?P<nick>[^\s:：<>{}"#、。]{1,32}) ?(?:：|:(?![/0-9]))(?P<text>.*)', "message")) + _NOT_SPEECH
    )
