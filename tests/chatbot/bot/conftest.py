from contextlib import ExitStack

import pytest

from tests.chatbot.bot.rig import Rig
from tests.chatbot.bot.servers import HOST, Bot, Client, ngircd


@pytest.fixture
def cleanup():
    with ExitStack() as stack:
        yield stack.callback


@pytest.fixture
def make_rig(tmp_path, cleanup):
    """Rigs made in one test share a state file, so a second one is the bot restarted."""

    def make(**settings):
        rig = Rig(tmp_path, **settings)
        cleanup(rig.resources.state.close)
        return rig

    return make


@pytest.fixture
def rig(make_rig):
    rig = make_rig().ready()
    yield rig
    assert rig.station.counts.errors == 0


@pytest.fixture
def make_ngircd(cleanup):
    def make(**options):
        server = ngircd(**options)
        cleanup(server.remove)
        return server.start()

    return make


@pytest.fixture
def server(make_ngircd):
    return make_ngircd()


@pytest.fixture
def connect(cleanup):
    def connect(port, nick, **options):
        client = Client(port, nick, **options)
        cleanup(client.close)
        return client

    return connect


@pytest.fixture
def start_bot(tmp_path, cleanup):
    def start(*arguments, env=None):
        bot = Bot(tmp_path, [*arguments, "--state", "state.db"], env or {})
        cleanup(bot.kill)
        return bot

    return start


@pytest.fixture
def configure(tmp_path):
    """Write the bot.toml that `start_bot` runs with. Values are TOML source."""

    def configure(port, top="", **values):
        defaults = {"server": f'"{HOST}"', "port": port, "tls": "false", "channels": '["#a"]', "retry_delay": 0.1}
        keys = defaults | {"flood": "{ burst = 1000 }"} | values
        network = "".join(f"{key} = {value}\n" for key, value in keys.items())
        (tmp_path / "bot.toml").write_text(f"{top}\n[networks.test]\n{network}")

    return configure
