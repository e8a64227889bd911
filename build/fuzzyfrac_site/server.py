"""A plain static host on loopback, for a site held in memory."""

import mimetypes
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from fuzzyfrac_site.errors import SiteError

_LOOPBACK = "127.0.0.1"
# Python's own table: the system's may call JavaScript plain text, which browsers will not run.
_TYPES = mimetypes.MimeTypes()


@contextmanager
def serving(files: Mapping[str, bytes], port: int = 0, prefix: str = "/") -> Iterator[str]:
    """Serves the files below `prefix` and gives their address. Port 0 picks a free one."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            self.wfile.write(self._send_headers())

        def do_HEAD(self) -> None:
            self._send_headers()

        def _send_headers(self) -> bytes:
            path = unquote(urlsplit(self.path).path)
            name = path.removeprefix(prefix) + ("index.html" if path.endswith("/") else "")
            if not path.startswith(prefix) or name not in files:
                self.send_error(HTTPStatus.NOT_FOUND)
                return b""
            content = files[name]
            self.send_response(HTTPStatus.OK)
            self.send_header(
                "Content-Type", _TYPES.guess_type(name)[0] or "application/octet-stream"
            )
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()
            return content

        def log_message(self, format: str, *args: Any) -> None:
            """Requests are not worth printing."""

    try:
        server = _Server((_LOOPBACK, port), Handler)
    except (OSError, OverflowError) as error:
        raise SiteError(
            f"cannot listen on port {port}: {error}; choose another with --port"
        ) from error
    with server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield f"http://{_LOOPBACK}:{server.server_port}{quote(prefix)}"
        finally:
            server.shutdown()


class _Server(ThreadingHTTPServer):
    request_queue_size = 64  # the page asks for all its files at once

    def handle_error(self, request: Any, client_address: Any) -> None:
        # A closed tab drops its downloads, which is no fault.
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)
