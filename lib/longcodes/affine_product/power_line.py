"""Algorithm 1 of Chee, Kiah, Purkayastha and Solé (2015), extended to all four noises."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from longcodes.affine_product.stuck_lines import StuckLineDecoder, StuckLines
from longcodes.algebra.fields import Array
from longcodes.core.decoder import Note, Outcome, silent
from longcodes.core.gmd_step import decode_inner
from longcodes.core.hamming import weights
from longcodes.matrix_product.product import decode_columns

if TYPE_CHECKING:
    from longcodes.affine_product.bounded_weight import BoundedWeightCode


class PowerLineDecoder(StuckLineDecoder["BoundedWeightCode"]):
    """Erase the stuck lines. What is left is a product of punctured codes: take the GMD step.

    ``radius`` counts stuck lines: any this many, of whatever kinds, are corrected.
    """

    def __init__(self, code: BoundedWeightCode) -> None:
        self._d_A, self._d_B = code.row_weights[0], code.column_weights[0]
        super().__init__(code, 2 * min(self._d_A, self._d_B) - 1)
        self._product = code.linear_code.decoder()

    def _cost(self) -> int:
        return self._product._cost()

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        # Step 1. See which lines are stuck.
        lines = self._stuck_lines(words, note)
        # Step 2. Subtract U, and decode the other rows with the impulses erased.
        rows, doubts = self._rows(words ^ self.code._structure.shift, lines)
        # Step 3. Decode the columns with the stuck rows erased, and add U back.
        codewords, ok, trials = self._columns(rows, doubts, lines.columns, note)
        calls = np.column_stack([weights(~lines.rows), trials])
        return Outcome(codewords, ok & self._explains(lines, words, codewords), calls)

    def _rows(self, words: Array, lines: StuckLines) -> tuple[Array, Array]:
        """Decode the rows that are not stuck, with the impulses erased."""
        m, n = self.code.word_shape
        received, clear = words.reshape(-1, n), np.flatnonzero(~lines.rows.ravel())
        rows, doubts = np.zeros_like(received), np.full(len(received), self._d_A)
        mask = lines.columns[clear // m] if lines.columns.any() else None
        rows[clear], doubts[clear] = decode_inner(
            self.code.rows.linear_code.decoder(), received[clear], mask
        )
        return rows.reshape(len(words), m, n), doubts.reshape(len(words), m)

    def _columns(
        self, rows: Array, doubts: Array, impulses: Array, note: Note
    ) -> tuple[Array, Array, Array]:
        """The GMD step on rows less the shift. Without i columns their distance is d_A - i."""
        shift, sizes = self.code._structure.shift, weights(impulses)
        doubts = doubts - sizes[:, None]
        note("rows", rows=rows ^ shift.reshape(rows.shape[1:]), doubts=doubts)
        codewords = np.zeros((len(rows), len(shift)), rows.dtype)
        ok, trials = np.zeros(len(rows), bool), np.zeros(len(rows), np.int64)
        for i in np.unique(sizes[sizes < self._d_A]).tolist():
            group = sizes == i
            codewords[group], ok[group], trials[group] = decode_columns(
                self._product.code, rows[group], doubts[group], self._d_A - i, note
            )
        return codewords ^ shift, ok, trials

    def _accepts(self, words: Array, codewords: Array, erased: Array | None) -> Array:
        return self._explains(self._stuck_lines(words, silent), words, codewords)

    def _explains(self, lines: StuckLines, words: Array, codewords: Array) -> Array:
        flips = weights((words != codewords) & ~lines.erased.reshape(words.shape))
        left_A, left_B = self._d_A - weights(lines.columns), self._d_B - weights(lines.rows)
        return np.asarray((left_A > 0) & (2 * flips < left_A * left_B))
