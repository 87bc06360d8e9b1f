"""A subcode with a systematic encoder, and the decoder of the code that it lies in."""

from typing import Any

import numpy as np

from longcodes.algebra.completion import chained
from longcodes.algebra.fields import Array
from longcodes.classical.forms import Shortening, SystematicForm
from longcodes.classical.linear_code import LinearCode, dense_form
from longcodes.core.code import Code, Distance, DistanceOf
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.delegating import DelegatingDecoder
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds


def subcode(parent: LinearCode, rows: Array) -> LinearCode:
    return SystematicCode(parent, dense_form(parent._F, rows))


class SystematicCode(LinearCode):
    """The span of some words of a parent code. A message stands at the first information set."""

    _has_design = True

    def __init__(self, parent: LinearCode, form: SystematicForm) -> None:
        Code.__init__(self, parent._F, parent.length)
        self._parent, self._pivots, self.dimension = parent, form.pivots, len(form.pivots)
        vars(self)["_encoder"] = form.encode
        self._is_proper = self.dimension < parent.dimension

    @property
    def _structure(self) -> LinearCode:
        """The parent."""
        return self._parent

    def systematic(self) -> LinearCode:
        return self

    def _systematic_form(self) -> SystematicForm:
        return SystematicForm(self._pivots, self._encode)

    def _shortening(self, positions: Array) -> Shortening:
        pivots = np.flatnonzero(np.isin(self._pivots, positions))
        return Shortening(pivots, chained(), np.setdiff1d(positions, self._pivots))

    def _contains(self, words: Array) -> Array:
        if not self._is_long:
            return super()._contains(words)
        return Code._contains(self, words) if self._is_proper else self._parent._contains(words)

    @property
    def _kind(self) -> str:  # type: ignore[override]
        return f"subcode of a {self._parent._kind}" if self._is_proper else self._parent._kind

    def _unencode(self, codewords: Array) -> Array:
        return codewords.take(self._pivots, axis=1)

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        return distance_of(self._parent)

    def _search(self, effort: Effort) -> Bounds:
        return super()._search(effort) if self._is_proper else self._parent._bounds(effort)

    def _own_decoder(self) -> Decoder[Any]:
        return ParentDecoder(self, self._parent.decoder())


class ParentDecoder(DelegatingDecoder[SystematicCode]):
    """Decodes in the parent code, and fails where the answer lies outside the subcode."""

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        codewords, ok, calls = self._inner._decode(words, erased, note)
        if self.code.dimension < self._inner.code.dimension:
            ok = np.asarray(ok & self.code._contains(codewords))
        return Outcome(codewords, ok, calls)
