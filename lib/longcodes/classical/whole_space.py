"""The code that holds every word, where a recursive construction ends."""

from typing import Any

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds


class WholeSpace(LinearCode):
    _kind = "whole space"
    _has_design = True

    def __init__(self, F: Arithmetic, length: int) -> None:
        Code.__init__(self, F, length)
        self.dimension = length

    def _encode(self, messages: Array) -> Array:
        return messages

    def _unencode(self, codewords: Array) -> Array:
        return codewords

    def _contains(self, words: Array) -> Array:
        return np.ones(len(words), bool)

    def _search(self, effort: Effort) -> Bounds:
        return Bounds.of(np.eye(1, self.length, dtype=self._F.dtype).ravel())

    def _own_decoder(self) -> Decoder[Any]:
        return IdentityDecoder(self)


class IdentityDecoder(Decoder[WholeSpace]):
    name = "identity"

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        return Outcome(words.copy(), self._accepts(words, words, erased))
