"""The linear irregular product of nested codes, which is encoded a line at a time."""

import itertools
from collections.abc import Sequence

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.classical.forms import SystematicForm
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code


def are_nested(codes: Sequence[LinearCode]) -> bool:
    """Whether each code lies in the next, and has its leading positions for an information set."""
    distinct = list({id(code): code for code in codes}.values())
    leading = all(code.information_set == tuple(range(code.dimension)) for code in distinct)
    return leading and all(a is b or a.is_subcode_of(b) for a, b in itertools.pairwise(codes))


def bands(codes: Sequence[LinearCode]) -> list[slice]:
    """The runs of lines that share one code, and so can be one batch."""
    runs = (list(run) for _, run in itertools.groupby(range(len(codes)), lambda i: id(codes[i])))
    return [slice(run[0], run[-1] + 1) for run in runs]


class NestedLinesCode(LinearCode):
    """Entry (i, j) is free if it is among the information of both its row and its column.

    Any other entry follows from earlier ones of a line. For nested codes the two lines agree on it
    (Proposition 6).
    """

    def __init__(self, row_codes: Sequence[LinearCode], column_codes: Sequence[LinearCode]) -> None:
        self.row_codes, self.column_codes = tuple(row_codes), tuple(column_codes)
        m, n = len(row_codes), len(column_codes)
        Code.__init__(self, row_codes[0]._F, m * n)
        k, l = ([code.dimension for code in codes] for codes in (row_codes, column_codes))
        free = (np.arange(n) < np.array(k)[:, None]) & (np.arange(m)[:, None] < np.array(l))
        self._free, self.dimension = np.flatnonzero(free), int(free.sum())

    def _encode(self, messages: Array) -> Array:
        words = self._F.zeros(len(messages), self.length)
        words[:, self._free] = messages
        arrays = words.reshape(len(words), len(self.row_codes), len(self.column_codes))
        waiting = list(enumerate(self.column_codes))[::-1]
        for i, row_code in enumerate(self.row_codes):
            while waiting and waiting[-1][1].dimension <= i:
                j, code = waiting.pop()
                arrays[:, :, j] = code.systematic()._encode(arrays[:, : code.dimension, j])
            arrays[:, i] = row_code.systematic()._encode(arrays[:, i, : row_code.dimension])
        return words

    def _unencode(self, codewords: Array) -> Array:
        return codewords.take(self._free, axis=1)

    def _contains(self, words: Array) -> Array:
        arrays = words.reshape(len(words), len(self.row_codes), len(self.column_codes))
        ok = np.ones(len(words), bool)
        for codes, lines in (self.row_codes, arrays), (self.column_codes, arrays.swapaxes(1, 2)):
            for band in bands(codes):
                # The systematic form tests a short word by one table, which beats a division.
                code, part = codes[band.start].systematic(), np.ascontiguousarray(lines[:, band])
                fits = code._contains(part.reshape(-1, code.length))
                ok &= fits.reshape(part.shape[:2]).all(axis=1)
        return ok

    def _systematic_form(self) -> SystematicForm:
        return SystematicForm(self._free, self._encode)
