"""What a search shows about a distance, and what a code remembers of it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import galois
import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.lazy import lock_for
from longcodes.algebra.limits import LimitError

#: An ``int``, or ``math.inf`` for a code with one word.
Distance = Any
_UNITS = {"year": 365.25 * 86400, "day": 86400, "hour": 3600, "minute": 60, "second": 1}


class DistanceNotFoundError(LimitError):
    """The search stopped with ``lower`` ≤ d ≤ ``upper``.

    Attributes:
        word: The lightest word found, of weight ``upper``; for a code that is not linear, a
            difference of two codewords. ``None`` if the code is too large to look for one.
        seconds: About how long one core would take to prove that no word is lighter, or ``None``.

    >>> import longcodes as lc
    >>> code = lc.LinearCode(lc.BCHCode(255, 31).generator_matrix)
    >>> try:
    ...     code.minimum_distance(time_limit=0)
    ... except lc.DistanceNotFoundError as error:
    ...     error.lower <= 31 <= error.upper, code.contains(error.word)
    (True, np.True_)
    """

    def __init__(
        self,
        lower: int,
        upper: int,
        reason: str,
        word: galois.FieldArray | None = None,
        seconds: float | None = None,
    ) -> None:
        super().__init__(lower, upper, reason)
        self.lower, self.upper, self.reason = lower, upper, reason
        self.word, self.seconds = word, seconds

    def __str__(self) -> str:
        why = Bounds(self.lower, self.upper, None, self.reason, self.seconds).explanation
        return f"the minimum distance is between {self.lower} and {self.upper}: {why}"


@dataclass(frozen=True)
class Bounds:
    """The distance lies from ``lower`` to ``upper``, which is the weight of the flat ``word``.

    If they differ, ``reason`` says why, and the rest would take ``seconds`` on one core.
    """

    lower: Distance
    upper: Distance
    word: Array | None = None
    reason: str = ""
    seconds: float | None = None

    @classmethod
    def of(cls, lightest: Array, weight: int | None = None) -> Bounds:
        """Those that a lightest word gives. Its weight is Hamming's, unless it is given."""
        weight = int(np.count_nonzero(lightest)) if weight is None else weight
        return cls(weight, weight, lightest)

    @classmethod
    def least(cls, parts: Iterable[Bounds]) -> Bounds:
        """Those of a code whose distance is the least of these. The first lightest word wins."""
        listed = list(parts)
        best = min(listed, key=lambda part: part.upper)
        lower = min(part.lower for part in listed)
        return replace(best, lower=lower).waiting_for(p for p in listed if p.lower < best.upper)

    def waiting_for(self, parts: Iterable[Bounds]) -> Bounds:
        """These bounds, with the reason and the time of the parts that are not settled."""
        open_ = [part for part in parts if not part.is_exact]
        times = [part.seconds for part in open_ if part.seconds is not None]
        seconds = sum(times) if open_ and len(times) == len(open_) else None
        return replace(self, reason=open_[0].reason if open_ else "", seconds=seconds)

    def mapped(self, image: Callable[[Array], Array], factor: Distance = 1) -> Bounds:
        """Those of the code's image under a map that multiplies each weight by ``factor``."""
        word = None if self.word is None else image(self.word)
        return replace(self, lower=self.lower * factor, upper=self.upper * factor, word=word)

    def times(self, F: Arithmetic, other: Bounds) -> Bounds:
        """Those of the Kronecker products of the two codes' words."""
        word = None
        if self.word is not None and other.word is not None:
            word = F.multiply(self.word[:, None], other.word).ravel()
        product = Bounds(self.lower * other.lower, self.upper * other.upper, word)
        return product.waiting_for([self, other])

    @property
    def is_exact(self) -> bool:
        return bool(self.lower == self.upper)

    @property
    def explanation(self) -> str:
        if self.seconds is None:
            return self.reason
        return f"{self.reason}. The rest would take {duration(self.seconds)} on one core"

    def __str__(self) -> str:
        text = str(self.lower) if self.is_exact else f"{self.lower} ≤ d ≤ {self.upper}"
        return text.replace("inf", "∞")


@dataclass
class Knowledge:
    """All that a code has learnt of its distance. Nothing in it is ever taken back."""

    #: Whether the construction guarantees a distance.
    has_design: bool
    #: Whether, without a design, it falls back on a bound when a brief search does not end.
    settles_for_bound: bool
    #: The outcome of a search that ended.
    exact: Bounds | None = None
    #: The designed distance, once it has been asked for.
    designed: Distance | None = None
    #: The most that any search has proved.
    proved: Distance = 1
    #: The outcome of the search that found the lightest word so far.
    lightest: Bounds | None = None

    @property
    def needs_search(self) -> bool:
        """Whether there is no designed distance without the exact one."""
        return not (self.has_design or self.settles_for_bound)

    def learn(self, found: Bounds) -> Bounds:
        """Note the outcome of a search. The first lightest word stays."""
        with lock_for(id(self)):
            self.proved = max(self.proved, found.lower)
            if found.word is not None and (not self.lightest or found.upper < self.lightest.upper):
                self.lightest = found
            if found.is_exact and self.exact is None:
                self.exact = found
        return self.exact or found


def duration(seconds: float) -> str:
    """A time to one figure.

    >>> duration(0.2), duration(5000), duration(1e9), duration(1e30)
    ('about 1 second', 'about 1 hour', 'about 30 years', 'about 10^23 years')
    """
    unit = next((unit for unit, size in _UNITS.items() if seconds >= size), "second")
    count = max(1, seconds / _UNITS[unit])
    if count >= 10**6:
        return f"about 10^{round(math.log10(count))} {unit}s"
    rounded = int(round(count, -int(math.log10(count))))
    return f"about {rounded:,} {unit}{'s' * (rounded > 1)}"
