"""The server of `watch`, on a port of the test's own."""

from http.client import HTTPConnection

import pytest

from simulator.errors import InputError
from simulator.live.server import serving


@pytest.fixture(scope="module")
def server():
    with serving(0, "the page") as server:
        yield server


def ask(server, path="/", method="GET", **headers):
    connection = HTTPConnection(*server.server_address, timeout=10)
    connection.request(method, path, headers={name.replace("_", "-"): value for name, value in headers.items()})
    answer = connection.getresponse()
    return answer.status, answer.read(), answer.headers


def test_it_serves_the_page_on_the_loopback_address_and_nothing_else(server):
    address, port = server.socket.getsockname()
    assert address == "127.0.0.1"
    assert ask(server)[:2] == ask(server, Host=f"localhost:{port}")[:2] == (200, b"the page")
    assert not any(name.lower().startswith("access-control") for name in ask(server)[2])
    for path in ("/case.toml", "/../pyproject.toml", "/?file=case.toml", "/refresh.js"):
        assert ask(server, path)[0] == 404
    assert ask(server, method="POST")[0] == 501


@pytest.mark.parametrize("host", ["other.invalid:{}", "localhost.other.invalid:{}", "127.0.0.1", "localhost:1", ""])
def test_another_name_in_the_host_header_is_refused(server, host):
    status, body, _ = ask(server, Host=host.format(server.server_address[1]))
    assert status == 403 and b"the page" not in body


def test_a_tab_that_has_the_page_gets_only_a_newer_one(monkeypatch):
    monkeypatch.setattr("simulator.live.server.PATIENCE", 0.01)
    with serving(0, "old") as server:
        version = ask(server)[2]["ETag"]
        assert ask(server, If_None_Match=version)[:2] == (304, b"")
        server.publish("new")
        assert ask(server, If_None_Match=version)[:2] == (200, b"new")


def test_a_port_in_use_is_bad_input(server):
    with pytest.raises(InputError, match="name another"), serving(server.server_address[1], ""):
        pass
