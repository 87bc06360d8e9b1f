"""Section 3 and Algorithm 1 of Hernando and Ruano (2013)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.algebra.linear import combine
from longcodes.core.decoder import HypothesisError
from longcodes.matrix_product.component_calls import Batch
from longcodes.matrix_product.listing import ListDecoder

if TYPE_CHECKING:
    from longcodes.matrix_product.code import MatrixProductCode


class RightInverseDecoder(ListDecoder):
    """Read c_2, …, c_s off r·B, where AB = I; then find c_1 in one of the blocks.

    A column of r·B collects the errors of all l blocks, hence the hypothesis d_i ≥ l·d_1. Some
    block holds at most an l-th of the errors, which C_1 can correct.
    """

    name = "right-inverse"

    def __init__(self, code: MatrixProductCode) -> None:
        code._structure.require_full_rank()
        if not (first_row := code._structure.matrix[0]).all():
            column = int(first_row.argmin()) + 1
            raise HypothesisError(f"divides by the first row, which is zero in column {column}")
        l, first = len(first_row), code.components[0].designed_distance
        for i, component in enumerate(code.components[1:], 2):
            if (distance := component.designed_distance) < l * first:
                raise HypothesisError(
                    f"needs d{i} ≥ l·d1 = {l}·{first} = {l * first}, but d{i} = {distance}"
                )
        super().__init__(code)

    @property
    def most_decodings(self) -> tuple[int, ...]:
        s, l = self._mixing.matrix.shape
        return (l, *[1] * (s - 1))

    def _blocks_combined(self, i: int) -> int:
        return self._mixing.l if i else 1

    def _candidates(self, batch: Batch) -> Iterator[tuple[Array, Array]]:
        F, A, B = self._F, self._mixing.matrix, self._mixing.right_inverse
        batch.note("right inverse", matrix=B[None])
        rows, c = np.flatnonzero(batch.pending), list[Array]()
        # Step 1. Column i of r·B is c_i plus errors: decode it in C_i.
        for i in range(1, len(A)):
            word = combine(F, B[:, i], batch.blocks.swapaxes(0, 1))[rows]
            decoded, ok, _ = self._call(batch, i, rows, word, combination=B[None, :, i])
            rows, c = rows[ok], [part[ok] for part in (*c, decoded)]

        for j in range(A.shape[1]):
            left = batch.pending[rows]
            rows, c = rows[left], [part[left] for part in c]
            # Step 2. Subtract c_2, …, c_s from block j.
            rest = combine(F, (1, *F.negative(A[1:, j])), (batch.blocks[rows, j], *c))
            # Step 3. Decode what is left in C_1, and propose the codeword.
            first, ok, _ = self._call(batch, 0, rows, F.divide(rest, A[0, j]), block=j)
            yield rows[ok], self._mixing.product([part[ok] for part in (first, *c)], A)
