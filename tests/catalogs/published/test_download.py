"""Downloads, against a server that each test starts on loopback."""

import gzip
import subprocess
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from click.testing import CliRunner
from support.helpers import ALMANAC, refused, run
from support.records import fk5_records

from almanac.catalogs.published import download
from almanac.cli.main import almanac as command

GOOD = fk5_records().encode()


@pytest.fixture
def serve(monkeypatch):
    """Start a mirror whose answers come from `answer(handler, count of requests)`."""
    monkeypatch.setattr(download, "FIRST_PAUSE_S", 0.01)
    servers = []

    def start(answer):
        requests = []

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                requests.append(self.path)
                try:
                    answer(self, len(requests))
                except ConnectionError:
                    self.close_connection = True

            def reply(self, body=b"", status=200, length=None, **headers):
                self.send_response(status)
                for key, value in {"Content-Length": length or len(body), **headers}.items():
                    self.send_header(key, value)
                self.end_headers()
                self.wfile.write(body)

            def log_message(self, *arguments):
                pass

        server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        servers.append(server)
        monkeypatch.setenv("ALMANAC_MIRROR", f"http://127.0.0.1:{server.server_port}/ftp/")
        return requests

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


def cached():
    return [path for path in Path("cache").rglob("*") if path.is_file()]


@pytest.mark.parametrize(
    ("name", "body"), [("catalog.gz", gzip.compress(GOOD)), ("catalog", GOOD)], ids=["gz", "plain"]
)
def test_a_missing_catalogue_is_fetched_once_under_either_name(serve, name, body):
    requests = serve(
        lambda h, n: h.reply(body) if h.path == f"/ftp/I/149A/{name}" else h.reply(status=404)
    )
    assert "missing" in next(
        line for line in run("data").stdout.splitlines() if line.startswith("fk5")
    )
    run("data fetch fk5")
    assert [path.read_bytes() for path in cached()] == [body]
    count = len(requests)
    run("place FK5907 --catalog fk5")
    listing = next(line for line in run("data").stdout.splitlines() if line.startswith("fk5"))
    assert len(requests) == count and "cached" in listing and "Fricke" in listing


@pytest.mark.parametrize(
    "trouble",
    [
        lambda h: h.reply(status=503),
        lambda h: h.reply(GOOD[:5000], length=len(GOOD)),
        lambda h: h.reply(status=302, Location="/moved"),
    ],
    ids=["busy", "cut", "moved"],
)
def test_passing_trouble_is_got_over(serve, trouble):
    requests = serve(lambda h, n: trouble(h) if n == 1 else h.reply(GOOD))
    run("data fetch fk5")
    assert len(requests) == 2 and cached()[0].read_bytes() == GOOD


def drip(handler, count):
    handler.reply(length=len(GOOD))
    for start in range(150):
        handler.wfile.write(GOOD[start : start + 1])
        time.sleep(0.02)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (lambda h, n: h.reply(status=404), "404"),
        (lambda h, n: h.reply(status=500), "500, in 3 attempts"),
        (lambda h, n: h.reply(b"<html>Sign in</html>"), "web page"),
        (lambda h, n: h.reply(b""), "empty"),
        (lambda h, n: h.reply(GOOD[: 191 * 50]), "50 of its 1535"),
        (lambda h, n: h.reply(gzip.compress(GOOD)[:-100]), "cut short"),
        (lambda h, n: h.reply(GOOD[:5000], length=len(GOOD)), "connection failed"),
        (lambda h, n: h.reply(status=302, Location=h.path), "redirects without end"),
        (
            lambda h, n: (
                h.reply(b"<html>") if h.path == "/login" else h.reply(status=302, Location="/login")
            ),
            "web page",
        ),
        (lambda h, n: time.sleep(0.5), "in time"),
        (drip, "too slow"),
    ],
)
def test_a_bad_download_is_refused_and_never_cached(serve, monkeypatch, answer, words):
    if silence_s := {"in time": 0.2, "too slow": 1.0}.get(words):
        monkeypatch.setattr(download, "SILENCE_S", silence_s)
        monkeypatch.setattr(download, "ATTEMPTS", 1)
    serve(answer)
    message = refused("build 2006 --catalog fk5")
    assert words in message and "/ftp/I/149A/catalog" in message and "./catalogs" in message
    assert not cached()


def test_offline_asks_nothing_of_the_network(serve):
    requests = serve(lambda h, n: h.reply(GOOD))
    message = refused("compare --catalog fk5 hip --offline")
    assert not requests and "almanac compare --catalog hip hip --pipeline cep cip" in message


def test_two_processes_fill_one_cache(serve):
    together = threading.Barrier(2, timeout=60)
    serve(lambda h, n: (together.wait(), h.reply(GOOD)))
    fetches = [subprocess.Popen([*ALMANAC, "data", "fetch", "fk5"]) for _ in range(2)]
    assert [fetch.wait() for fetch in fetches] == [0, 0]
    assert [path.read_bytes() for path in cached()] == [GOOD]


def test_the_plain_name_is_tried_when_the_server_fails_on_the_other(serve):
    requests = serve(lambda h, n: h.reply(status=503) if h.path.endswith(".gz") else h.reply(GOOD))
    run("data fetch fk5")
    assert len(requests) == 2 and cached()[0].read_bytes() == GOOD


def test_a_cut_hipparcos_is_refused_but_a_mirrors_bright_stars_are_not(serve, data):
    bright = gzip.decompress((data / "I/239/hip_main.dat.gz").read_bytes())
    for records in (100, 9900):
        serve(lambda h, n, records=records: h.reply(bright[: 451 * records]))
        assert f"{records} of its 118218" in refused("data fetch hip1997") and not cached()
    serve(lambda h, n: h.reply(bright))
    assert "9933 of the 118218" in run("place Vega --catalog hip1997").stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("ALL_PROXY", "socks5://127.0.0.1:9"),
        ("https_proxy", "ftp://127.0.0.1:9"),
        ("no_proxy", "127.0.0.1,[::1]"),
        ("SSL_CERT_FILE", "missing.pem"),
    ],
)
def test_a_setting_of_the_network_works_or_is_named(serve, monkeypatch, name, value):
    serve(lambda h, n: h.reply(GOOD))
    monkeypatch.delenv(name.swapcase(), raising=False)
    monkeypatch.setenv(name, value)
    result = CliRunner().invoke(command, ["data", "fetch", "fk5"], catch_exceptions=False)
    (line,) = result.stderr.splitlines()
    assert cached() if result.exit_code == 0 else name.upper() in line.upper()
