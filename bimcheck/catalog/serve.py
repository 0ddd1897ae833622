"""Starting a catalog, and serving it until it is stopped."""

import errno
import os
import signal
import socket
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.db import connection
from waitress.server import create_server

from bimcheck.catalog.database import migrate
from bimcheck.catalog.environment import Environment
from bimcheck.catalog.folder import DataFolder
from bimcheck.catalog.settings import HOST, LARGEST_REQUEST, set_up
from bimcheck.common.errors import InputError

_THREADS = 8
_BEHIND_A_PROXY = {"trusted_proxy": HOST, "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"}}


def open_catalog(folder: DataFolder, environment: Environment, port: int = 0) -> None:
    """Set Django up on a folder and a database that are ready for use."""
    os.umask(0o077)  # the database holds sessions and password hashes
    set_up(folder, environment, port)
    migrate()


def serve(folder: DataFolder, environment: Environment, port: int, announce: Callable[[str], None]) -> None:
    """Serve until Ctrl-C or SIGTERM. `announce` gets the local address once requests are answered."""
    with _listen(port) as listener:
        port = listener.getsockname()[1]
        open_catalog(folder, environment, port)
        from bimcheck.catalog.products.generic import load_generic_products

        load_generic_products()
        call_command("clearsessions")
        connection.close()
        proxy: dict[str, Any] = _BEHIND_A_PROXY if environment.public_url else {}
        server = create_server(
            get_wsgi_application(),
            sockets=[listener],
            threads=_THREADS,
            ident="bimcheck",
            max_request_body_size=LARGEST_REQUEST,
            **proxy,
        )
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            announce(f"http://{HOST}:{port}")
            server.run()  # on an interrupt it gives the requests in hand a few seconds to finish


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used ({os.strerror(error.errno or 0)})"
        raise InputError(f"Port {port} {cause}. Choose another with --port.") from None
