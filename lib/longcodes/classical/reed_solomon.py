"""Generalised Reed–Solomon codes."""

from functools import partial
from typing import Any

import numpy as np

from longcodes.algebra.completion import chained
from longcodes.algebra.extensions import extension
from longcodes.algebra.fields import Arithmetic, Array, FieldLike
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import code_length, integer
from longcodes.algebra.row_polynomials import evaluate_rows, interpolate_rows
from longcodes.algebra.symbols import implied_field
from longcodes.classical.decoders.key_equation import KeyEquation, KeyEquationDecoder
from longcodes.classical.forms import Shortening, SystematicForm
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code, DistanceOf
from longcodes.core.decoder import Decoder
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds
from longcodes.notation.matrices import MatrixLike, plain_vector


class ReedSolomonCode(LinearCode):
    """The words (v_i f(a_i)) for the polynomials f of degree below ``dimension``.

    A message lists the coefficients of f, lowest first.

    Args:
        support: The distinct points a_i. Zero may be one of them.
        multipliers: The nonzero v_i; all 1 by default.

    >>> import longcodes as lc
    >>> lc.ReedSolomonCode(range(7), 3, q=7).encode([1, 0, 1])
    GF([1, 2, 5, 3, 3, 5, 2], order=7)
    """

    _kind = "Reed–Solomon code"
    _has_design = True

    def __init__(
        self,
        support: MatrixLike,
        dimension: int,
        q: FieldLike | None = None,
        multipliers: MatrixLike | None = None,
    ) -> None:
        F = implied_field(support, q)
        self._points = read_support(F, support)
        Code.__init__(self, F, len(self._points))
        self.dimension = integer(dimension, "the dimension", 0, self.length)
        ones = [1] * self.length
        self._multipliers = plain_vector(
            F, ones if multipliers is None else multipliers, "the multipliers"
        )
        if len(self._multipliers) != self.length or not self._multipliers.all():
            raise ValueError(f"the multipliers must be {self.length} nonzero symbols, one a point")

    @property
    def _structure(self) -> tuple[Array, Array]:
        """The points and their multipliers."""
        return self._points, self._multipliers

    def _build_generator(self) -> Array:
        powers = self._F.power(self._points, np.arange(self.dimension)[:, None])
        return self._F.multiply(powers, self._multipliers)

    def _build_parity(self) -> Array:
        return self._equation.checks

    def _encode(self, messages: Array) -> Array:
        if not self._is_long:
            return super()._encode(messages)
        return self._F.multiply(evaluate_rows(self._F, self._points, messages), self._multipliers)

    def _unencode(self, codewords: Array) -> Array:
        if not self._is_long:
            return super()._unencode(codewords)
        return self._interpolate(codewords[:, : self.dimension])

    def _interpolate(self, symbols: Array) -> Array:
        values = self._F.divide(symbols, self._multipliers[: self.dimension])
        return interpolate_rows(self._F, self._points[: self.dimension], values)

    def _contains(self, words: Array) -> Array:
        if not self._is_long or 2 * self.dimension < self.length:
            return super()._contains(words)
        return ~np.asarray(self._equation.power_sums(words).any(axis=1))

    def _systematic_form(self) -> SystematicForm:
        return SystematicForm(np.arange(self.dimension), chained(self._interpolate, self._encode))

    def _shortening(self, positions: Array) -> Shortening:
        """f vanishes at s points if its s lowest coefficients take away the values there."""
        points = self._points[positions[: self.dimension]]
        return Shortening(np.arange(len(points)), partial(self._cancel, points), positions[:0])

    def _cancel(self, points: Array, messages: Array) -> Array:
        low = interpolate_rows(self._F, points, evaluate_rows(self._F, points, messages))
        return np.hstack([self._F.negative(low), messages[:, len(points) :]])

    def _vanishing(self, roots: Array) -> Array:
        """At each point a, the product of a - b over the roots b other than a."""
        F, product = self._F, np.ones(self.length, self._F.dtype)
        for root in roots:
            product = F.multiply(product, np.maximum(F.subtract(self._points, root), 1))
        return product

    @cached_property
    def _equation(self) -> KeyEquation:
        F = self._F
        if 2 * self.length <= F.order:
            dual = F.power(self._vanishing(self._points), -1)
        else:  # over the whole field the product is -1
            dual = F.negative(self._vanishing(np.setdiff1d(np.arange(F.order), self._points)))
        multipliers = F.divide(dual, self._multipliers)
        return KeyEquation(F, self._points, multipliers, self.length - self.dimension)

    def _guarantee(self, distance_of: DistanceOf) -> int:
        return self.length - self.dimension + 1

    def _search(self, effort: Effort) -> Bounds:
        word = self._F.multiply(
            self._vanishing(self._points[: self.dimension - 1]), self._multipliers
        )
        word[: self.dimension - 1] = 0
        return Bounds.of(word)

    def _own_decoder(self) -> Decoder[Any]:
        return KeyEquationDecoder(self, extension(self._F, self._F), self._equation, subcode=False)


def read_support(F: Arithmetic, support: MatrixLike) -> Array:
    points = plain_vector(F, support, "the support")
    code_length(len(points), "the size of the support")
    values, counts = np.unique(points, return_counts=True)
    if counts.max() > 1:
        raise ValueError(
            f"the support holds {values[counts.argmax()]} twice; its points must differ"
        )
    return points
