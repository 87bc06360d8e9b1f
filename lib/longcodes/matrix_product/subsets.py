"""Algorithm 2 of Hernando and Ruano (2013)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.algebra.limits import SUBSETS
from longcodes.algebra.linear import combine, right_inverse
from longcodes.core.decoder import HypothesisError
from longcodes.core.hamming import distances
from longcodes.matrix_product.component_calls import Batch
from longcodes.matrix_product.listing import ListDecoder

if TYPE_CHECKING:
    from longcodes.matrix_product.code import MatrixProductCode


class SubsetsDecoder(ListDecoder):
    """Find c_s, …, c_1 in turn. Any i blocks give c_i, so try every set J of i blocks.

    The lightest such set holds at most i/l of the errors (Theorem 5.2), hence the hypothesis
    d_i ≥ i·d_1. Every distinct answer is kept as a candidate for the next level.
    """

    name = "subsets"

    def __init__(self, code: MatrixProductCode) -> None:
        F, A = code._F, code._structure.matrix
        s, l = A.shape
        branches = math.prod(math.comb(l, i) for i in range(1, s + 1))
        SUBSETS.check(branches, 'the decoder "subsets" is slower than "gmd": trying {} choices')
        code._structure.require_nonsingular_by_columns()
        first = code.components[0].designed_distance
        for i, component in enumerate(code.components[1:], 2):
            if (distance := component.designed_distance) < i * first:
                raise HypothesisError(
                    f"needs d{i} ≥ {i}·d1 = {i}·{first} = {i * first}, but d{i} = {distance}"
                )
        super().__init__(code)
        #: For each level, the sets J, each with the solution of A_J x = (0, …, 0, 1).
        self._solutions = [
            {J: right_inverse(F, A[:i, J])[:, -1] for J in itertools.combinations(range(l), i)}
            for i in range(1, s + 1)
        ]

    @property
    def most_decodings(self) -> tuple[int, ...]:
        sets = [len(level) for level in self._solutions]
        return tuple(math.prod(sets[i:]) for i in range(len(sets)))

    def _blocks_combined(self, i: int) -> int:
        return i + 1

    def _candidates(self, batch: Batch) -> Iterator[tuple[Array, Array]]:
        # A candidate is a row of the batch, with its word less the levels found so far.
        words = batch.blocks.reshape(len(batch.blocks), self.code.length)
        rows, rest = np.arange(len(words)), words
        for i in range(len(self._solutions) - 1, 0, -1):
            found = list(self._level(batch, i, rows, rest))
            rows, rest = (np.concatenate(column) for column in zip(*found, strict=True))
        for owners, errors in self._level(batch, 0, rows, rest):
            yield owners, self._F.subtract(words[owners], errors)

    def _level(
        self, batch: Batch, i: int, rows: Array, rest: Array
    ) -> Iterator[tuple[Array, Array]]:
        """For each set J, the new values of c_i that it gives, subtracted from their words."""
        F, earlier = self._F, list[tuple[Array, Array]]()
        for J, x in self._solutions[i].items():
            if not (left := batch.pending[rows]).all():
                rows, rest = rows[left], rest[left]
                earlier = [(c[left], ok[left]) for c, ok in earlier]
            # Step 1. Combine the blocks in J so that c_i alone is left, and decode that in C_i.
            word = combine(F, x, (self._mixing.blocks(rest)[:, j] for j in J))
            c, new, _ = self._call(batch, i, rows, word, blocks=J, solution=x[None])
            # Step 2. Keep each answer that is new, and subtract a_ij·c_i from each block j.
            for other, ok in earlier:
                new = new & ~(ok & (distances(c, other) == 0))
            earlier.append((c, new))
            level = self._mixing.product([c[new]], self._mixing.matrix[i : i + 1])
            yield rows[new], F.subtract(rest[new], level)
