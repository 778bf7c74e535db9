"""Serves one page, on the loopback address, to this machine's own browser.

The page keeps itself fresh by asking for itself: a request that names the version which it has is answered when there
is a newer one. So there is no second address, and no file is ever read.
"""

import os
import secrets
import socketserver
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from typing import Any

from simulator.errors import InputError, Problem

LOOPBACK = "127.0.0.1"
PATIENCE = 25.0  # s for which a request waits for a newer page, and a connection for its request
HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",  # the page itself has the rest of the policy
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}


class PageServer(socketserver.ThreadingTCPServer):
    """Unlike `http.server`'s, it does not look its own name up."""

    daemon_threads = True
    allow_reuse_address = os.name != "nt"  # there it would let two programs share a port

    def __init__(self, port: int, page: str) -> None:
        super().__init__((LOOPBACK, port), _Request)
        port = self.server_address[1]
        self.url = f"http://{LOOPBACK}:{port}/"
        # A site that points its own name at this address still sends that name.
        self.hosts = {f"{name}:{port}" for name in (LOOPBACK, "localhost")}
        self._changed = threading.Condition()
        self.publish(page)

    def publish(self, page: str) -> None:
        with self._changed:
            self._version, self._page = f'"{secrets.token_hex(8)}"', page.encode(errors="replace")
            self._changed.notify_all()

    def newer_than(self, version: str | None) -> tuple[str, bytes]:
        """The same version, if no other comes in time."""
        with self._changed:
            self._changed.wait_for(lambda: self._version != version, PATIENCE)
            return self._version, self._page

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A tab that was closed is no error."""
        if not isinstance(sys.exception(), OSError):
            super().handle_error(request, client_address)


class _Request(BaseHTTPRequestHandler):
    server: PageServer
    timeout = PATIENCE
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        hosts = self.headers.get_all("Host", [])
        if len(hosts) != 1 or hosts[0].lower() not in self.server.hosts:
            return self.send_error(HTTPStatus.FORBIDDEN, explain="Open the address that watch has printed")
        if self.path != "/":
            return self.send_error(HTTPStatus.NOT_FOUND)
        known = self.headers.get("If-None-Match")
        version, page = self.server.newer_than(known)
        self.send_response(HTTPStatus.NOT_MODIFIED if version == known else HTTPStatus.OK)
        own = {"ETag": version, "Content-Type": "text/html; charset=utf-8", "Content-Length": str(len(page))}
        for name, value in (HEADERS | own).items():
            self.send_header(name, value)
        self.end_headers()
        if version != known:
            self.wfile.write(page)

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for the results."""


@contextmanager
def serving(port: int, page: str) -> Iterator[PageServer]:
    """In threads of its own. Port 0 is any free one."""
    try:
        server = PageServer(port, page)
    except OSError as error:
        message = f"the page cannot be served on port {port} ({error.strerror}); name another, or give --no-page"
        raise InputError([Problem("--port", message)]) from error
    with server:
        threading.Thread(target=server.serve_forever, args=(0.2,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
