"""The weights that a code can have, from the inner products of its rows."""

from typing import NamedTuple

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.linear import matmul, rank


class Weights(NamedTuple):
    """Every weight is 0 or ``residue`` modulo ``modulus``."""

    modulus: int = 1
    residue: int = 0

    def round_up(self, bound: int) -> int:
        return bound + min(-bound % self.modulus, (self.residue - bound) % self.modulus)


def even_weights(F: Arithmetic, rows: Array) -> Weights:
    even = F.order == 2 and not (rows.sum(axis=1) % 2).any()
    return Weights(2 if even else 1)


def possible_weights(F: Arithmetic, rows: Array) -> Weights:
    """The weight of a word is its product with itself: modulo 3 over GF(3), and modulo 2 over
    GF(2) and, with one factor conjugated, over GF(4).

    If the matrix of the rows' products is zero, so is that of any two words. If it has rank 1,
    one more position makes it zero, and the weights fall short of multiples by the same amount.
    Binary words with an even overlap add their weights modulo 4.
    """
    if F.order > 4:
        return Weights()
    products = matmul(F, rows, (F.power(rows, 2) if F.order == 4 else rows).T)
    if F.order == 4:
        return Weights(1 if products.any() else 2)
    modulus = 4 if F.order == 2 else 3
    residues = set((np.count_nonzero(rows, axis=1) % modulus).tolist()) - {0}
    residue = max(residues, default=0)
    if len(residues) <= 1 and rank(F, products) == bool(residue) and (modulus, residue) != (4, 2):
        return Weights(modulus, residue)
    return even_weights(F, rows)
