"""Running long work: in pieces that let Ctrl-C through, or on an executor."""

import math
import os
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, TypeVar

from longcodes.algebra.limits import excerpt

Label = TypeVar("Label")
Result = TypeVar("Result")
#: The steps of one call of a kernel, a fraction of a second's worth. Ctrl-C waits for its end.
KERNEL_STEPS = 2**27


@dataclass
class _Allowance:
    deadline: float
    #: The steps that may be taken whatever the time, so that small work always ends.
    free: int = 8 * KERNEL_STEPS


_allowance = ContextVar[_Allowance | None]("allowance", default=None)


@contextmanager
def until(deadline: float) -> Iterator[None]:
    """Inside, long work in kernels raises ``TimeoutError`` once the monotonic clock is there."""
    token = _allowance.set(_Allowance(deadline))
    try:
        yield
    finally:
        _allowance.reset(token)


def threads_until(deadline: float) -> ThreadPoolExecutor:
    """A thread for each core, whose work stops as inside :func:`until`."""
    return ThreadPoolExecutor(cores(), initializer=lambda: _allowance.set(_Allowance(deadline)))


def spend(steps: int) -> None:
    """Announce a call of a kernel."""
    if allowance := _allowance.get():
        allowance.free -= steps
        if allowance.free < 0 and time.monotonic() >= allowance.deadline:
            raise TimeoutError


def in_slices(work: Callable[..., object], arrays: Sequence[Any], steps: int) -> None:
    """Call a kernel on the same few rows of each array, until all are done; a row takes ``steps``.

    A row that takes long is left to a thread, which after Ctrl-C finishes that row unwatched.
    """
    size = max(1, KERNEL_STEPS // max(steps, 1))
    for start in range(0, len(arrays[0]), size):
        rows = [array[start : start + size] for array in arrays]
        spend(steps * len(rows[0]))
        if steps <= KERNEL_STEPS:
            work(*rows)
            continue
        pool = ThreadPoolExecutor(1)
        future = pool.submit(work, *rows)
        pool.shutdown(wait=False)
        _result(future)


def growing_runs(total: int | None, in_flight: int | None, longest: int) -> Iterator[range]:
    """The numbers that each task takes. On an executor the tasks grow, so that few are sent, but
    hold no more together than half of what is done: an early stop then wastes little."""
    start = 0
    while total is None or start < total:
        size = 1 if in_flight is None else min(1 + start // (2 * in_flight), longest)
        yield range(start, start + size if total is None else min(start + size, total))
        start += size


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def checked_executor(executor: object) -> Executor | None:
    if executor is None or isinstance(executor, Executor):
        return executor
    raise ValueError(
        "the executor must be a concurrent.futures.Executor, such as "
        f"ProcessPoolExecutor(4) or client.get_executor(pure=False), not {excerpt(executor)}"
    )


def in_order(
    tasks: Iterable[tuple[Label, Callable[[], Result]]],
    executor: Executor | None,
    in_flight: int,
    deadline: float = math.inf,
) -> Generator[tuple[Label, Result], None, None]:
    """The results of labelled tasks, in order. Tasks not started are dropped if the caller stops.

    ``Executor.map`` would submit the whole stream at once. A wait that lasts past the ``deadline``,
    on the monotonic clock, raises ``TimeoutError``.
    """
    if executor is None:
        yield from ((label, task()) for label, task in tasks)
        return
    pending = deque[tuple[Label, Future[Result]]]()
    try:
        for label, task in tasks:
            pending.append((label, executor.submit(task)))
            if len(pending) >= in_flight:
                yield pending[0][0], _result(pending[0][1], deadline)
                pending.popleft()
        while pending:
            yield pending[0][0], _result(pending[0][1], deadline)
            pending.popleft()
    finally:
        for _, future in pending:
            future.cancel()


def _result(future: Future[Result], deadline: float = math.inf) -> Result:
    while wait([future], timeout=0.1).not_done:  # on Windows, only a timed wait sees Ctrl-C
        if time.monotonic() >= deadline:
            raise TimeoutError
    return future.result()
