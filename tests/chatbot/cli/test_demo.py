import os
import pty
import re
import select
import subprocess

from chatbot.bot.demo import SCRIPT
from tests.chatbot.bot.servers import CATS, DOGS, PATIENCE, Client
from tests.chatbot.cli.running import COMMAND


def test_without_a_terminal_it_plays_and_exits():
    result = subprocess.run([*COMMAND, "demo"], stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300)
    assert (result.returncode, result.stderr) == (0, "")
    translations = re.findall(r"<tsuyaku> <(\w+)> (.*)", result.stdout)
    assert [nick for nick, _ in translations] == [nick for nick, text in SCRIPT if not text.startswith("!")]
    assert all(english.isascii() for _, english in translations)
    assert "-tsuyaku- Why:" in result.stdout


def test_at_a_terminal_you_can_type_and_connect_a_client():
    ours, theirs = pty.openpty()
    process = subprocess.Popen([*COMMAND, "demo"], stdin=theirs, stdout=theirs, stderr=theirs)
    screen = bytearray()

    def expect(pattern):
        while not (match := re.search(pattern, screen.decode(errors="replace"))):
            assert select.select([ours], [], [], PATIENCE)[0], screen.decode()
            screen.extend(os.read(ours, 4096))
        return match

    try:
        port = int(expect(r"connect it to 127.0.0.1 port (\d+) ")[1])
        os.write(ours, f"{CATS}\n".encode())
        expect("<tsuyaku> <you> .*cats")
        client = Client(port, "mio").join("#demo")
        assert "dogs" in client.ask("#demo", DOGS)
        client.close()
        os.write(ours, b"\x04")
        assert process.wait(PATIENCE) == 0
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
