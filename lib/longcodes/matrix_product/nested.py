"""Algorithm 1 of Hernando, Lally and Ruano (2009)."""

import itertools
import math
from collections.abc import Iterator
from typing import Any, ClassVar

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.algebra.limits import SUBSETS
from longcodes.matrix_product.component_calls import Batch, CandidateDecoder
from longcodes.matrix_product.mixing import Mixing


class NestedDecoder(CandidateDecoder[Mixing]):
    """Decode one block in C_1, cancel c_1 from the others, decode the next in C_2, and so on.

    For some order of the blocks each is within its decoder's radius (Theorem 3.1), so the
    orders are tried in turn. The first block changes fastest, as in the paper's example.
    """

    name = "nested"
    _too_many: ClassVar[str] = 'the decoder "nested" is slower than "gmd": trying {} orders'

    def __init__(self, code: Any) -> None:
        mixing: Mixing = code._structure
        s, l = mixing.s, mixing.l
        SUBSETS.check(math.perm(l, s), self._too_many)
        mixing.require_nested()
        mixing.require_nonsingular_by_columns()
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
        F, mixing = self._F, self._mixing
        A, times, inverse = mixing.matrix.copy(), mixing.times, mixing.inverse
        rows = np.flatnonzero(batch.pending)
        r = batch.blocks[rows]
        for i, j in enumerate(order):
            # Step 1. Decode block j in C_i. A word for which that fails leaves the attempt.
            r[:, j], ok = self._decode_block(batch, i, j, rows, r[:, j])
            rows, r = rows[ok], r[ok]
            # Step 2. Cancel c_i from each later block, and from its column of A.
            for k in order[i + 1 :]:
                multiplier = times(inverse(A[i, j]), A[i, k : k + 1].copy())
                r[:, k] = F.subtract(r[:, k], times(multiplier[0], r[:, j]))
                A[:, k] = F.subtract(A[:, k], times(multiplier[0], A[:, j]))
                batch.note(
                    "eliminate",
                    component=i,
                    block=k,
                    source=j,
                    multiplier=multiplier,
                    word=r[:, k],
                    matrix=A[None],
                )
        # Step 3. The block decoded last is a multiple of c_s. Solve upwards, and encode.
        # Nesting puts each c_i in C_i, so the result is a codeword without a test.
        c: dict[int, Array] = {}
        for i, j in reversed(list(enumerate(order))):
            for later, part in c.items():
                r[:, j] = F.subtract(r[:, j], times(A[later, j], part))
            c[i] = times(inverse(A[i, j]), r[:, j])
        return rows, mixing.product([c[i] for i in sorted(c)], mixing.matrix)

    def _decode_block(
        self, batch: Batch, i: int, j: int, rows: Array, words: Array
    ) -> tuple[Array, Array]:
        erased = None if batch.erased is None else batch.erased[rows, j]
        codewords, ok, _ = self._call(batch, i, rows, words.copy(), erased, block=j)
        return codewords, ok
