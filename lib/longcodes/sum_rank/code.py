"""The sum-rank code of two quaternary codes: Theorems 2.1, 2.2 and 3.1."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Array, arithmetic
from longcodes.algebra.limits import code_length, excerpt
from longcodes.algebra.symbols import read_batch
from longcodes.classical.additive import AdditiveCode
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code, Distance, DistanceOf
from longcodes.core.decoder import Decoder
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds
from longcodes.core.rank_metric import RankMetricCode
from longcodes.sum_rank import blocks
from longcodes.sum_rank.components import (
    component_distances,
    irreducible_goppa,
    largest_bch,
    odd_length,
)
from longcodes.sum_rank.decoders import ThreeTrialDecoder, TwoStepDecoder
from longcodes.sum_rank.distance import lightest_pair


class SumRankCode(RankMetricCode):
    """The binary 2 × 2 matrices of the maps x ↦ a_1 x + a_2 x², for words a_i of two codes.

    The codes are quaternary, additive, or binary and then read over GF(4). Words have the shape
    (t, 2, 2), and distances are sums of ranks. ``length`` is t and ``dimension`` counts bits: those
    of the first code's message and then the second's, two for each quaternary symbol, the
    coefficient of 1 before that of ω.

    Attributes:
        first: The code of a_1; ``second`` is that of a_2.

    >>> import longcodes as lc
    >>> code = lc.SumRankCode(lc.BCHCode(63, 7, q=4, offset=0), lc.BCHCode(63, 14, q=4, offset=0))
    >>> code.decoder()
    two-step decoder of radius 6 for the [63, 170, ≥14] sum-rank code over GF(2)
    """

    _kind = "sum-rank code"

    def __init__(self, first: LinearCode | AdditiveCode, second: LinearCode | AdditiveCode) -> None:
        self.first, self.second = _quaternary(first, "first"), _quaternary(second, "second")
        if first.length != second.length:
            raise ValueError(
                f"the codes must have one length, not {first.length} and {second.length}"
            )
        super().__init__(arithmetic(2), first.length)
        self._bits = [code._message_F.degree * code.dimension for code in self._components]
        self.dimension = sum(self._bits)

    @staticmethod
    def best_bch(block_length: int, distance: int, decoder: str = "two-step") -> SumRankCode:
        """The largest code of two quaternary BCH codes that ``decoder`` takes to this distance.

        Their designed distances are d and ⌈d/2⌉, or d and ⌈2d/3⌉ for ``"three-trial"``. Each has
        the least offset that gives the largest dimension.
        """
        t = odd_length(block_length)
        first, second = (largest_bch(t, d) for d in component_distances(t, distance, decoder))
        return SumRankCode(first, second)

    @staticmethod
    def best_goppa(
        block_length: int,
        distance: int,
        decoder: str = "two-step",
        q: int | None = None,
        seed: int = 0,
    ) -> SumRankCode:
        """The same from irreducible Goppa codes over GF(q), of the least degrees that will do.

        By default each is the larger of the binary and the quaternary code. ``seed`` draws the
        polynomials.
        """
        t = code_length(block_length, "the block length")
        if q not in (None, 2, 4):
            raise ValueError(f"the Goppa codes must be binary or quaternary, not q = {excerpt(q)}")
        first, second = (
            max(
                (irreducible_goppa(t, d, p, seed) for p in ([q] if q else [2, 4])),
                key=lambda c: c.dimension,
            )
            for d in component_distances(t, distance, decoder)
        )
        if first.dimension + second.dimension == 0:
            raise ValueError(f"the distance {distance} is too large for Goppa codes of length {t}")
        return SumRankCode(first, second)

    @property
    def word_shape(self) -> tuple[int, ...]:
        return self.length, 2, 2

    def coefficients(self, words: ArrayLike) -> tuple[galois.FieldArray, galois.FieldArray]:
        """The quaternary words a_1 and a_2 of any words."""
        rows, batch = read_batch(self._F, words, self.word_shape, "word")
        a1, a2 = (
            self.first._F.public(a.reshape(*batch, self.length)) for a in blocks.coefficients(rows)
        )
        return a1, a2

    def matrices(self, first: ArrayLike, second: ArrayLike) -> galois.FieldArray:
        """The inverse of :meth:`coefficients`."""
        (a1, batch), (a2, other) = (
            read_batch(self.first._F, a, (self.length,), "word") for a in (first, second)
        )
        if batch != other:
            raise ValueError(f"the batches have the shapes {batch} and {other}, but must be alike")
        return self._F.public(blocks.matrices(a1, a2).reshape(batch + self.word_shape))

    def _shape_text(self) -> str:
        return str(self.length)

    @property
    def _components(self) -> tuple[Code, Code]:
        return self.first, self.second

    def _encode(self, messages: Array) -> Array:
        pairs = zip(self._components, np.split(messages, self._bits[:1], axis=1), strict=True)
        return blocks.matrices(
            *(
                code._encode(
                    bits if code._message_F.order == 2 else bits[:, ::2] | bits[:, 1::2] << 1
                )
                for code, bits in pairs
            )
        )

    def _unencode(self, codewords: Array) -> Array:
        parts = zip(self._components, blocks.coefficients(codewords), self._bits, strict=True)
        bits = [
            code._message_F.digits(code._unencode(a)).reshape(len(a), size)
            for code, a, size in parts
        ]
        return np.hstack(bits).astype(self._F.dtype)

    def _contains(self, words: Array) -> Array:
        a1, a2 = blocks.coefficients(words)
        return np.asarray(self.first._contains(a1) & self.second._contains(a2))

    def _ranks(self, words: Array) -> Array:
        return blocks.rank_sums(*blocks.coefficients(words))

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        d1, d2 = distance_of(self.first), distance_of(self.second)
        return max(min(2 * d1, d2), min(d1, 2 * d2))

    def _search(self, effort: Effort) -> Bounds:
        found = lightest_pair(self.first, self.second, effort)
        return found.mapped(lambda pair: blocks.matrices(*pair[:, None])[0])

    def _choose_decoder(self) -> Decoder[Any]:
        return TwoStepDecoder(self)

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {decoder.name: decoder for decoder in (TwoStepDecoder, ThreeTrialDecoder)}

    def _advice(self) -> str:
        return 'The decoder "two-step" applies to every sum-rank code.'


def _quaternary(code: object, role: str) -> LinearCode | AdditiveCode:
    if not isinstance(code, LinearCode | AdditiveCode):
        raise ValueError(f"the {role} code must be linear or additive, not {excerpt(code)}")
    if code._F.order not in (2, 4):
        raise ValueError(f"the {role} code is over {code._F}, but must be over GF(4) or GF(2)")
    return code.over(4) if isinstance(code, LinearCode) and code._F.order == 2 else code
