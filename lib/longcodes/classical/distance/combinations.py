"""The combinations of a given number of rows, searched by meeting in the middle."""

import itertools
import math
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.linear import combine
from longcodes.classical.distance.kernels import closest_pair, pack

_TABLE_SYMBOLS = 2**26
_TASK_PAIRS = 2**25
_PIECE_WORK = 10**5  # what a call of the kernel costs besides its pairs


def count_combinations(q: int, rows: int, weight: int) -> int:
    """How many ways there are to combine ``weight`` of the rows with nonzero coefficients."""
    return int(math.comb(rows, weight) * (q - 1) ** weight)


def combinations(F: Arithmetic, rows: Array, weight: int) -> Array:
    """Those combinations, ordered so that the ones within the first j rows come first."""
    words = F.zeros(1, rows.shape[1])
    if weight:
        multiples = F.multiply(np.arange(1, F.order)[:, None], rows[:, None])
    for used in range(weight):
        pieces = [words[:0]]
        for j in range(used, len(rows)):
            earlier = words[: count_combinations(F.order, j, used)]
            pieces.append(F.add(earlier[:, None], multiples[j]).reshape(-1, rows.shape[1]))
        words = np.concatenate(pieces)
    return words


class _Table(NamedTuple):
    words: Array
    packed: Array


class _Run(NamedTuple):
    """Some middle rows, and some of the pieces into which their combinations are cut.

    A piece is one choice of their coefficients, with one slice of the smaller table.
    """

    chosen: tuple[int, ...]
    pieces: range


class Combinations:
    """All combinations of ``weight`` rows, up to a scalar.

    ``rows`` ends in an identity matrix, so only the columns before it need comparing. The first
    and the last rows of a combination come from two tables; the middle ones are looped over.
    """

    def __init__(self, F: Arithmetic, rows: Array, weight: int) -> None:
        self._F, self._rows, self._weight = F, rows, weight
        dimension, length = rows.shape
        self._checks = length - dimension
        self._head, self._tail = self._fitting((weight - 1) // 2), self._fitting(weight // 2)
        #: The machine words that are compared for one combination.
        self.cost = word_cost(F.order, self._checks)

    def __reduce__(self) -> tuple[object, ...]:
        """A worker makes the tables itself, and keeps them for its next task."""
        return _remembered, (self._F, self._rows.tobytes(), len(self._rows), self._weight)

    def tasks(self, work: int = 0) -> Iterator[tuple[int, Callable[[], Array]]]:
        """Tasks of about this much work, with their sizes. Each returns its lightest word."""
        runs, words, spent = list[_Run](), 0, 0
        for size, run in self._runs(work):
            runs.append(run)
            words, spent = words + size, spent + size * self.cost + len(run.pieces) * _PIECE_WORK
            if spent >= work:
                yield words, partial(self._lightest, runs)
                runs, words, spent = [], 0, 0
        if runs:
            yield words, partial(self._lightest, runs)

    def _fitting(self, weight: int) -> int:
        dimension, length = self._rows.shape
        while count_combinations(self._F.order, dimension, weight) * length > _TABLE_SYMBOLS:
            weight -= 1
        return weight

    @cached_property
    def _tables(self) -> list[_Table]:
        sides = (self._rows, self._head), (self._rows[::-1], self._tail)
        tables = (combinations(self._F, rows, weight) for rows, weight in sides)
        return [_Table(words, pack(words[:, : self._checks], self._F.order)) for words in tables]

    def _sizes(self, chosen: tuple[int, ...]) -> tuple[int, int]:
        """How many words of each table lie outside the chosen rows."""
        q, after = self._F.order, len(self._rows) - 1 - chosen[-1]
        return count_combinations(q, chosen[0], self._head), count_combinations(
            q, after, self._tail
        )

    def _slicing(self, chosen: tuple[int, ...]) -> tuple[int, int]:
        """The size and the number of the slices."""
        fewer, more = sorted(self._sizes(chosen))
        step = min(fewer, max(1, _TASK_PAIRS // (more * self.cost)))
        return step, -(-fewer // step)

    def _runs(self, work: int) -> Iterator[tuple[int, _Run]]:
        between = self._weight - self._head - self._tail
        middle = range(self._head, len(self._rows) - self._tail)
        for chosen in itertools.combinations(middle, between):
            (fewer, more), (step, slices) = sorted(self._sizes(chosen)), self._slicing(chosen)
            count = (self._F.order - 1) ** (between - 1) * slices
            most = max(1, work // (step * more * self.cost + _PIECE_WORK))
            for start in range(0, count, most):
                stop = min(start + most, count)
                before, after = (n // slices * fewer + n % slices * step for n in (start, stop))
                yield (after - before) * more, _Run(chosen, range(start, stop))

    def _lightest(self, runs: list[_Run]) -> Array:
        return min((word for run in runs for word in self._winners(run)), key=np.count_nonzero)

    def _winners(self, run: _Run) -> Iterator[Array]:
        """The lightest word of each piece."""
        F = self._F
        rows = self._rows[list(run.chosen)]
        base = self._F.order - 1
        sizes, (step, slices) = self._sizes(run.chosen), self._slicing(run.chosen)
        few, many = self._tables if sizes[0] <= sizes[1] else self._tables[::-1]
        for choice, part in (divmod(piece, slices) for piece in run.pieces):
            coefficients = [1 + choice // base**place % base for place in range(len(rows))][::-1]
            ends = few.words[part * step : min((part + 1) * step, min(sizes))]
            shifted = F.add(ends, combine(F, coefficients, rows))
            # The weight of a - b is their distance, and each table holds -b along with b.
            packed = pack(shifted[:, : self._checks], F.order)
            _, i, j = closest_pair(packed, many.packed, max(sizes))
            yield F.subtract(shifted[i], many.words[j])


def word_cost(q: int, checks: int) -> int:
    return (q - 1).bit_length() * max(1, -(-checks // 64))


@lru_cache(maxsize=2)
def _remembered(F: Arithmetic, symbols: bytes, dimension: int, weight: int) -> Combinations:
    return Combinations(F, np.frombuffer(symbols, F.dtype).reshape(dimension, -1).copy(), weight)
