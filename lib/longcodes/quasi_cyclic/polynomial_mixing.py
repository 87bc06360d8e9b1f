"""A matrix of polynomials modulo x^m - 1, as the matrix of a matrix-product code."""

import itertools
import math
from collections.abc import Sequence
from functools import reduce

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.algebra.limits import SUBSETS, excerpt
from longcodes.algebra.polynomials import Polynomial, ring, spell
from longcodes.algebra.row_polynomials import multiply_rows
from longcodes.core.decoder import HypothesisError
from longcodes.matrix_product.mixing import Mixing
from longcodes.quasi_cyclic import groebner


class PolynomialMixing(Mixing):
    """An entry is m coefficients, and the blocks are interleaved as in any quasi-cyclic code."""

    def require_nonsingular_by_columns(self) -> None:
        """Each minor of the first t rows is expanded along its last row, from those before."""
        count = sum(math.comb(self.l, t) for t in range(1, self.s + 1))
        SUBSETS.check(count, "testing {} minors of the matrix")
        R = ring(self.F)
        cycle, minors = R.cycle(self.m), dict[tuple[int, ...], Polynomial]({(): R.one})
        for t, row in enumerate(groebner.as_rows(self.F, self.matrix), 1):
            for columns in itertools.combinations(range(self.l), t):
                terms = (
                    (-1) ** (t - 1 + place)
                    * row[j]
                    * minors[columns[:place] + columns[place + 1 :]]
                    for place, j in enumerate(columns)
                )
                minor = minors[columns] = sum(terms, R.zero) % cycle
                if not minor.gcd(cycle).is_one():
                    raise HypothesisError(self._no_unit(columns, minor))

    def _no_unit(self, columns: tuple[int, ...], minor: Polynomial) -> str:
        R, named = ring(self.F), ", ".join(str(j + 1) for j in columns)
        which = (
            f"the entry in row 1 and column {named}"
            if len(columns) == 1
            else f"the minor of the first {len(columns)} rows in the columns {named}"
        )
        factor = minor.gcd(R.cycle(self.m))
        if factor.degree() <= 1000:  # a long one would take minutes to split
            factor, _ = R.factors(factor)[0]
        value, shared = (excerpt(spell(R.coefficients(f))).strip("'") for f in (minor, factor))
        why = "is zero" if minor.is_zero() else f"is {value}, which has the factor {shared}"
        return f"needs minors that are units modulo x^{self.m} - 1, but {which} {why}"

    def blocks(self, words: Array) -> Array:
        return words.reshape(len(words), self.m, self.l).swapaxes(1, 2)

    def product(self, parts: Sequence[Array], matrix: Array) -> Array:
        columns = matrix.swapaxes(0, 1)
        blocks = [reduce(self.F.add, map(self.times, column, parts)) for column in columns]
        return np.stack(blocks, axis=-1).reshape(len(parts[0]), self.m * self.l)

    def times(self, entry: Array, values: Array) -> Array:
        if not entry[1:].any():
            return self.F.multiply(entry[0], values)
        product = multiply_rows(self.F, values, entry, 2 * self.m)
        return self.F.add(product[:, : self.m], product[:, self.m :])

    def inverse(self, entry: Array) -> Array:
        R = ring(self.F)
        _, inverse, _ = R(entry).xgcd(R.cycle(self.m))
        return R.coefficients(inverse % R.cycle(self.m), self.m)
