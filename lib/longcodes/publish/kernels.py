"""Kernels of the running interpreter, whatever kernels the user has installed.

This module imports little, so that a kernel can start while the command loads the rest.
"""

import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Self

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync

from longcodes.algebra.tasks import cores
from longcodes.companion.sources import BOOK, book_root

_FILES_A_KERNEL = 40


class StoppedError(Exception):
    """Another chapter failed first."""


class Kernels:
    """A pool of threads that each run one kernel at a time. Leaving it kills every kernel."""

    def __init__(self, workers: int | None = None) -> None:
        if BOOK in os.environ:  # the kernels start in another folder
            os.environ[BOOK] = str(book_root())
        self.pool = ThreadPoolExecutor(_affordable(workers or min(cores(), 8)))
        self._folder, self._lock = tempfile.TemporaryDirectory(), threading.Lock()
        self._managers: list[AsyncKernelManager] = []
        self._early: Future[AsyncKernelManager] | None = None
        self._stopped = False

    @classmethod
    def one_started(cls, preparation: str) -> Self:
        """For one chapter. Its kernel starts now, and calls that function of ``warm_up``."""
        kernels = cls(1)
        call = f"__import__('importlib').import_module('longcodes.publish.warm_up').{preparation}()"
        kernels._early = kernels.pool.submit(kernels._start, f"--IPKernelApp.exec_lines={call}")
        return kernels

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        if self._early is not None:  # it was never used; its own thread must shut it down
            self.pool.submit(self._discard_early)
        self.pool.shutdown()
        self._folder.cleanup()

    def take(self) -> AsyncKernelManager:
        """A running kernel that has run no chapter. Call this in a thread of the pool."""
        early, self._early = self._early, None
        return self._start() if early is None else early.result()

    def proceed(self, **_: object) -> None:
        if self._stopped:
            raise StoppedError

    def stop(self) -> None:
        """Kill the kernels. One that is still starting stops before its first cell."""
        self._stopped = True
        for manager in self._managers:
            if process := getattr(manager.provisioner, "process", None):
                with contextlib.suppress(OSError):
                    process.send_signal(getattr(signal, "SIGKILL", signal.SIGTERM))

    def _discard_early(self) -> None:
        with contextlib.suppress(StoppedError):
            if self._early is not None:
                shut_down(self.take())

    def _start(self, *arguments: str) -> AsyncKernelManager:
        self.proceed()
        with self._lock:
            path = str(Path(self._folder.name, str(len(self._managers))))
            # A socket's path is short on every system; local sockets cannot race for a port.
            is_local = os.name == "posix" and len(path) < 90
            manager = AsyncKernelManager(
                kernel_name="python3",
                kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
                connection_file=f"{path}.json",
                **({"transport": "ipc", "ip": path} if is_local else {}),
            )
            self._managers.append(manager)
        run_sync(manager.start_kernel)(
            # A kernel imports from its working folder, so it must not be the user's.
            cwd=self._folder.name,
            extra_arguments=["--HistoryManager.enabled=False", *arguments],
            stdout=subprocess.DEVNULL,
        )
        return manager


def shut_down(manager: AsyncKernelManager) -> None:
    if manager.has_kernel:
        run_sync(manager.shutdown_kernel)(now=True)


def _affordable(workers: int) -> int:
    """How many of these kernels the limit on open files allows, once it is raised if it can be."""
    if sys.platform == "win32":
        return workers
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    needed = _FILES_A_KERNEL * (workers + 1)
    if 0 <= soft < needed:
        with contextlib.suppress(ValueError, OSError):
            wanted = needed if hard < 0 else min(needed, hard)
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
            soft = wanted
    return workers if soft < 0 else max(1, min(workers, soft // _FILES_A_KERNEL - 1))
