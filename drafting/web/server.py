"""The design page on a loopback port."""

import errno
import logging
import os
import socket

from waitress.server import BaseWSGIServer, create_server

from drafting.errors import SpecError
from drafting.web.app import LARGEST_UPLOAD_BYTES, create_app

LOOPBACK = "127.0.0.1"


def open_server(port: int) -> tuple[BaseWSGIServer, str]:
    """A server that already listens, and its address. Port 0 takes a free one."""
    if not 0 <= port <= 65535:
        raise SpecError("--port", f"{port} is not a port", "Use 1 to 65535, or 0 for any free one.")
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = "it is in use" if error.errno == errno.EADDRINUSE else os.strerror(error.errno or 0)
        remedy = "Choose another, or use --port 0 for any free one."
        raise SpecError("--port", f"cannot listen on port {port}: {reason}", remedy) from None
    # Requests that wait while sheets are drawn are no fault.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        create_app(), sockets=[listener], threads=8, max_request_body_size=LARGEST_UPLOAD_BYTES
    )
    assert isinstance(server, BaseWSGIServer)
    return server, f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
