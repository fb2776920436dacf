"""The codecs against what the clients really write."""

import shutil
import time
from contextlib import ExitStack, closing
from datetime import UTC

import pytest

from chatbot.logs.reader import Reader
from chatbot.logs.sources import find_sources
from tests.chatbot.logs import real_clients as clients

pytestmark = clients.needs_clients

# Who sends what, and the entry that it should become.
SCRIPT = [
    ("yuu", "JOIN #tea", ("join", "yuu", "")),
    ("ken", "JOIN #tea", ("join", "ken", "")),
    ("aki", "MODE #tea +v yuu", None),
    ("aki", "PRIVMSG #tea :\x02\x0304,01カメラ\x0fを買った", ("message", "aki", "カメラを買った")),
    ("yuu", "PRIVMSG #tea :irssi: 見た？\t<ken> * -!-", ("message", "yuu", "irssi: 見た？ <ken> * -!-")),
    ("ken", "PRIVMSG #tea :いいね", ("message", "ken", "いいね")),
    ("yuu", "PRIVMSG #tea :\x01ACTION はお茶を飲んでいる\x01", ("action", "yuu", "はお茶を飲んでいる")),
    ("aki", "NOTICE #tea :お知らせ", None),
    ("aki", "TOPIC #tea :お茶", None),
    ("yuu", "NICK yuu|away", ("rename", "yuu", "yuu|away")),
    ("aki", "KICK #tea ken :またね", ("leave", "ken", "")),
    ("ken", "JOIN #tea", ("join", "ken", "")),
    ("ken", "PART #tea :またね", ("leave", "ken", "")),
    ("yuu", "QUIT :おやすみ", ("leave", "yuu|away", "")),
    ("aki", "PRIVMSG #tea :おしまい", ("message", "aki", "おしまい")),
]


@pytest.fixture(scope="module")
def logs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clients")
    with ExitStack() as stack:
        port = stack.enter_context(clients.ngircd(folder))
        people = {nick: stack.enter_context(closing(clients.Person(port, nick))) for nick in ("aki", "yuu", "ken")}
        people["aki"].do("JOIN #tea")
        logs = {
            "irssi": stack.enter_context(clients.irssi(folder / "irssi", port)),
            "weechat": stack.enter_context(clients.weechat(folder / "weechat", port)),
            "weechat in Japanese": stack.enter_context(clients.weechat(folder / "weechat-ja", port, "ja")),
            "znc": stack.enter_context(clients.znc(port)),
        }
        for _ in logs:
            people["aki"].expect(" JOIN ")
        for nick, line, _ in SCRIPT:
            people[nick].do(line)
        clients.wait_until(lambda: all(clients.has_logged(log, "おしまい") for log in logs.values()), "the last line")
        # Copied now, before the clients see each other quit.
        copies = {client: tmp_path_factory.mktemp("copy") / log.name for client, log in logs.items()}
        for client, log in logs.items():
            (shutil.copytree if log.is_dir() else shutil.copy)(log, copies[client])
    return copies


@pytest.mark.parametrize("client", ["irssi", "weechat", "weechat in Japanese", "znc"])
def test_the_log_says_what_happened(logs, client):
    warnings = []
    log = list(Reader(find_sources([logs[client]]), warnings.append))
    found = [(line.entry.kind, line.entry.nick, line.entry.text or line.entry.new_nick) for line in log]
    expected = [entry for *_, entry in SCRIPT if entry]
    assert found[found.index(expected[0]) :] == expected
    assert warnings == []
    assert {line.conversation for line in log} == {"#tea"}
    assert all(abs(line.entry.time.replace(tzinfo=UTC).timestamp() - time.time()) < 1800 for line in log)
