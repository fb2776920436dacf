"""The bot as a process, against InspIRCd with Atheme: TLS, SASL and accounts."""

import base64
import hashlib
import ssl
from contextlib import ExitStack, closing

import pytest

from tests.chatbot.bot.servers import CATS, DOGS, Client, Daemon, certificate, tls_client, translates, until

PASSWORD = "correct-horse-battery"


@pytest.fixture(scope="module")
def network():
    with ExitStack() as stack:
        server = Daemon("inspircd", "--nofork", "--config", "{config}")
        stack.callback(server.remove)
        server.ca_file = certificate(server.folder, "server")
        server.start()
        arguments = ["-n", "-c", "{config}", "-D", "{folder}", "-l", "{folder}/log", "-p", "{folder}/pid"]
        services = Daemon("atheme-services", *arguments, uplink_port=server.link_port)
        stack.callback(services.remove)
        (services.folder / "services.db").write_text("DBV 12\n")
        services.start(wait=False)

        with closing(Client(server.port, "botacct")) as owner:

            def services_are_up():
                owner.send("ISON NickServ")
                return "NickServ" in owner.expect(" 303 .*")[0]

            until(services_are_up, lambda: server.output() + services.output())
            register(owner)
            server.bot_certificate = certificate(server.folder, "bot")
            fingerprint = hashlib.sha256(ssl.PEM_cert_to_DER_cert(server.bot_certificate.read_text())).hexdigest()
            owner.say("NickServ", f"CERT ADD {fingerprint}")
            owner.expect("Added fingerprint")
        yield server


def register(client):
    client.say("NickServ", f"REGISTER {PASSWORD} {client.nick}@irc.test")
    client.expect(" 900 ")


def identify(client, account):
    client.say("NickServ", f"IDENTIFY {account} {PASSWORD}")
    client.expect(" 900 ")


def account_of(client, nick):
    client.send(f"WHOIS {nick}")
    return client.expect(r" 330 \S+ \S+ (\S+)| 318 ")[1]


@pytest.fixture
def configure_tls(network, configure):
    def configure_tls(top="", **values):
        configure(network.tls_port, top, **{"tls": "true", "ca_file": f'"{network.ca_file}"'} | values)

    return configure_tls


def test_sasl_plain_over_tls(network, connect, configure_tls, start_bot, tmp_path):
    (tmp_path / "secret").write_text(PASSWORD + "\n")
    sasl = '{ account = "botacct", password = { file = "secret" } }'
    configure_tls('log_level = "debug"', sasl=sasl, channels='["#plain"]')
    aki = connect(network.tls_port, "aki1", tls=tls_client(network.ca_file)).join("#plain")
    bot = start_bot().logs("joined #plain")
    assert translates(aki, "#plain")
    assert account_of(aki, "tsuyaku") == "botacct"
    assert any(" 335 " in line for line in aki.seen), "the bot flags itself as one"
    assert "sent AUTHENTICATE" in bot.log()
    assert PASSWORD not in bot.log()
    assert base64.b64encode(f"\0botacct\0{PASSWORD}".encode()).decode() not in bot.log()


def test_sasl_external(network, connect, configure_tls, start_bot):
    pem = network.bot_certificate
    files = {"cert_file": f'"{pem}"', "key_file": f'"{pem.with_suffix(".key")}"'}
    configure_tls(sasl='{ mechanism = "EXTERNAL" }', nick='"tsuyaku2"', **files)
    start_bot().logs("joined #a")
    assert account_of(connect(network.port, "aki2"), "tsuyaku2") == "botacct"


def test_nothing_is_joined_without_trust_or_login(network, start_bot, tmp_path):
    common = f'port = {network.tls_port}\nchannels = ["#a"]\n'
    trusted = f'ca_file = "{network.ca_file}"\n'
    (tmp_path / "bot.toml").write_text(
        f'[networks.unknown]\nserver = "127.0.0.1"\n{common}'
        f'[networks.misnamed]\nserver = "localhost"\n{common}{trusted}'
        f'[networks.wrong]\nserver = "127.0.0.1"\n{common}{trusted}sasl = {{ account = "botacct", password = "x" }}\n'
    )
    bot = start_bot().logs("unknown: cannot connect.*certificate is not trusted: self.signed")
    bot.logs("misnamed: cannot connect.*certificate is not trusted: Hostname mismatch")
    bot.logs("wrong: disconnected: SASL failed")
    assert "connected as" not in bot.log()


def test_a_choice_follows_the_account(network, connect, configure_tls, start_bot):
    configure_tls(channels='["#acct"]', admins='["account:mio"]')
    mio = connect(network.port, "mio").join("#acct")
    register(mio)
    bot = start_bot().logs("joined #acct")
    assert "is off" in mio.ask("#acct", "!translate off")
    bot.kill()
    mio.quit()

    bot = start_bot().logs("joined #acct")
    impostor = connect(network.port, "mio").join("#acct")
    assert "is on" in impostor.ask("#acct", "!translate on")
    impostor.join("#lure").send("INVITE tsuyaku #lure")
    bot.logs("ignoring an invitation to #lure")

    elsewhere = connect(network.port, "phone").join("#acct")
    assert translates(elsewhere, "#acct")
    identify(elsewhere, "mio")
    assert not translates(elsewhere, "#acct")
    elsewhere.join("#mine").send("INVITE tsuyaku #mine")
    bot.logs("joined #mine")


def test_history_and_flagged_bots_go_unanswered(network, connect, configure_tls, start_bot):
    configure_tls(channels='["#past"]')
    aki = connect(network.port, "aki3").join("#past")
    aki.send("MODE #past +H 10:1h", f"PRIVMSG #past :{DOGS}")
    aki.sync()
    robot = connect(network.port, "robot").join("#past")
    robot.expect(DOGS)
    start_bot().logs("joined #past")
    robot.send("MODE robot +B", f"PRIVMSG #past :{DOGS}")
    robot.sync()
    assert "cats" in aki.ask("#past", CATS)
