"""Running long work: in pieces that let Ctrl-C through, or on an executor."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from typing import Any, TypeVar

Label = TypeVar("Label")
Result = TypeVar("Result")
#: The steps of one call of a kernel, a fraction of a second's worth. Ctrl-C waits for its end.
KERNEL_STEPS = 2**27


def in_slices(work: Callable[..., object], arrays: Sequence[Any], steps: int) -> None:
    """Call a kernel on the same few rows of each array, until all are done; a row takes ``steps``.

    A row that takes long is left to a thread, which after Ctrl-C finishes that row unwatched.
    """
    size = max(1, KERNEL_STEPS // max(steps, 1))
    for start in range(0, len(arrays[0]), size):
        rows = [array[start : start + size] for array in arrays]
        if steps <= KERNEL_STEPS:
            work(*rows)
            continue
        pool = ThreadPoolExecutor(1)
        future = pool.submit(work, *rows)
        pool.shutdown(wait=False)
        while wait([future], timeout=0.1).not_done:  # on Windows, only a timed wait sees Ctrl-C
            pass
        future.result()


def in_order(
    tasks: Iterable[tuple[Label, Callable[[], Result]]], executor: Executor | None, in_flight: int
) -> Generator[tuple[Label, Result], None, None]:
    """The results of labelled tasks, in order. Tasks not started are dropped if the caller stops.

    ``Executor.map`` would submit the whole stream at once.
    """
    if executor is None:
        yield from ((label, task()) for label, task in tasks)
        return
    pending = deque[tuple[Label, Future[Result]]]()
    try:
        for label, task in tasks:
            pending.append((label, executor.submit(task)))
            if len(pending) >= in_flight:
                yield pending[0][0], pending[0][1].result()
                pending.popleft()
        while pending:
            yield pending[0][0], pending[0][1].result()
            pending.popleft()
    finally:
        for _, future in pending:
            future.cancel()
