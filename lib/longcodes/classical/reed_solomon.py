"""Generalised Reed–Solomon codes."""

from typing import Any

import numpy as np

from longcodes.algebra.extensions import extension
from longcodes.algebra.fields import Arithmetic, Array, FieldLike
from longcodes.algebra.limits import code_length, integer
from longcodes.algebra.symbols import implied_field
from longcodes.classical.code import Code, DistanceOf
from longcodes.classical.decoder import Decoder
from longcodes.classical.decoders.key_equation import KeyEquation, KeyEquationDecoder
from longcodes.classical.distance.effort import Effort
from longcodes.classical.linear_code import LinearCode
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

    def _build_generator(self) -> Array:
        powers = self._F.power(self._points, np.arange(self.dimension)[:, None])
        return self._F.multiply(powers, self._multipliers)

    def _build_parity(self) -> Array:
        return self._equation().checks

    def _vanishing(self, roots: Array) -> Array:
        """At each point a, the product of a - b over the roots b other than a."""
        F, product = self._F, self._multipliers
        for root in roots:
            product = F.multiply(product, np.maximum(F.subtract(self._points, root), 1))
        return product

    def _equation(self) -> KeyEquation:
        dual_multipliers = self._F.power(self._vanishing(self._points), -1)
        return KeyEquation(self._F, self._points, dual_multipliers, self.length - self.dimension)

    def _guarantee(self, distance_of: DistanceOf) -> int:
        return self.length - self.dimension + 1

    def _search(self, effort: Effort) -> Array:
        word = self._vanishing(self._points[: self.dimension - 1]).copy()
        word[: self.dimension - 1] = 0
        return word

    def _own_decoder(self) -> Decoder[Any]:
        return KeyEquationDecoder(
            self, extension(self._F, self._F), self._equation(), subcode=False
        )


def read_support(F: Arithmetic, support: MatrixLike) -> Array:
    points = plain_vector(F, support, "the support")
    code_length(len(points), "the size of the support")
    values, counts = np.unique(points, return_counts=True)
    if counts.max() > 1:
        raise ValueError(
            f"the support holds {values[counts.argmax()]} twice; its points must differ"
        )
    return points
