"""Drawing codes at random, and keeping the best."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from tqdm import tqdm

from longcodes.algebra.limits import SEARCH, counted, excerpt, integer
from longcodes.algebra.randomness import Stream, random_stream
from longcodes.algebra.tasks import growing_runs, in_order
from longcodes.core.code import Code
from longcodes.core.decoder import HypothesisError
from longcodes.core.effort import Effort

Draw = Callable[[Stream], Code | None]
_DRAWS = 1000
_LONGEST_TASK = 64


@dataclass
class SearchResult:
    """What :func:`search_codes` found. Draws are numbered from 0.

    Attributes:
        code: The first code of the greatest distance, or ``None`` if none reached the target.
            It knows its distance, and ``code.save(path)`` keeps both.
        distance: Its exact minimum distance.
        number: The draw that made it.
        drawn: How many draws were judged.
        skipped: How many of them gave no code.
        sizes: The numbers of words that the drawn codes had.
        improvements: The number and the distance of each code that was the best so far.
        unsettled: The number and the bounds, lower and upper, of each code that may be better
            but whose distance is past the limit on a search.
        stopped: ``"count"``, ``"stop_at"``, ``"time_limit"`` or ``"Ctrl-C"``.

    >>> import longcodes as lc
    >>> lc.search_codes(lambda stream: lc.RepetitionCode(stream.randint(1, 9)), 50)
    The best of 50 draws is number 15, a [8, 1, 8] repetition code over GF(2)
    """

    code: Code | None = None
    distance: int | None = None
    number: int | None = None
    drawn: int = 0
    skipped: int = 0
    sizes: set[int] = field(default_factory=set)
    improvements: list[tuple[int, int]] = field(default_factory=list)
    unsettled: list[tuple[int, int, int]] = field(default_factory=list)
    stopped: str = "count"

    def __repr__(self) -> str:
        draws = counted(self.drawn, "draw")
        text = f"The best of {draws} is number {self.number}, a {self.code}"
        if self.code is None:
            text = f"None of {draws} is known to reach the target"
        notes = [f"stopped by {self.stopped}"] * (self.stopped != "count")
        notes += [f"{len(self.unsettled)} unsettled"] * bool(self.unsettled)
        notes += ["the codes differ in dimension"] * (len(self.sizes) > 1)
        return f"{text} ({'; '.join(notes)})" if notes else text


class _Verdict(NamedTuple):
    """One draw: its bounds, and the code if it may be the best. Or why it gave no code."""

    number: int
    lower: int = 0
    upper: int = 0
    code: Code | None = None
    refusal: str = ""
    size: int = 0


def search_codes(
    draw: Draw,
    count: int | float | None = None,
    *,
    target: int = 1,
    dimension: int | None = None,
    stop_at: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    executor: Executor | None = None,
    in_flight: int = 8,
    progress: bool = True,
) -> SearchResult:
    """Draw codes, and keep the first that has the greatest minimum distance.

    A code is dropped as soon as it shows a word lighter than ``target``, or no heavier than the
    best distance so far. The result does not depend on the executor or its number of workers.
    Stopped by the time limit or by Ctrl-C, the search returns the best of the draws so far.
    With or without a time limit, no draw gets more than the limit on the size of a search.

    Args:
        draw: Makes a code from a ``numpy.random.RandomState``, which is a new one for each draw.
            It may return ``None``, or raise :class:`HypothesisError`, to skip a draw. For worker
            processes it must be picklable: a function at the top of a module, and no lambda.
        count: The number of draws: by default 1,000, or with a time limit as many as fit.
        target: The least distance of any use.
        dimension: Skip the codes of any other. Without it only the distances are compared, so a
            matrix that happens to lack full rank is likely to win.
        stop_at: End at the first code with at least this distance.
        executor: As for :func:`error_rates`, with ``in_flight``.

    >>> import longcodes as lc
    >>> def draw(stream):
    ...     return lc.LinearCode(stream.randint(2, size=(6, 18)), q=2)
    >>> found = lc.search_codes(draw, 200, target=5, dimension=6, seed=1)
    >>> found.code
    [18, 6, 6] linear code over GF(2)
    """
    if not callable(draw):
        raise ValueError(f"draw must be a function that makes a code, not {excerpt(draw)}")
    effort = Effort.of(time_limit, False, executor, in_flight)
    count = int(count) if isinstance(count, float) and count.is_integer() else count
    if count is None:
        total = _DRAWS if time_limit is None else None
    else:
        total = integer(count, "the number of draws", 1)
    target, seed = integer(target, "the target", 1), integer(seed, "the seed", 0)
    enough = math.inf if stop_at is None else integer(stop_at, "stop_at", target)
    if dimension is not None:
        draw = partial(_of_dimension, draw, integer(dimension, "the dimension", 1))
    found, refusal = SearchResult(), ""

    def tasks() -> Iterator[tuple[None, Callable[[], list[_Verdict]]]]:
        for numbers in growing_runs(total, in_flight if executor else None, _LONGEST_TASK):
            floor = max(target, (found.distance or 0) + 1)
            seconds = effort.deadline - time.monotonic()
            yield None, partial(_judge, draw, seed, numbers, floor, SEARCH.value, seconds)

    bar = tqdm(total=total, unit=" codes", delay=2, leave=False, disable=not progress)
    try:
        with bar, closing(in_order(tasks(), executor, in_flight, effort.deadline)) as results:
            for verdict in (verdict for _, run in results for verdict in run):
                if verdict.number < 0:
                    raise TimeoutError
                _note(found, verdict, target)
                refusal = refusal or verdict.refusal
                bar.set_description(f"best {found.distance or 'none'}", refresh=False)
                bar.update()
                if (found.distance or 0) >= enough:
                    found.stopped = "stop_at"
                    break
    except TimeoutError:
        found.stopped = "time_limit"
    except KeyboardInterrupt:
        found.stopped = "Ctrl-C"
    if found.stopped == "count" and found.skipped == found.drawn:
        raise ValueError(f"none of {counted(found.drawn, 'draw')} gave a code: {refusal}")
    return found


def _of_dimension(draw: Draw, dimension: int, stream: Stream) -> Code | None:
    code = draw(stream)
    if getattr(code, "dimension", dimension) != dimension:
        raise HypothesisError(f"a {code} does not have the dimension {dimension}")
    return code


def _note(found: SearchResult, verdict: _Verdict, target: int) -> None:
    """A worker may have had an older best to beat, so each verdict is judged again here."""
    number, lower, upper, code, refusal, size = verdict
    found.sizes |= {size} - {0}
    if upper >= max(target, (found.distance or 0) + 1):
        if code is None:
            found.unsettled.append((number, lower, upper))
        else:
            found.code, found.distance, found.number = code, upper, number
            found.improvements.append((number, upper))
            found.unsettled = [entry for entry in found.unsettled if entry[2] > upper]
    found.drawn, found.skipped = number + 1, found.skipped + bool(refusal)


def _judge(
    draw: Draw, seed: int, numbers: range, floor: int, work: float, seconds: float
) -> list[_Verdict]:
    """The verdicts in order. If the time runs out, the last has the number -1."""
    effort, verdicts = Effort(work, "", deadline=time.monotonic() + seconds), list[_Verdict]()
    for number in numbers:
        if effort.expired:
            return [*verdicts, _Verdict(-1)]
        try:
            code = draw(random_stream(seed, number))
        except HypothesisError as error:
            verdicts.append(_Verdict(number, refusal=str(error)))
            continue
        if code is not None and not isinstance(code, Code):
            raise ValueError(f"draw must return a code or None, not {excerpt(code)}")
        if code is None or code.size == 1:
            verdicts.append(_Verdict(number, refusal="each was None or had one word"))
            continue
        bounds = code._bounds(replace(effort, floor=floor))
        if bounds.upper >= floor and not bounds.is_exact and effort.expired:
            return [*verdicts, _Verdict(-1)]
        better = bounds.is_exact and bounds.upper >= floor
        kept = code if better else None
        verdicts.append(_Verdict(number, bounds.lower, bounds.upper, kept, size=code.size))
        floor = bounds.upper + 1 if better else floor
    return verdicts
