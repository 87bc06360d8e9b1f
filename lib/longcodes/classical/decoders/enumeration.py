"""Decoding by comparison with every codeword."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.compiled import dense
from longcodes.algebra.fields import Array
from longcodes.algebra.limits import MATRIX_ENTRIES
from longcodes.algebra.linear import span
from longcodes.classical.decoders.search_kernels import scan_codewords
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.hamming import radii

if TYPE_CHECKING:
    from longcodes.core.code import Code


class EnumerationDecoder(Decoder["Code"]):
    """Keeps a list of all the codewords, so it suits any code that has few."""

    name = "enumeration"

    def __init__(self, code: Code, reach: int | None = None) -> None:
        MATRIX_ENTRIES.check(code.size * code.length, "a list of all codewords, {} symbols,")
        super().__init__(code, reach)
        messages = span(code._message_F, np.eye(code.dimension, dtype=int))
        self._codewords = np.ascontiguousarray(code._encode(messages))

    @staticmethod
    def cost(code: Code) -> int:
        """The steps for one word."""
        return code.size * (1 + code.length // 32)

    def _cost(self) -> int:
        return self.cost(self.code)

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        erased = np.zeros(words.shape, bool) if erased is None else dense(erased)
        found = np.full(len(words), -1)
        words = dense(words)
        scan_codewords(self._codewords, words, erased, radii(self._reach, erased), found)
        return Outcome(self._codewords[found], found >= 0)
