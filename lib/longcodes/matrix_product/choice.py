"""Choosing the default decoder of a matrix-product code."""

from __future__ import annotations

import contextlib
from typing import TYPE_CHECKING

from longcodes.algebra.fields import Array
from longcodes.core.decoder import HypothesisError, Note, Outcome, silent
from longcodes.core.routing import route_erasures
from longcodes.matrix_product.component_calls import MatrixProductDecoder
from longcodes.matrix_product.gmd import GMDDecoder
from longcodes.matrix_product.mixing import ScalarMixing
from longcodes.matrix_product.nested import NestedDecoder
from longcodes.matrix_product.right_inverse import RightInverseDecoder
from longcodes.matrix_product.subsets import SubsetsDecoder

if TYPE_CHECKING:
    from longcodes.matrix_product.code import MatrixProductCode

NAMED = (NestedDecoder, RightInverseDecoder, SubsetsDecoder, GMDDecoder)


def cheapest_decoder(code: MatrixProductCode) -> MatrixProductDecoder[ScalarMixing]:
    """The decoder with the fewest component decodings at worst; "gmd" on a tie.

    Only "right-inverse" can beat "gmd", which calls DC_i at most ⌈(l - i + 1)/2⌉ times.
    "nested" calls each at least l times, and "subsets" calls DC_i at least C(l, i) times.
    """
    general = GMDDecoder(code)
    with contextlib.suppress(HypothesisError):
        plain = RightInverseDecoder(code)
        if sum(plain.most_decodings) < sum(general.most_decodings):
            return WithErasures(plain, general)
    return general


class WithErasures(MatrixProductDecoder[ScalarMixing]):
    """Decodes by "right-inverse", and hands the words that have erasures to "gmd"."""

    name = RightInverseDecoder.name

    def __init__(self, plain: RightInverseDecoder, general: GMDDecoder) -> None:
        super().__init__(plain.code)
        self._plain, self._general = plain, general

    @property
    def most_decodings(self) -> tuple[int, ...]:
        return self._plain.most_decodings

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        if erased is None:
            return self._plain._decode(words, None, note)
        return route_erasures(self._plain, self._general, words, erased, note)
