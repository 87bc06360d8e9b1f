"""The classical product of two linear codes."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.algebra.limits import code_length
from longcodes.algebra.linear import kronecker
from longcodes.classical.forms import SystematicForm
from longcodes.classical.linear_code import LinearCode, require_factors
from longcodes.core.code import Code, Distance, DistanceOf, bounds_of_parts
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.effort import Effort
from longcodes.core.gmd_step import decode_inner, decode_outer
from longcodes.core.knowledge import Bounds

_SYSTEMATIC_ENTRIES = 2**20


def along_rows(function: Callable[[Array], Array], arrays: Array) -> Array:
    """Apply a function of a batch of words to the rows of a batch of matrices."""
    count, rows, columns = arrays.shape
    result = function(arrays.reshape(count * rows, columns))
    return result.reshape(count, rows, *result.shape[1:])


def along_columns(function: Callable[[Array], Array], arrays: Array) -> Array:
    return along_rows(function, arrays.swapaxes(1, 2)).swapaxes(1, -1)


class ProductCode(LinearCode):
    """The matrices with every row in ``row_code`` and every column in ``column_code``.

    A word lists the rows one after the other, and so does a message. Lengths, dimensions and
    distances multiply, and the decoder reaches half that distance with the two codes' own.

    >>> import longcodes as lc
    >>> lc.ProductCode(lc.BCHCode(15, 5), lc.BCHCode(7, 3)).decoder()
    gmd decoder of radius 7 for the [105, 28, ≥15] product code over GF(2)
    """

    _kind = "product code"
    _has_design = True

    def __init__(self, row_code: LinearCode, column_code: LinearCode) -> None:
        require_factors(row_code, column_code)
        Code.__init__(self, row_code._F, code_length(row_code.length * column_code.length))
        self.row_code, self.column_code = row_code, column_code
        self.dimension = row_code.dimension * column_code.dimension

    def _arrays(self, words: Array) -> Array:
        return words.reshape(len(words), self.column_code.length, self.row_code.length)

    def _build_generator(self) -> Array:
        return kronecker(self._F, self.column_code._generator, self.row_code._generator)

    def _encode(self, messages: Array) -> Array:
        arrays = messages.reshape(
            len(messages), self.column_code.dimension, self.row_code.dimension
        )
        arrays = along_rows(self.row_code._encode, along_columns(self.column_code._encode, arrays))
        return arrays.reshape(len(messages), self.length)

    def _unencode(self, codewords: Array) -> Array:
        arrays = along_rows(self.row_code._unencode, self._arrays(codewords))
        return along_columns(self.column_code._unencode, arrays).reshape(
            len(arrays), self.dimension
        )

    def _contains(self, words: Array) -> Array:
        rows = along_rows(self.row_code._contains, self._arrays(words))
        columns = along_columns(self.column_code._contains, self._arrays(words))
        return np.asarray(rows.all(axis=1) & columns.all(axis=1))

    def _systematic_form(self) -> SystematicForm:
        rows, columns = self.row_code.systematic(), self.column_code.systematic()
        pivots = np.add.outer(columns._form.pivots * rows.length, rows._form.pivots)
        return SystematicForm(pivots.ravel(), ProductCode(rows, columns)._encode)

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        return distance_of(self.row_code) * distance_of(self.column_code)

    def _search(self, effort: Effort) -> Bounds:
        factors = self.column_code, self.row_code
        column, row = bounds_of_parts(factors, effort)
        return column.times(self._F, row)

    def _choose_decoder(self) -> Decoder[Any]:
        return ProductDecoder(self)

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {ProductDecoder.name: ProductDecoder}


class ProductDecoder(Decoder[ProductCode]):
    """Decode the rows; their messages' columns lie in the column code, and take the GMD step.

    The component decodings are those of the row code, then those of the column code.
    """

    name = "gmd"

    def __init__(self, code: ProductCode) -> None:
        super().__init__(code)
        self._rows, self._columns = code.row_code.decoder(), code.column_code.decoder()

    def _cost(self) -> int:
        return self.code.column_code.length * max(self._rows._cost(), self._columns._cost())

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        m, n = self.code.column_code.length, self.code.row_code.length
        mask = None if erased is None else erased.reshape(-1, n)
        rows, doubts = decode_inner(self._rows, words.reshape(-1, n), mask)
        rows, doubts = rows.reshape(-1, m, n), doubts.reshape(-1, m)
        note("rows", rows=rows, doubts=doubts.astype(np.int64))
        codewords, ok, trials = decode_columns(self.code, rows, doubts, self._rows._reach, note)
        calls = np.column_stack([np.full(len(words), m), trials])
        return Outcome(codewords, ok & self._accepts(words, codewords, erased), calls)


def decode_columns(
    code: ProductCode, rows: Array, doubts: Array, D: int, note: Note
) -> tuple[Array, Array, Array]:
    """From decoded rows of a code of distance D: flat codewords, successes and trials."""
    (count, m, n), k = rows.shape, code.row_code.dimension
    # A systematic message is read off a row for free, but it takes a generator matrix.
    row_code = code.row_code.systematic() if k * n <= _SYSTEMATIC_ENTRIES else code.row_code
    symbols = along_rows(row_code._unencode, rows).swapaxes(1, 2).reshape(-1, m)
    outer = code.column_code.decoder()
    columns, ok, trials = decode_outer(outer, symbols, np.repeat(doubts, k, axis=0), D)
    ok, trials = ok.reshape(count, k), trials.reshape(count, k)
    note("columns", ok=ok, trials=trials)
    arrays = along_rows(row_code._encode, columns.reshape(count, k, m).swapaxes(1, 2))
    return arrays.reshape(count, m * n), np.asarray(ok.all(axis=1)), trials.sum(axis=1)
