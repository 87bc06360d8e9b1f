"""Decoding any matrix-product code, as a generalised concatenated code."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array, look_up
from longcodes.algebra.linear import combine, right_inverse
from longcodes.classical.linear_code import LinearCode
from longcodes.core.decoder import Note, Outcome, silent
from longcodes.core.gmd_step import decode_inner, decode_outer
from longcodes.matrix_product.component_calls import MatrixProductDecoder
from longcodes.matrix_product.mixing import ScalarMixing

if TYPE_CHECKING:
    from longcodes.matrix_product.code import MatrixProductCode

_TABLE_ROWS = 2**16


class GMDDecoder(MatrixProductDecoder[ScalarMixing]):
    """From level s down to 1: decode each of the m rows in the code of the first i rows of A,
    decode their i-th message symbols in C_i by the GMD step, and subtract.

    This is the method of Blokh and Zyablov; Blomqvist, Gnilke and Greferath (2020) apply it to
    matrix-product codes.
    """

    name = "gmd"

    def __init__(self, code: MatrixProductCode) -> None:
        code._structure.require_full_rank()
        super().__init__(code)
        self._levels = [
            _Level(code._F, rows, self._mixing.matrix[:i])
            for i, rows in enumerate(self._mixing.row_codes, 1)
        ]

    @property
    def most_decodings(self) -> tuple[int, ...]:
        # Without erasures a doubt is even or D, and each trial erases more than the one before.
        pairs = zip(self._levels, self._inner, strict=True)
        return tuple(min((level.D + 1) // 2, decoder._reach) for level, decoder in pairs)

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        F, mixing = self._F, self._mixing
        rest, lost = words, None if erased is None else mixing.blocks(erased)
        ok, calls = np.ones(len(words), bool), np.zeros((len(words), len(self._inner)), np.int64)
        for i, level in reversed(list(enumerate(self._levels))):
            rows = slice(None) if ok.all() else np.flatnonzero(ok)
            symbols, doubts = level.read(
                mixing.blocks(rest)[rows], None if lost is None else lost[rows]
            )
            if note is not silent:
                note("rows", component=i, symbols=symbols, doubts=doubts.astype(np.int64))
            c = F.zeros(len(words), mixing.m)
            c[rows], ok[rows], calls[rows, i] = decode_outer(
                self._inner[i], symbols, doubts, level.D, partial(note, component=i)
            )
            rest = F.subtract(rest, mixing.product([c], mixing.matrix[i : i + 1]))
        codewords = F.subtract(words, rest)
        return Outcome(codewords, ok & self._accepts(words, codewords, erased), calls)


class _Level:
    """Reads the last message symbol, and the doubt in it, from each row of a word."""

    def __init__(self, F: Arithmetic, row_code: LinearCode, matrix: Array) -> None:
        self._F, self._decoder = F, row_code.decoder()
        self.D = self._decoder._reach
        self._last_symbol = right_inverse(F, matrix)[:, -1]
        # A short row is one of few, counting an erasure as the symbol q: decode each just once.
        self._base, self._table = F.order + 1, None
        if (count := self._base**row_code.length) <= _TABLE_ROWS:
            rows = (
                np.arange(count)[:, None] // self._base ** np.arange(row_code.length) % self._base
            )
            self._table = self._decode((rows % F.order).astype(F.dtype), rows == F.order)

    def _decode(self, rows: Array, erased: Array | None) -> tuple[Array, Array]:
        codewords, doubts = decode_inner(self._decoder, rows, erased)
        return np.ascontiguousarray(combine(self._F, self._last_symbol, codewords.T)), doubts

    def read(self, blocks: Array, erased: Array | None) -> tuple[Array, Array]:
        count, l, m = blocks.shape
        if self._table is None:
            mask = None if erased is None else erased.swapaxes(1, 2).reshape(-1, l)
            symbols, doubts = self._decode(blocks.swapaxes(1, 2).reshape(-1, l), mask)
            return symbols.reshape(count, m), doubts.reshape(count, m)
        index = np.zeros((count, m), np.min_scalar_type(self._base**l))
        for j in reversed(range(l)):
            index *= self._base
            digit = blocks[:, j].astype(index.dtype, copy=False)
            index += digit if erased is None else np.where(erased[:, j], self._F.order, digit)
        return look_up(self._table[0], index), look_up(self._table[1], index)
