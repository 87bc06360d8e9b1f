"""How long a search for a distance may take, where it runs, and what it says meanwhile."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from numbers import Real

from longcodes.algebra.limits import SEARCH, excerpt, integer
from longcodes.algebra.tasks import checked_executor

Progress = bool | Callable[[int, int], object]

#: The work, in machine words compared, that any search may do. It is about a second's worth.
#: ``designed_distance`` stops here on every machine, so changing it changes results.
BRIEF_WORK = 2 * 10**9


@dataclass(frozen=True)
class Effort:
    work: float
    #: Why the search stopped, if it does so before the end.
    shortfall: str
    seconds: float = math.inf
    deadline: float = math.inf
    progress: Progress = False
    executor: Executor | None = None
    in_flight: int = 8
    #: The caller has no use for a code with a word lighter than ``floor``, and needs no proof of
    #: more than ``goal``.
    floor: float = 0
    goal: float = math.inf
    #: Whether to use no structure but that of a :class:`CyclicCode` and of even weights. The
    #: designed distance of a cyclic code depends on whether this search ends, so it never changes.
    plain: bool = False
    #: How many times heavier the words searched are than the words that the user asked about.
    scale: int = 1

    @classmethod
    def brief(cls, *, plain: bool = False) -> Effort:
        shortfall = (
            "this code has no design, and a brief search does not settle its distance; "
            "minimum_distance() searches for longer, and its answer is kept; "
            "decoder(radius=…) needs only the lower bound"
        )
        return cls(BRIEF_WORK, shortfall, plain=plain)

    @classmethod
    def of(
        cls,
        time_limit: float | None,
        progress: Progress,
        executor: Executor | None = None,
        in_flight: int = 8,
    ) -> Effort:
        shortfall = f"the rest of the search is past {SEARCH.advice}, or give a time_limit"
        effort = cls(
            SEARCH.value,
            shortfall,
            progress=progress,
            executor=checked_executor(executor),
            in_flight=integer(in_flight, "in_flight", 1),
        )
        if time_limit is None:
            return effort
        seconds: object = time_limit
        if not isinstance(seconds, Real) or not time_limit >= 0:
            raise ValueError(f"time_limit must be a number of seconds, not {excerpt(time_limit)}")
        return replace(
            effort,
            work=math.inf,
            shortfall=f"the time limit of {time_limit:g} s ran out",
            seconds=time_limit,
            deadline=time.monotonic() + time_limit,
        )

    def for_part(self) -> Effort:
        """The effort for a part of the code, whose bounds are not those that the caller wants."""
        return replace(self, progress=self.progress is True, floor=0, goal=math.inf)

    def scaled(self, factor: int) -> Effort:
        """The effort for an image of the code in which every weight is ``factor`` times as much."""
        return replace(self, scale=factor, floor=self.floor * factor, goal=self.goal * factor)

    def report(self, lower: int, upper: int) -> str:
        """Tell the caller's function the bounds, and return them as text."""
        lower, upper = -(-lower // self.scale), upper // self.scale
        if callable(self.progress):
            self.progress(lower, upper)
        return f"{lower} ≤ d ≤ {upper}"

    @property
    def expired(self) -> bool:
        return time.monotonic() >= self.deadline
