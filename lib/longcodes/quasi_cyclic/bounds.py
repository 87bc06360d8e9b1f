"""Theorems 19 and 20 of Zeh and Ling (2015): for given parameters, and as a search."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from longcodes.algebra.cyclotomic import RootsOfUnity, cyclotomic_cosets
from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.lazy import cache
from longcodes.algebra.limits import SEARCH, excerpt, integer
from longcodes.algebra.symbols import require_field
from longcodes.classical.bch import BCHCode
from longcodes.classical.cyclic import CyclicCode
from longcodes.classical.linear_code import linear_code
from longcodes.core.code import Distance
from longcodes.core.decoder import HypothesisError

if TYPE_CHECKING:
    from longcodes.quasi_cyclic.code import QuasiCyclicCode
    from longcodes.quasi_cyclic.spectrum import Spectrum

_LONGEST_COLUMN = 9


@dataclass(frozen=True)
class SpectralBound:
    """A bound on the distance, with the progression that proves it.

    Attributes:
        delta: δ, one more than the length of the progression.
        start: Its first exponent f_1 of α; ``step`` is z_1.
        column_code: The cyclic code that fills the gaps, of length 1 for Theorem 19.
        column_start: The first exponent f_2 of β; ``column_step`` is z_2.
        eigenvalues: The exponents of α that are needed.
        eigencode_distance: The distance d_ec of the eigencode of their common eigenspace.

    >>> import longcodes as lc
    >>> code = lc.QuasiCyclicCode([["x^3 + x + 1", "0"], ["0", "x^3 + x + 1"]], 7, q=2)
    >>> bound = code.spectrum().best_bound()
    >>> bound.distance, bound.eigenvalues
    (3, (1, 2))
    """

    delta: int
    start: int
    step: int
    column_code: CyclicCode
    column_start: int
    column_step: int
    eigenvalues: tuple[int, ...]
    eigencode_distance: Distance

    @property
    def distance(self) -> int:
        """min(⌈δ/d_B⌉, d_ec), for a column code of distance d_B."""
        d_B = self.column_code.minimum_distance()
        return int(_distance(self.delta, d_B, self.eigencode_distance))


class Column(NamedTuple):
    """A column code, with a mask of the exponents of its zeros."""

    code: CyclicCode
    zeros: Array


#: The worth of a progression, from δ, d_B and d_ec. It must not fall as δ or d_ec grows.
Worth = Callable[[int, int, Distance], Distance]


def _distance(delta: int, d_B: int, d_ec: Distance) -> Distance:
    return min(-(-delta // d_B), d_ec)


def column_of(code: QuasiCyclicCode, column_code: CyclicCode | None) -> Column:
    B = CyclicCode(1, "1", code.field) if column_code is None else column_code
    if not isinstance(B, CyclicCode) or B.dimension == 0:
        raise ValueError(f"the column code must be a nonzero cyclic code, not {excerpt(B)}")
    require_field(code._F, B._F, "the column code")
    if math.gcd(B.length, code.m * code._F.order) > 1:
        raise ValueError(
            f"the column code's length {B.length} must be prime to m = {code.m} "
            f"and to q = {code._F.order}"
        )
    return Column(B, RootsOfUnity(B._F, B.length).zeros(B._coefficients))


def small_columns(code: QuasiCyclicCode) -> list[Column]:
    lengths = (n for n in range(2, _LONGEST_COLUMN + 1) if math.gcd(n, code.m * code._F.order) == 1)
    return [
        column_of(code, None),
        *(column for n in lengths for column in _bch_columns(code._F, n)),
    ]


@cache
def _bch_columns(F: Arithmetic, n: int) -> list[Column]:
    """One code for each pattern of zeros: a start and a step reach the others."""
    columns, seen = [], set[bytes]()
    for B in (BCHCode(n, d, F.field, b) for d in range(2, min(n, 3) + 1) for b in range(n)):
        zeros = RootsOfUnity(B._F, B.length).zeros(B._coefficients)
        if B.dimension and zeros.tobytes() not in seen:
            columns.append(Column(B, zeros))
            steps = (z for z in range(1, n) if math.gcd(z, n) == 1)
            seen |= {zeros[(f + z * np.arange(n)) % n].tobytes() for z in steps for f in range(n)}
    return columns


def given(
    spectrum: Spectrum,
    column: Column,
    delta: int,
    start: int = 0,
    step: int = 1,
    column_start: int = 0,
    column_step: int = 1,
) -> SpectralBound:
    m, n = spectrum._structure.code.m, column.code.length
    delta = integer(delta, "delta", 1, m * n + 1)
    f1, f2, z1, z2 = (
        integer(value, "a start or a step", -(2**31), 2**31)
        for value in (start, column_start, step, column_step)
    )
    for name, z, modulus in (("step", z1, m), ("column step", z2, n)):
        if math.gcd(z, modulus) > 1:
            raise ValueError(f"the {name} {z} must be prime to {modulus}")
    needed = [(f1 + i * z1) % m for i in range(delta - 1) if not column.zeros[(f2 + i * z2) % n]]
    for exponent in needed:
        if not spectrum.multiplicities[exponent]:
            raise HypothesisError(f"The progression needs α^{exponent}, which is no eigenvalue.")
    d_ec = spectrum.eigencode(needed).minimum_distance()
    exponents = tuple(dict.fromkeys(needed))
    return SpectralBound(delta, f1 % m, z1 % m, column.code, f2 % n, z2 % n, exponents, d_ec)


def eigencode_distances(spectrum: Spectrum) -> Callable[[frozenset[int]], Distance]:
    """d_ec as a function of the exponents, which searches each eigencode once."""
    code = spectrum._structure.code
    by_space: dict[bytes, Distance] = {}

    @cache
    def eigencode_distance(exponents: frozenset[int]) -> Distance:
        constraints = spectrum._structure.constraints(exponents)
        if len(constraints) == code.index:
            return 1
        if (space := constraints.tobytes()) not in by_space:
            rows = spectrum._structure.eigencode(exponents)
            by_space[space] = linear_code(code._F, rows).minimum_distance()
        return by_space[space]

    return eigencode_distance


def best(spectrum: Spectrum, columns: Iterable[Column], worth: Worth = _distance) -> SpectralBound:
    """The progression of most worth, and among those of the largest (δ - 1)/d_B.

    Ties go to the first column code, then the least step and the least start modulo m·n_B.
    """
    code, columns = spectrum._structure.code, list(columns)
    counts = np.array(spectrum.multiplicities)
    SEARCH.check(
        2000 * sum((code.m * len(c.zeros)) ** 2 for c in columns) // 8, "a search of {} steps"
    )

    eigencode_distance = eigencode_distances(spectrum)
    record, found = (-1, 0.0), (columns[0], 1, 0, 1)
    for column in columns:
        d_B = column.code.minimum_distance()
        for start, step, exponents in _runs(code, counts, column.zeros):
            partial = set[int]()
            if worth(len(exponents) + 1, d_B, math.inf) < record[0]:
                continue
            for size, exponent in enumerate(exponents, 1):
                if exponent >= 0:
                    partial.add(exponent)
                if (worth(size + 1, d_B, math.inf), ratio := size / d_B) > record:
                    d_ec = eigencode_distance(frozenset(partial))
                    if (score := (worth(size + 1, d_B, d_ec), ratio)) > record:
                        record, found = score, (column, size + 1, start, step)
                    # A longer progression has a smaller eigenspace, so d_ec can only fall.
                    if d_ec == 1 or worth(len(exponents) + 1, d_B, d_ec) < record[0]:
                        break
    column, delta, start, step = found
    return given(spectrum, column, delta, start, step, start, step)


def _runs(
    code: QuasiCyclicCode, counts: Array, zeros: Array
) -> Iterator[tuple[int, int, list[int]]]:
    """Each start and step modulo m·n_B, with the longest run from there that has no gap.

    A run lists the exponents that restrict the eigenspace, and -1 for the others.
    """
    m, total = code.m, code.m * len(zeros)
    for step, *_ in cyclotomic_cosets(code._F.order, total):  # conjugate steps are alike
        if math.gcd(step, total) == 1:
            path = np.arange(2 * total) * step % total
            excused, count = zeros[path % len(zeros)], counts[path % m]
            exponents = np.where(excused | (count == code.index), -1, path % m).tolist()
            gaps = np.append(np.flatnonzero(~excused & (count == 0)), 2 * total)
            ends = gaps[np.searchsorted(gaps, np.arange(total))].tolist()
            for place in np.argsort(path[:total]).tolist():
                # A run that could start one place earlier at no cost is not worth trying.
                free_before = exponents[place - 1] < 0 and ends[place - 1] != (place - 1) % total
                if ends[place] > place and not (free_before and place):
                    yield int(path[place]), step, exponents[place : min(ends[place], place + total)]
