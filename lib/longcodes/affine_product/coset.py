"""Affine codes: the cosets of linear codes."""

from typing import Any, NamedTuple

import galois
import numpy as np

from longcodes.algebra.fields import Array
from longcodes.classical.linear_code import LinearCode, require_alike
from longcodes.core.code import Code, Distance, DistanceOf
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.delegating import DelegatingDecoder
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds
from longcodes.notation.matrices import MatrixLike, plain_vector


class Coset(NamedTuple):
    #: The representative, as a flat word.
    shift: Array


class AffineCode(Code):
    """The coset ``code + shift``, with a systematic encoder.

    A message stands unchanged at the first information set of the linear code. The coordinates
    keep their order, wherever that set lies.

    Attributes:
        linear_code: The differences of codewords, as flat words.

    >>> import longcodes as lc
    >>> odd = lc.AffineCode(lc.ParityCheckCode(4), [1, 0, 0, 0])
    >>> odd.representative.tolist(), odd.encode([1, 1, 0]).tolist()
    ([0, 0, 0, 1], [1, 1, 0, 1])
    """

    _kind = "affine code"

    def __init__(self, code: LinearCode, shift: MatrixLike) -> None:
        require_alike([code], "code")
        self._set_coset(code.systematic(), read_shift(code, shift, "the coset vector"))

    def _set_coset(self, linear: LinearCode, shift: Array, shape: tuple[int, ...] = ()) -> None:
        """``linear`` must be systematic."""
        Code.__init__(self, linear._F, linear.length)
        self.linear_code, self.dimension = linear, linear.dimension
        self._shape = shape or (linear.length,)
        inside = linear._encode(linear._unencode(shift.reshape(1, -1)))
        self._shift = self._F.subtract(shift.ravel(), inside[0])

    @property
    def word_shape(self) -> tuple[int, ...]:
        return self._shape

    @property
    def representative(self) -> galois.FieldArray:
        """The one codeword that is zero on the information set."""
        return self._F.public(self._shift.reshape(self._shape))

    @property
    def information_set(self) -> Array:
        """A mask, in the shape of a word, of the positions that hold the message in order."""
        mask = np.zeros(self.length, bool)
        mask[list(self.linear_code.information_set)] = True
        return mask.reshape(self._shape)

    @property
    def _structure(self) -> Coset:
        return Coset(self._shift)

    def _encode(self, messages: Array) -> Array:
        return self._F.add(self.linear_code._encode(messages), self._shift)

    def _unencode(self, codewords: Array) -> Array:
        return self.linear_code._unencode(self._F.subtract(codewords, self._shift))

    def _contains(self, words: Array) -> Array:
        return self.linear_code._contains(self._F.subtract(words, self._shift))

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        return distance_of(self.linear_code)

    def _search(self, effort: Effort) -> Bounds:
        return self.linear_code._bounds(effort)

    def _choose_decoder(self) -> Decoder[Any]:
        return CosetDecoder(self, self.linear_code.decoder())


class CosetDecoder(DelegatingDecoder[AffineCode]):
    """Subtracts the representative, decodes in the linear code, and adds it back."""

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        F, shift = self._F, self.code._structure.shift
        codewords, ok, calls = self._inner._decode(F.subtract(words, shift), erased, note)
        return Outcome(F.add(codewords, shift), ok, calls)


def read_shift(code: LinearCode, shift: MatrixLike, what: str) -> Array:
    vector = plain_vector(code._F, shift, what)
    if len(vector) != code.length:
        raise ValueError(f"{what} has length {len(vector)}, but its code has length {code.length}")
    return vector


def has_ones(code: LinearCode) -> bool:
    return bool(code._contains(np.ones((1, code.length), code._F.dtype))[0])


def require_ones(code: LinearCode, what: str) -> None:
    if not has_ones(code):
        raise ValueError(f"{what}, a {code}, must contain the all-one word")
