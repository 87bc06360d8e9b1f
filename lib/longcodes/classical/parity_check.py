"""Single-parity-check codes."""

from typing import Any

import numpy as np

from longcodes.algebra.fields import Array, FieldLike, arithmetic
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import code_length, integer
from longcodes.algebra.linear import LinearMap
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code, DistanceOf
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.effort import Effort
from longcodes.core.hamming import weights
from longcodes.core.knowledge import Bounds


class ParityCheckCode(LinearCode):
    """The words whose symbols sum to zero. The check symbol comes last.

    >>> import longcodes as lc
    >>> lc.ParityCheckCode(4, q=3).encode([1, 2, 2])
    GF([1, 2, 2, 1], order=3)
    """

    _kind = "parity-check code"
    _has_design = True

    def __init__(self, length: int, q: FieldLike = 2) -> None:
        Code.__init__(self, arithmetic(q), code_length(integer(length, "the length", 2)))
        self.dimension = self.length - 1

    def _build_parity(self) -> Array:
        return np.ones((1, self.length), self._F.dtype)

    def _encode(self, messages: Array) -> Array:
        return np.column_stack([messages, self._F.negative(self._F.sum(messages))])

    def _unencode(self, codewords: Array) -> Array:
        return codewords[:, :-1]

    def _guarantee(self, distance_of: DistanceOf) -> int:
        return 2

    def _search(self, effort: Effort) -> Bounds:
        return Bounds.of(self._encode(np.eye(1, self.dimension, dtype=self._F.dtype))[0])

    def _own_decoder(self) -> Decoder[Any]:
        return ParityDecoder(self)


class ParityDecoder(Decoder[ParityCheckCode]):
    """Detects one error, or fills one erasure."""

    name = "parity"

    @cached_property
    def _sums(self) -> LinearMap:
        return LinearMap(self._F, np.ones((self.code.length, 1), self._F.dtype))

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        sums = self._sums(words)
        if erased is None:
            return Outcome(words.copy(), sums[:, 0] == 0)
        count = weights(erased)
        ok = (count == 1) | ((count == 0) & (sums[:, 0] == 0))
        return Outcome(self._F.subtract(words, sums * erased), ok)
