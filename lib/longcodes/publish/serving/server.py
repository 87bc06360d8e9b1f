"""Starting and stopping the server."""

import asyncio
import contextlib
import signal
import socket
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets

from longcodes.publish.serving.handlers import LARGEST_REQUEST, application
from longcodes.publish.serving.runs import Runs

_ADDRESS, _USUAL_PORT = "127.0.0.1", 8642


def serve(
    site: Path, reruns: Path, port: int | None, prepare: Callable[[], None], *, open_browser: bool
) -> None:
    """Take the port, ``prepare`` the site, and answer until Ctrl-C."""
    with _listening(port) as listener:
        prepare()
        with contextlib.suppress(KeyboardInterrupt):
            asyncio.run(_answer(listener, site.resolve(), reruns.resolve(), open_browser))


def _listening(port: int | None) -> socket.socket:
    try:
        return bind_sockets(_USUAL_PORT if port is None else port, _ADDRESS)[0]
    except OSError as error:
        if port is None:
            return _listening(0)
        raise ValueError(f"cannot listen on port {port}: {error.strerror}") from None


async def _answer(listener: socket.socket, site: Path, reruns: Path, open_browser: bool) -> None:
    port = listener.getsockname()[1]
    stopped = asyncio.Event()
    runs = Runs(reruns)
    with contextlib.suppress(NotImplementedError):  # on Windows, Ctrl-C cancels this task
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, stopped.set)
    server = HTTPServer(application(site, runs, port), max_body_size=LARGEST_REQUEST)
    server.add_sockets([listener])
    address = f"http://{_ADDRESS}:{port}/"
    print(f"The book is at {address}\nReruns go to {reruns}. Ctrl-C stops the server.", flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    try:
        await stopped.wait()
    finally:
        server.stop()
        await runs.close()
