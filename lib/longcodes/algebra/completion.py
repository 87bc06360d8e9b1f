"""Solving a few linear conditions on long vectors, without the matrix of the conditions."""

from collections.abc import Callable, Iterator

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.limits import MATRIX_ENTRIES
from longcodes.algebra.linear import matmul, right_inverse, row_reduce

#: A linear function of a batch of rows.
Map = Callable[[Array], Array]
_SLICE_SYMBOLS = 2**22


def unit_vectors(F: Arithmetic, places: Array, size: int, width: int) -> Iterator[Array]:
    """The unit vectors of these places, in batches whose images of that width are small."""
    step = max(1, _SLICE_SYMBOLS // max(width, size, 1))
    for start in range(0, len(places), step):
        chosen = places[start : start + step]
        units = F.zeros(len(chosen), size)
        units[np.arange(len(chosen)), chosen] = 1
        yield units


class Completion:
    """Changes a vector at the ``pivots`` so that its ``defect`` is zero.

    The pivots are the first of the ``candidates`` whose unit vectors have independent defects.
    The search for them stops when it has ``most``.
    """

    def __init__(
        self, F: Arithmetic, defect: Map, candidates: Array, size: int, most: int, width: int
    ) -> None:
        MATRIX_ENTRIES.check(min(most, len(candidates)) ** 2, "a system of {} coefficients")
        self._F, self._defect = F, defect
        self.pivots, columns, kept = candidates[:0], candidates[:0], F.zeros(0, 0)
        for units in unit_vectors(F, candidates if most else candidates[:0], size, width):
            defects = defect(units)
            if (useful := np.asarray(defects.any(axis=1))).any():
                # Only the coordinates that were nonzero so far are kept.
                wider = np.union1d(columns, np.flatnonzero(defects.any(axis=0)))
                MATRIX_ENTRIES.check(len(kept) * len(wider), "a system of {} coefficients")
                kept = spread(np.searchsorted(wider, columns), len(wider), kept)
                kept, columns = np.vstack([kept, defects[useful][:, wider]]), wider
                places = np.concatenate([self.pivots, units[useful].argmax(axis=1)])
                independent = row_reduce(F, kept.T)[1]
                self.pivots, kept = places[independent], kept[independent]
            if len(kept) == most:
                break
        telling = row_reduce(F, kept)[1]
        self._columns = columns[telling]
        self._solution = F.negative(right_inverse(F, kept[:, telling]))

    def __call__(self, vectors: Array) -> Array:
        if not len(self.pivots):
            return vectors
        change = matmul(self._F, self._defect(vectors)[:, self._columns], self._solution)
        completed = vectors.copy()
        completed[:, self.pivots] = self._F.add(vectors[:, self.pivots], change)
        return completed


def spread(places: Array, size: int, rows: Array) -> Array:
    """Rows of this size that hold the given ones at these places, and zeros elsewhere."""
    out = np.zeros((len(rows), size), rows.dtype)
    out[:, places] = rows
    return out


def chained(*maps: Map) -> Map:
    """One map after the other. Unlike a closure, it can be pickled."""
    return _Chain(maps)


class _Chain:
    def __init__(self, maps: tuple[Map, ...]) -> None:
        self._maps = maps

    def __call__(self, rows: Array) -> Array:
        for step in self._maps:
            rows = step(rows)
        return rows


def taken(places: Array, rows: Array) -> Array:
    return rows.take(places, axis=1)
