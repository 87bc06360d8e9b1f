"""Repetition codes."""

from typing import Any

import numpy as np

from longcodes.algebra.fields import Array, FieldLike, arithmetic
from longcodes.algebra.limits import code_length
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code, DistanceOf
from longcodes.core.decoder import Decoder, Note, Outcome, silent


class RepetitionCode(LinearCode):
    """The constant words, decoded by majority.

    >>> import longcodes as lc
    >>> lc.RepetitionCode(5, q=3).decoder().decode([2, 0, 2, 1, 2]).messages
    GF([2], order=3)
    """

    _kind = "repetition code"
    _has_design = True

    def __init__(self, length: int, q: FieldLike = 2) -> None:
        Code.__init__(self, arithmetic(q), code_length(length))
        self.dimension = 1

    def _build_generator(self) -> Array:
        return np.ones((1, self.length), self._F.dtype)

    def _contains(self, words: Array) -> Array:
        return np.asarray((words == words[:, :1]).all(axis=1))

    def _guarantee(self, distance_of: DistanceOf) -> int:
        return self.length

    def _own_decoder(self) -> Decoder[Any]:
        return MajorityDecoder(self)


class MajorityDecoder(Decoder[RepetitionCode]):
    """A symbol that fills more than half of the unerased positions is their median."""

    name = "majority"

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        last = np.iinfo(words.dtype).max
        ordered = np.sort(words if erased is None else np.where(erased, last, words), kind="stable")
        votes = self.code.length - (0 if erased is None else erased.sum(axis=1))
        median = ordered[np.arange(len(words)), votes // 2] % np.int64(self._F.order)
        codewords = np.repeat(median.astype(words.dtype)[:, None], self.code.length, axis=1)
        return Outcome(codewords, self._accepts(words, codewords, erased))
