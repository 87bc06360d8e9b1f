"""Decoding an irregular product with the decoders of its rows and columns."""

from __future__ import annotations

from typing import TYPE_CHECKING

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.affine_product.nested_lines import bands
from longcodes.affine_product.sweeps import Bands, iterate, lines_of
from longcodes.algebra.fields import Array
from longcodes.algebra.symbols import callers
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Distance
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.gmd_step import decode_inner, decode_outer

if TYPE_CHECKING:
    from longcodes.affine_product.irregular import IrregularProductCode


class LineDecoder(Decoder["IrregularProductCode"]):
    """The component decodings are those of the rows, then those of the columns."""

    def __init__(self, code: IrregularProductCode, reach: Distance = None) -> None:
        super().__init__(code, reach)
        self._rows, self._columns = _bands(code.row_codes), _bands(code.column_codes)
        self._shift = code._structure.shift.reshape(code.word_shape)

    def _cost(self) -> int:
        dearest = max(decoder._cost() for decoder, _ in self._rows + self._columns)
        return dearest * max(self.code.word_shape)

    def _arrays(self, words: Array, erased: Array | None) -> tuple[Array, Array]:
        shape = (len(words), *self.code.word_shape)
        lost = np.zeros(shape, bool) if erased is None else erased.reshape(shape).copy()
        return self._F.subtract(words.reshape(shape), self._shift), lost

    def _words(self, arrays: Array) -> Array:
        return self._F.add(arrays, self._shift).reshape(len(arrays), self.code.length)


class IrregularGMDDecoder(LineDecoder):
    """Decodes each row, and then each column by the GMD step."""

    name = "gmd"

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        arrays, lost = self._arrays(words, erased)
        (count, m, _), D = arrays.shape, min(decoder._reach for decoder, _ in self._rows)
        doubts, calls = np.zeros((count, m), np.min_scalar_type(D)), np.tile([m, 0], (count, 1))
        for decoder, band in self._rows:
            rows, doubt = decode_inner(decoder, *lines_of(arrays, lost, band))
            arrays[:, band] = rows.reshape(arrays[:, band].shape)
            doubts[:, band] = np.minimum(doubt, D).reshape(doubts[:, band].shape)
        note("rows", doubts=doubts.astype(np.int64))
        for decoder, band in self._columns:
            columns, width = arrays.swapaxes(1, 2)[:, band], band.stop - band.start
            found, _, trials = decode_outer(
                decoder, columns.reshape(-1, m), doubts.repeat(width, 0), D
            )
            columns[:] = found.reshape(columns.shape)
            calls[:, 1] += trials.reshape(count, width).sum(axis=1)
        codewords = self._words(arrays)
        ok = self.code._contains(codewords) & self._accepts(words, codewords, erased)
        return Outcome(codewords, ok, calls)


class IterativeDecoder(LineDecoder):
    """Decodes the rows and the columns in turn, until nothing changes or 16 rounds have passed.

    One round is sure to succeed if the rows with more errors than their code corrects are no
    more than every column code corrects; ``radius`` is the weight up to which that must hold.
    Far heavier errors are mostly corrected, so ``corrects`` runs the iteration to answer.

    >>> import longcodes as lc
    >>> codes = [lc.RepetitionCode(7)] * 2 + [lc.BCHCode(7, 3)] * 5
    >>> lc.IrregularProductCode(codes, codes).decoder("iterative").radius
    3
    """

    name = "iterative"

    def __init__(self, code: IrregularProductCode) -> None:
        spoilers = sorted(line.decoder().radius + 1 for line in code.row_codes)
        spoilt = min(line.decoder().radius for line in code.column_codes) + 1
        super().__init__(code, 2 * sum(spoilers[:spoilt]) - 1)

    def estimate(self, received: ArrayLike) -> galois.FieldArray:
        """The matrices after the last round, also where they are no codewords."""
        words, _, batch = self._read(received, None)
        parts = [self._decode(words[rows], None).codewords for rows in self._chunks(words)]
        return callers(self._F, received).public(
            np.concatenate(parts).reshape(batch + self.code.word_shape)
        )

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        arrays, lost = self._arrays(words, erased)
        calls = self._iterate(arrays, lost, note)
        codewords = self._words(arrays)
        return Outcome(codewords, self.code._contains(codewords) & ~lost.any(axis=(1, 2)), calls)

    def _accepts(self, words: Array, codewords: Array, erased: Array | None) -> Array:
        errors, lost = self._arrays(
            self._F.add(self._F.subtract(words, codewords), self.code._structure.shift), erased
        )
        self._iterate(errors, lost, silent)
        return np.asarray(~(errors.astype(bool) | lost).any(axis=(1, 2)))

    def _iterate(self, arrays: Array, lost: Array, note: Note) -> Array:
        def after_round(number: int, now: Array) -> None:
            note("round", number=number, word=self._F.add(now, self._shift))

        return iterate(self._rows, self._columns, arrays, lost, after_round)


def _bands(codes: tuple[LinearCode, ...]) -> Bands:
    return [(codes[band.start].decoder(), band) for band in bands(codes)]
