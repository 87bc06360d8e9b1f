"""Executing chapters through papermill, side by side, each in a kernel of its own."""

import contextlib
import logging
import os
import re
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import jupytext
import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync
from nbclient.exceptions import DeadKernelError
from tqdm import tqdm

from longcodes.companion.sources import BOOK, Source, book_root
from longcodes.publish.errors import BuildError

Notebook = Any
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
_FILES_A_KERNEL = 40
#: What a kernel raises when its parameters, each valid alone, do not go together.
_BAD_INPUT = {"ValueError", "HypothesisError", "LimitError", "DistanceNotFoundError"}


@dataclass(frozen=True)
class Job:
    source: Source
    #: The standard values of the parameters that differ from their defaults.
    parameters: Mapping[str, Any] = field(default_factory=dict)


def execute(jobs: Sequence[Job], workers: int | None = None) -> list[Notebook]:
    """The executed notebooks. The first failure, or Ctrl-C, stops every kernel."""
    for name in ("papermill", "blib2to3"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    if BOOK in os.environ:  # the kernels start in another folder
        os.environ[BOOK] = str(book_root())
    notebooks = [jupytext.read(job.source.path) for job in jobs]
    cells = sum(cell.cell_type == "code" for notebook in notebooks for cell in notebook.cells)
    cells += sum(bool(job.parameters) for job in jobs)
    with (
        tempfile.TemporaryDirectory() as folder,
        tqdm(total=cells, unit="cell", leave=False, disable=None) as bar,
        ThreadPoolExecutor(_affordable(workers or min(_cores(), 8))) as pool,
    ):
        kernels = _Kernels(Path(folder))
        try:
            futures = {
                pool.submit(_run, job, notebook, kernels, bar): job
                for job, notebook in zip(jobs, notebooks, strict=True)
            }
            for done, future in enumerate(as_completed(futures), 1):
                seconds = future.result()[1]
                line = f"[{done}/{len(jobs)}] {futures[future].source.name}: {seconds:.0f} s"
                bar.write(line, sys.stderr)
        finally:
            kernels.stop()
    return [future.result()[0] for future in futures]


class _StoppedError(Exception):
    """Another chapter failed first."""


class _Kernels:
    """Hands out kernels of the running interpreter, whatever kernels the user has installed."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._lock = folder, threading.Lock()
        self._managers: list[AsyncKernelManager] = []
        self._stopped = False

    def new(self) -> AsyncKernelManager:
        self.proceed()
        with self._lock:
            path = str(self.folder / str(len(self._managers)))
            # A socket's path is short on every system; local sockets cannot race for a port.
            local = (
                {"transport": "ipc", "ip": path} if os.name == "posix" and len(path) < 90 else {}
            )
            manager = AsyncKernelManager(
                kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
                connection_file=f"{path}.json",
                **local,
            )
            self._managers.append(manager)
        return manager

    def proceed(self, **_: object) -> None:
        if self._stopped:
            raise _StoppedError

    def stop(self) -> None:
        """Kill the kernels. One that is still starting stops before its first cell."""
        self._stopped = True
        for manager in self._managers:
            if process := getattr(manager.provisioner, "process", None):
                with contextlib.suppress(OSError):
                    process.send_signal(getattr(signal, "SIGKILL", signal.SIGTERM))


def _run(job: Job, notebook: Notebook, kernels: _Kernels, bar: Any) -> tuple[Notebook, float]:
    name, start, manager = job.source.name, time.monotonic(), kernels.new()
    clients: list[Any] = []

    def client(**options: Any) -> Any:
        """papermill leaves the channels of a kernel that it was given open, so remember them."""
        clients.append(AsyncKernelManager.client(manager, **options))
        return clients[-1]

    def cell_done(**_: object) -> None:
        bar.set_description(name, refresh=False)
        bar.update()

    manager.client = client  # type: ignore[method-assign]
    notebook.metadata.kernelspec = KERNEL
    try:
        executed = papermill.execute_notebook(
            notebook,
            None,
            dict(job.parameters),
            kernel_name="python3",
            language="python",
            progress_bar=False,
            start_timeout=300,
            km=manager,
            # A kernel imports from its working folder, so it must not be the user's.
            resources={"metadata": {"path": str(kernels.folder)}},
            record_timing=False,
            extra_arguments=["--HistoryManager.enabled=False"],
            on_cell_execute=kernels.proceed,
            on_cell_executed=cell_done,
        )
    except papermill.PapermillExecutionError as error:
        raise _explain(job, error) from None
    except (DeadKernelError, RuntimeError) as error:
        cause = "perhaps it was killed, or ran out of memory"
        raise BuildError(f"{name}: the kernel died; {cause} ({error})") from None
    finally:
        for opened in clients:
            opened.stop_channels()
        if manager.has_kernel:
            run_sync(manager.shutdown_kernel)(now=True)
    return executed, time.monotonic() - start


def _explain(job: Job, error: Any) -> Exception:
    name = job.source.name
    if error.ename == "CheckFailedError":
        return BuildError(f"{name}: a check failed: {error.evalue}")
    if error.ename in _BAD_INPUT and job.parameters:
        return ValueError(f"{name}: {error.evalue}")
    lines = re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(error.traceback))
    return BuildError(
        f"{name}: cell {error.exec_count} raised {error.ename}: {error.evalue}\n{lines}"
    )


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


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
