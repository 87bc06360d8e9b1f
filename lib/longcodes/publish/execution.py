"""Executing chapters through papermill, side by side, each in a kernel of its own."""

import itertools
import logging
import re
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import as_completed
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import jupytext
import papermill
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import DeadKernelError
from tqdm import tqdm

from longcodes.companion.sources import Source
from longcodes.publish.errors import BuildError
from longcodes.publish.kernels import Kernels, shut_down

Notebook = Any
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
#: Is told how many cells are done, and how many there are.
Watcher = Callable[[int, int], object]
#: What a kernel raises when its parameters, each valid alone, do not go together.
_BAD_INPUT = {"ValueError", "HypothesisError", "LimitError", "DistanceNotFoundError"}


@dataclass(frozen=True)
class Job:
    source: Source
    #: The standard values of the parameters that differ from their defaults.
    parameters: Mapping[str, Any] = field(default_factory=dict)


def execute(
    jobs: Sequence[Job],
    kernels: Kernels,
    meanwhile: Callable[[], object] = lambda: None,
    watcher: Watcher = lambda *_: None,
) -> list[Notebook]:
    """The executed notebooks. The first failure, or Ctrl-C, stops every kernel."""
    for name in ("papermill", "blib2to3"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    notebooks = [jupytext.read(job.source.path) for job in jobs]
    cells = sum(cell.cell_type == "code" for notebook in notebooks for cell in notebook.cells)
    cells += sum(bool(job.parameters) for job in jobs)
    counter = itertools.count(1)
    with tqdm(total=cells, unit="cell", leave=False, disable=None) as bar:

        def cell_done(name: str, **_: object) -> None:
            bar.set_description(name, refresh=False)
            bar.update()
            watcher(next(counter), cells)

        try:
            futures = {
                kernels.pool.submit(_run, job, notebook, kernels, cell_done): job
                for job, notebook in zip(jobs, notebooks, strict=True)
            }
            meanwhile()
            for done, future in enumerate(as_completed(futures), 1):
                seconds = future.result()[1]
                line = f"[{done}/{len(jobs)}] {futures[future].source.name}: {seconds:.0f} s"
                bar.write(line, sys.stderr)
        finally:
            kernels.stop()
    return [future.result()[0] for future in futures]


def _run(
    job: Job, notebook: Notebook, kernels: Kernels, cell_done: Callable[..., None]
) -> tuple[Notebook, float]:
    name = job.source.name
    start = time.monotonic()
    manager = kernels.take()
    clients: list[Any] = []

    def client(**options: Any) -> Any:
        """papermill leaves the channels of a kernel that it was given open, so remember them."""
        clients.append(AsyncKernelManager.client(manager, **options))
        return clients[-1]

    manager.client = client  # type: ignore[method-assign]
    notebook.metadata.kernelspec = KERNEL
    try:
        kernels.proceed()
        executed = papermill.execute_notebook(
            notebook,
            None,
            dict(job.parameters),
            kernel_name="python3",
            language="python",
            progress_bar=False,
            start_timeout=300,
            km=manager,
            record_timing=False,
            on_cell_execute=kernels.proceed,
            on_cell_executed=partial(cell_done, name),
        )
    except papermill.PapermillExecutionError as error:
        raise _explain(job, error) from None
    except (DeadKernelError, RuntimeError) as error:
        cause = "perhaps it was killed, or ran out of memory"
        raise BuildError(f"{name}: the kernel died; {cause} ({error})") from None
    finally:
        for opened in clients:
            opened.stop_channels()
        shut_down(manager)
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
