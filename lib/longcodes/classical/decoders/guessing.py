"""Reaching an even distance with a decoder that stops one short of it."""

from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.core.decoder import Note, Outcome, silent
from longcodes.core.delegating import DelegatingDecoder
from longcodes.core.hamming import weights

if TYPE_CHECKING:
    from longcodes.core.code import Code  # noqa: F401


class GuessingDecoder(DelegatingDecoder["Code"]):
    """Tries each symbol at one erased position.

    When the distance d is even, 2·errors + erasures = d - 1 needs an odd number of erasures.
    The right guess removes one of them, and the rest is within the inner decoder's reach.
    """

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        codewords, ok, _ = self._inner._decode(words, erased, note)
        if erased is None:
            return Outcome(codewords, ok)
        odd = weights(erased) % 2 == 1
        for symbol in range(self._F.order):
            rows = np.flatnonzero(odd & ~ok)
            guessed, fewer = words[rows], erased[rows]
            place = np.arange(len(rows)), fewer.argmax(axis=1)
            guessed[place], fewer[place] = symbol, False
            codewords[rows], ok[rows], _ = self._inner._decode(guessed, fewer, note)
        return Outcome(codewords, ok)
