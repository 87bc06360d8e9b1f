"""Algorithm 1 of Hernando, Lally and Ruano (2009)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.algebra.limits import SUBSETS
from longcodes.algebra.linear import matmul, right_inverse
from longcodes.classical.decoder import HypothesisError
from longcodes.matrix_product.component_calls import (
    Batch,
    CandidateDecoder,
    require_nonsingular_by_columns,
)

if TYPE_CHECKING:
    from longcodes.matrix_product.code import MatrixProductCode


class NestedDecoder(CandidateDecoder):
    """Decode one block in C_1, cancel c_1 from the others, decode the next in C_2, and so on.

    For some order of the blocks each is within its decoder's radius (Theorem 3.1), so the
    orders are tried in turn. The first block changes fastest, as in the paper's example.
    """

    name = "nested"

    def __init__(self, code: MatrixProductCode) -> None:
        s, l = code._matrix.shape
        SUBSETS.check(
            math.perm(l, s), 'the decoder "nested" is slower than "gmd": trying {} orders'
        )
        if (i := code._unnested) is not None:
            raise HypothesisError(
                f"needs nested components, but C{i + 1}, a {code.components[i]}, "
                f"is not contained in C{i}, a {code.components[i - 1]}"
            )
        require_nonsingular_by_columns(code)
        super().__init__(code)
        self._orders = sorted(
            itertools.permutations(range(l), s),
            key=lambda order: (sorted(order), [-block for block in reversed(order)]),
        )

    @property
    def most_decodings(self) -> tuple[int, ...]:
        return (len(self._orders),) * len(self._inner)

    def _candidates(self, batch: Batch) -> Iterator[tuple[Array, Array]]:
        for order in self._orders:
            batch.note("attempt", order=order)
            yield self._attempt(batch, order)

    def _attempt(self, batch: Batch, order: tuple[int, ...]) -> tuple[Array, Array]:
        F, A = self._F, self.code._matrix.copy()
        rows = np.flatnonzero(batch.pending)
        r = batch.blocks[rows]
        for i, j in enumerate(order):
            # Step 1. Decode block j in C_i. A word for which that fails leaves the attempt.
            r[:, j], ok, _ = self._call(batch, i, rows, r[:, j].copy(), block=j)
            rows, r = rows[ok], r[ok]
            # Step 2. Cancel c_i from each later block, and from its column of A.
            for k in order[i + 1 :]:
                multiplier = F.divide(A[i, k : k + 1].copy(), A[i, j])
                r[:, k] = F.subtract(r[:, k], F.multiply(multiplier, r[:, j]))
                A[:, k] = F.subtract(A[:, k], F.multiply(multiplier, A[:, j]))
                batch.note(
                    "eliminate",
                    component=i,
                    block=k,
                    source=j,
                    multiplier=multiplier,
                    word=r[:, k],
                    matrix=A[None],
                )
        # Step 3. The clean blocks are [c_1 ⋯ c_s] times the reduced columns: solve, and encode.
        # Nesting puts each c_i in C_i, so the result is a codeword without a test.
        to_codeword = matmul(F, right_inverse(F, A[:, order]), self.code._matrix)
        return rows, self.code._product([r[:, j] for j in order], to_codeword)
