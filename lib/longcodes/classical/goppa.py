"""Classical Goppa codes."""

import math
from typing import Any

import galois
import numpy as np

from longcodes.algebra.completion import spread
from longcodes.algebra.extensions import extension
from longcodes.algebra.fields import Arithmetic, Array, FieldLike, arithmetic
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.linear import LinearMap, row_reduce
from longcodes.algebra.polynomials import evaluate, ring
from longcodes.algebra.symbols import implied_field
from longcodes.classical.decoders.key_equation import KeyEquation, KeyEquationDecoder
from longcodes.classical.linear_code import LinearCode
from longcodes.classical.reed_solomon import read_support
from longcodes.core.code import Code, DistanceOf
from longcodes.core.decoder import Decoder
from longcodes.notation.matrices import MatrixLike
from longcodes.notation.polynomials import PolynomialLike, read_polynomial


class GoppaCode(LinearCode):
    """The words c over GF(q) with sum(c_i/(x - a_i)) = 0 modulo g(x).

    For g of degree r the designed distance is r + 1. A binary code is also the code of the least
    square that g divides, which gives 2r + 1 when g has no repeated root.

    Args:
        polynomial: g(x), over an extension field of GF(q), with no root in the support.
        support: The distinct points a_i of that field. One of the two must be a ``galois`` value.
        q: The field of the code; the prime field by default.

    >>> import galois
    >>> import longcodes as lc
    >>> large = galois.GF(8)
    >>> lc.GoppaCode("x^2 + x + 1", large.elements, q=2)
    [8, 2, ≥5] Goppa code over GF(2)
    """

    _kind = "Goppa code"
    _has_design = True

    def __init__(
        self, polynomial: PolynomialLike, support: MatrixLike, q: FieldLike | None = None
    ) -> None:
        if not isinstance(polynomial, galois.Poly) and not isinstance(support, galois.FieldArray):
            raise ValueError(
                "the Goppa polynomial or the support must be a galois value, "
                "to name the extension field"
            )
        large = implied_field(polynomial if isinstance(polynomial, galois.Poly) else support, None)
        F, R = arithmetic(large.characteristic if q is None else q), ring(large)
        self._field, self._points = extension(F, large), read_support(large, support)
        Code.__init__(self, F, len(self._points))

        goppa = read_polynomial(large, polynomial, "the Goppa polynomial")
        if goppa.degree() < 1:
            raise ValueError("the Goppa polynomial must have degree 1 or more")
        if F.order == 2:
            parts = goppa.factor_squarefree()[1]
            goppa *= math.prod((part for part, power in parts if power % 2), start=R.one)
        self._degree, vars(self)["_coefficients"] = int(goppa.degree()), R.coefficients(goppa)
        self._values = evaluate(large, self._coefficients, self._points)
        if not self._values.all():
            root = self._points[self._values.argmin()]
            raise ValueError(
                f"the Goppa polynomial has the root {root}; take it out of the support"
            )

    @cached_property
    def dimension(self) -> int:  # type: ignore[override]
        """Found by rank, on first use."""
        return self.length - len(self._parity)

    @property
    def _structure(self) -> tuple[Arithmetic, Array]:
        """The extension field and the support."""
        return self._field.large, self._points

    @cached_property
    def _coefficients(self) -> Array:
        """Those of g(x). A code that 1.0.0 pickled holds only its values, so interpolate them."""
        R = ring(self._field.large)
        g, basis = R.zero, R.one
        for point, value in zip(self._points[: self._degree + 1], self._values, strict=False):
            x = R([point])[0]
            g += basis * ((R([value])[0] - g(x)) / basis(x))
            basis *= R.monomial(1) - x
        if self._degree >= self.length:
            g += basis * R.monomial(self._degree - self.length)
        return R.coefficients(g)

    def _equation(self) -> KeyEquation:
        large = self._field.large
        return KeyEquation(large, self._points, large.power(self._values, -1), self._degree)

    @cached_property
    def _parity(self) -> Array:
        return row_reduce(
            self._F, np.concatenate(self._field.coordinates(self._equation().checks))
        )[0]

    @cached_property
    def _layout(self) -> tuple[Array, Array, LinearMap]:
        """The positions of the message and of the checks, and the map from one to the other."""
        checks = (self._parity != 0).argmax(axis=1)
        free = np.setdiff1d(np.arange(self.length), checks)
        return free, checks, LinearMap(self._F, self._F.negative(self._parity[:, free].T))

    def _encode(self, messages: Array) -> Array:
        free, checks, solution = self._layout
        words = spread(free, self.length, messages)
        words[:, checks] = solution(messages)
        return words

    def _unencode(self, codewords: Array) -> Array:
        return codewords.take(self._layout[0], axis=1)

    def _guarantee(self, distance_of: DistanceOf) -> int:
        return self._degree + 1

    def _own_decoder(self) -> Decoder[Any]:
        return KeyEquationDecoder(self, self._field, self._equation(), subcode=False)
