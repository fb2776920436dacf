"""The logs that irssi, WeeChat and ZNC write with their default settings."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import ClassVar

from chatbot.logs.entries import Entry
from chatbot.logs.formats.codec import CLOCK, NEW_NICK, NICK, STAMP, TEXT, PatternCodec, rules

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


class _Client(PatternCodec):
    """A client calls its own user "you" when they change nick. It counts a channel's nicks just after they join."""

    nick_count: ClassVar[re.Pattern[str]]
    _last_to_join = _owner = ""

    def decode(self, line: str) -> Entry | None:
        entry = super().decode(line)
        if entry is None:
            if self.nick_count.search(line):
                self._owner = self._last_to_join
        elif entry.kind == "join":
            self._last_to_join = entry.nick
        elif not entry.nick:
            old, self._owner = self._owner, entry.new_nick
            return replace(entry, nick=old) if old else None
        return entry


class Irssi(_Client):
    nick_count = re.compile(r": Total of \d+ nicks")
    stamp = re.compile(rf"{STAMP} ")
    bodies = rules(
        (rf"< ?{NICK}>{TEXT}", "message"),
        (rf" ?\* {NICK}{TEXT}", "action"),
        (rf"-!- {NICK} \[\S*\] has joined ", "join"),
        (rf"-!- {NICK} \[\S*\] has (?:left|quit) ", "leave"),
        (rf"-!- {NICK} was kicked from ", "leave"),
        (rf"-!- {NICK} is now known as {NEW_NICK}$", "rename"),
        (rf"-!- You're now known as {NEW_NICK}$", "rename"),
        (r"-\S+- |\[", None),
    )
    _banner = re.compile(r"--- (?:Log opened|Log closed|Day changed) ")
    # The month is in the user's language: "Dec", or "12月".
    _date = re.compile(r"(?P<month>[A-Z][a-z]{2}|\d\d?月) +(?P<day>\d\d?) (?:[\d:]{8} )?(?P<year>\d{4})")

    def decode(self, line: str) -> Entry | None:
        if not self._banner.match(line):
            return super().decode(line)
        if found := self._date.search(line):
            with suppress(ValueError):
                month = int(found["month"][:-1]) if found["month"][-1] == "月" else _MONTHS.index(found["month"]) + 1
                self.last_time = datetime(int(found["year"]), month, int(found["day"]))
        return None


class WeeChat(_Client):
    """With its messages in English or Japanese."""

    nick_count = re.compile(r"\t(?:Channel|チャンネル) \S+: \d+ ")
    stamp = re.compile(rf"{STAMP}\t")
    bodies = rules(
        (rf" ?\*\t{NICK}{TEXT}", "action"),
        (rf"-->\t{NICK} ", "join"),
        (rf"<--\t\S+ has kicked {NICK}", "leave"),
        (rf"<--\t\S+ が {NICK} をキック", "leave"),
        (rf"<--\t{NICK} ", "leave"),
        (rf"--\t{NICK} is now known as {NEW_NICK}$", "rename"),
        (rf"--\t{NICK} のニックネームが変更され {NEW_NICK} ", "rename"),
        (rf"--\t(?:You are now known as|あなたのニックネームが変更され) {NEW_NICK}", "rename"),
        (r"(?:--|=!=|<--|-->)?(?:\t|$)", None),
        (rf"{NICK}(?:\t(?P<text>.*))?$", "message"),
    )


class Znc(PatternCodec):
    stamp = re.compile(rf"\[{CLOCK}\] ")
    bodies = rules(
        (rf"<{NICK}>{TEXT}", "message"),
        (rf"\* {NICK}{TEXT}", "action"),
        (rf"\*\*\* Joins: {NICK} ", "join"),
        (rf"\*\*\* (?:Parts|Quits): {NICK} ", "leave"),
        (rf"\*\*\* {NICK} was kicked by ", "leave"),
        (rf"\*\*\* {NICK} is now known as {NEW_NICK}$", "rename"),
        (r"\*\*\* |-\S+- |(?:Connected to|Disconnected from) IRC|Broadcast: ", None),
    )
