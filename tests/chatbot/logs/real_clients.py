"""irssi, WeeChat and ZNC, each sitting in a channel of a loopback server and logging with its default format."""

import os
import pty
import shutil
import socket
import subprocess
import tempfile
import threading
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

CHANNEL = "#tea"
PATIENCE = 90
NOBODY = 65534
NGIRCD = shutil.which("ngircd") or "/usr/sbin/ngircd"
MISSING = [name for name in (NGIRCD, "irssi", "weechat-headless", "znc") if not shutil.which(name)]

needs_clients = pytest.mark.skipif(bool(MISSING), reason=f"not installed: {', '.join(MISSING)}")


def wait_until(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)


def has_logged(log, words):
    files = log.iterdir() if log.is_dir() else [log]
    return any(file.exists() and words.encode() in file.read_bytes() for file in files)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Person:
    """A bare IRC client, which keeps every line that it receives."""

    def __init__(self, port, nick):
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self.lines = self.socket.makefile("rb")
        self.received = []
        self.send(f"NICK {nick}\r\nUSER {nick} 0 * :{nick}")
        self.expect(" 001 ")

    def send(self, line):
        self.socket.sendall(line.encode() + b"\r\n")

    def expect(self, words):
        for line in self.lines:
            self.received.append(line)
            if line.startswith(b"PING"):
                self.socket.sendall(b"PONG" + line[4:])
            if words.encode() in line:
                return
        raise AssertionError(f"the server hung up before {words!r}")

    def do(self, line):
        """Send a line, and return once the server has dealt with it."""
        self.send(line + "\r\nPING done")
        self.expect("ERROR" if line.startswith("QUIT") else "PONG")

    def close(self):
        self.lines.close()
        self.socket.close()


@contextmanager
def running(command, home, language="", **options):
    environment = {"PATH": os.environ["PATH"], "HOME": str(home), "LANG": "C.UTF-8", "TZ": "UTC", "LANGUAGE": language}
    quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
    process = subprocess.Popen(command, env=environment | {"TERM": "xterm"}, start_new_session=True, **quiet | options)
    try:
        yield
    finally:
        process.kill()
        process.wait()


@contextmanager
def ngircd(folder):
    port, config = free_port(), folder / "ngircd.conf"
    config.write_text(
        f"[Global]\nName = irc.test\nInfo = test\nListen = 127.0.0.1\nPorts = {port}\nMotdPhrase = test\n"
        "[Limits]\nMaxConnectionsIP = 0\nMaxPenaltyTime = 0\nMaxNickLength = 20\n"
        "[Options]\nDNS = no\nIdent = no\nPAM = no\n"
    )

    def listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with running([NGIRCD, "--nodaemon", "--config", config], folder):
        wait_until(listening, "ngircd")
        yield port


@contextmanager
def irssi(folder, port):
    folder.mkdir()
    (folder / "config").write_text(
        f'servers = ({{ address = "127.0.0.1"; port = "{port}"; chatnet = "test"; autoconnect = "yes"; }});\n'
        'chatnets = { test = { type = "IRC"; }; };\n'
        f'channels = ({{ name = "{CHANNEL}"; chatnet = "test"; autojoin = "yes"; }});\n'
        'settings = { core = { nick = "irssi"; user_name = "irssi"; real_name = "irssi"; };\n'
        '  "irc/core" = { cmd_queue_speed = "0"; }; "fe-common/core" = { autolog = "yes"; }; };\n'
    )
    screen, terminal = pty.openpty()

    def watch_screen():
        with suppress(OSError), os.fdopen(screen, "rb", buffering=0) as output:
            while output.read(4096):
                pass

    threading.Thread(target=watch_screen, daemon=True).start()
    with running(["irssi", f"--home={folder}"], folder, stdin=terminal, stdout=terminal):
        os.close(terminal)
        yield folder / "irclogs" / "test" / f"{CHANNEL}.log"


@contextmanager
def weechat(folder, port, language=""):
    commands = (
        "/set logger.file.flush_delay 0",
        f"/server add test 127.0.0.1/{port} -nicks=weechat{language} -username=weechat -autojoin={CHANNEL}",
        "/set irc.server.test.ssl off",
        "/set irc.server.test.tls off",
        "/connect test",
    )
    with running(["weechat-headless", "--dir", folder, "--run-command", ";".join(commands)], folder, language):
        yield folder / "logs" / f"irc.test.{CHANNEL}.weechatlog"


@contextmanager
def znc(port):
    # ZNC will not run as root, and another user cannot enter pytest's folders.
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "configs").mkdir()
        (folder / "configs" / "znc.conf").write_text(
            f"Version = 1.8.2\n<Listener l>\nHost = 127.0.0.1\nPort = {free_port()}\nIPv6 = false\n</Listener>\n"
            "<User znc>\nPass = plain#unused\nNick = znc\nLoadModule = log\n"
            f"<Network test>\nServer = 127.0.0.1 {port}\n<Chan {CHANNEL}>\n</Chan>\n</Network>\n</User>\n"
        )
        user = {"user": NOBODY, "group": NOBODY} if os.geteuid() == 0 else {}
        for path in (folder, *folder.rglob("*")) if user else ():
            os.chown(path, NOBODY, NOBODY)
        with running(["znc", "--foreground", "--datadir", folder], folder, **user):
            yield folder / "users" / "znc" / "moddata" / "log" / "test" / CHANNEL
