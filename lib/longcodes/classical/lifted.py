"""A code read over an extension field."""

from typing import Any, NamedTuple

import numpy as np

from longcodes.algebra.completion import Map, chained
from longcodes.algebra.extensions import Extension, extension
from longcodes.algebra.fields import Arithmetic, Array, FieldLike, arithmetic
from longcodes.algebra.lazy import cached_property
from longcodes.classical.forms import Shortening, SystematicForm
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code, Distance, DistanceOf
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.delegating import DelegatingDecoder
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds


def lifted(parent: LinearCode, q: FieldLike) -> LinearCode:
    large = arithmetic(q)
    same = large is parent._F or (large.degree == 1 and q == parent._F.order)
    return parent if same else LiftedCode(parent, large)


class Lifting(NamedTuple):
    """A word over the large field is as many words of the parent as the extension's degree."""

    parent: LinearCode
    field: Extension

    def split(self, words: Array) -> Array:
        return np.concatenate(self.field.coordinates(words))

    def join(self, parts: Array) -> Array:
        degree = self.field.degree
        return self.field.elements(parts.reshape(degree, len(parts) // degree, parts.shape[1]))


class LiftedCode(LinearCode):
    """The words whose coordinates over the small field are each a word of the parent.

    Length, dimension and distance are the parent's.
    """

    _has_design = True

    def __init__(self, parent: LinearCode, large: Arithmetic) -> None:
        self._parent, self._field = parent, extension(parent._F, large)
        Code.__init__(self, large, parent.length)
        self.dimension = parent.dimension

    @property
    def _kind(self) -> str:  # type: ignore[override]
        return f"{self._parent._kind} of {self._parent._F}, read"

    @cached_property
    def _structure(self) -> Lifting:
        return Lifting(self._parent, self._field)

    def _build_generator(self) -> Array:
        return self._field.image[self._parent._generator]

    def _encode(self, messages: Array) -> Array:
        return self._by_coordinates(self._parent._encode)(messages)

    def _unencode(self, codewords: Array) -> Array:
        return self._by_coordinates(self._parent._unencode)(codewords)

    def _contains(self, words: Array) -> Array:
        inside = self._parent._contains(self._structure.split(words))
        return np.asarray(inside.reshape(self._field.degree, len(words)).all(axis=0))

    def _by_coordinates(self, step: Map) -> Map:
        return chained(self._structure.split, step, self._structure.join)

    def _systematic_form(self) -> SystematicForm:
        pivots, encode = self._parent._form
        return SystematicForm(pivots, self._by_coordinates(encode))

    def _shortening(self, positions: Array) -> Shortening:
        pivots, complete, rest = self._parent._shortening(positions)
        return Shortening(pivots, self._by_coordinates(complete), rest)

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        return distance_of(self._parent)

    def _search(self, effort: Effort) -> Bounds:
        return self._parent._bounds(effort).mapped(self._field.image.take)

    def _own_decoder(self) -> Decoder[Any]:
        return CoordinateDecoder(self, self._parent.decoder())


class CoordinateDecoder(DelegatingDecoder[LiftedCode]):
    """Decodes each coordinate in the parent code. None has more errors than the word."""

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        degree = self.code._structure.field.degree
        repeated = None if erased is None else np.tile(erased, (degree, 1))
        parts, ok, _ = self._inner._decode(self.code._structure.split(words), repeated)
        codewords = self.code._structure.join(parts)
        ok = ok.reshape(degree, len(words)).all(axis=0) & self._accepts(words, codewords, erased)
        return Outcome(codewords, ok)
