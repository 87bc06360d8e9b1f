"""Cyclic codes."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import galois
import numpy as np

from longcodes.algebra.cyclotomic import RootsOfUnity
from longcodes.algebra.fields import Arithmetic, Array, FieldLike
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import code_length
from longcodes.algebra.polynomials import Polynomial, public_polynomial, ring, spell
from longcodes.algebra.row_polynomials import cancel_tops, divide_rows, multiply_rows
from longcodes.algebra.symbols import implied_field
from longcodes.classical.decoders.key_equation import KeyEquation, KeyEquationDecoder
from longcodes.classical.forms import Shortening, SystematicForm
from longcodes.classical.linear_code import LinearCode, require_alike
from longcodes.core.code import Code, DistanceOf
from longcodes.core.decoder import Decoder
from longcodes.notation.polynomials import PolynomialLike, read_polynomial


class CyclicCode(LinearCode):
    """The multiples of a divisor g(x) of x^length - 1.

    Position i holds the coefficient of x^i, and the message m(x) is encoded as m(x) g(x). The
    codes of ``galois`` use the reverse order. The decoder is algebraic whenever the BCH bound
    reaches the designed distance.

    >>> import longcodes as lc
    >>> code = lc.CyclicCode(13, "x^3 + x^2 + x + 2", q=3)
    >>> code.designed_distance, code.dual()
    (3, [13, 3] cyclic code over GF(3))
    """

    _kind = "cyclic code"
    _settles_for_bound = True

    def __init__(self, length: int, polynomial: PolynomialLike, q: FieldLike | None = None) -> None:
        F, length = implied_field(polynomial, q), code_length(length)
        R, divisor = ring(F), read_polynomial(F, polynomial, "the generator polynomial")
        if divisor.is_zero() or R.cycle(length) % divisor != 0:
            raise ValueError(_no_divisor(F, length, divisor))
        self._set_polynomial(F, length, divisor)

    def _set_polynomial(self, F: Arithmetic, length: int, divisor: Polynomial) -> None:
        Code.__init__(self, F, length)
        self._coefficients = ring(F).coefficients(divisor.monic())
        self.dimension = length - int(divisor.degree())

    @property
    def generator_polynomial(self) -> galois.Poly:
        """The monic generator g(x)."""
        return public_polynomial(self._F, self._coefficients)

    @property
    def bch_bound(self) -> int:
        """One more than the longest progression among the exponents of the zeros of g(x).

        It is 1 when the length is not prime to q.
        """
        return self._longest_run[0] + 1

    def dual(self) -> CyclicCode:
        check = ring(self._F).cycle(self.length) // self._polynomial
        return cyclic_code(self._F, self.length, check.reverse())

    def is_subcode_of(self, other: LinearCode) -> bool:
        require_alike([self, other], "code")
        if isinstance(other, CyclicCode):
            return bool(self._polynomial % ring(self._F)(other._coefficients) == 0)
        return super().is_subcode_of(other)

    @property
    def _polynomial(self) -> Polynomial:
        return ring(self._F)(self._coefficients)

    def _build_parity(self) -> Array:
        return self.dual()._generator

    def _encode(self, messages: Array) -> Array:
        return multiply_rows(self._F, messages, self._coefficients, self.length)

    def _unencode(self, codewords: Array) -> Array:
        return divide_rows(self._F, codewords, self._coefficients)[0]

    def _contains(self, words: Array) -> Array:
        return ~np.asarray(divide_rows(self._F, words, self._coefficients)[1].any(axis=1))

    def _systematic_form(self) -> SystematicForm:
        return SystematicForm(np.arange(self.dimension), self._with_remainder)

    def _with_remainder(self, messages: Array) -> Array:
        """x^(n - k)·m(x) less its remainder is a codeword, and this is a shift of it."""
        raised = np.pad(messages, [(0, 0), (self.length - self.dimension, 0)])
        remainders = divide_rows(self._F, raised, self._coefficients)[1]
        return np.hstack([messages, self._F.negative(remainders)])

    def _shortening(self, positions: Array) -> Shortening:
        """Message symbol i is the first to reach position i + deg g."""
        degree = self.length - self.dimension
        pivots = positions[positions >= degree] - degree
        chosen = np.isin(np.arange(self.dimension), pivots)
        complete = partial(cancel_tops, self._F, self._coefficients, chosen)
        return Shortening(pivots, complete, positions[positions < degree])

    @property
    def _is_cyclic(self) -> bool:
        return True

    def _guarantee(self, distance_of: DistanceOf) -> int:
        return self.bch_bound

    @cached_property
    def _roots(self) -> RootsOfUnity:
        return RootsOfUnity(self._F, self.length)

    @cached_property
    def _longest_run(self) -> tuple[int, int, int]:
        if math.gcd(self.length, self._F.order) > 1:
            return 0, 0, 1
        return self._roots.longest_run(self._roots.zeros(self._coefficients))

    @property
    def _run(self) -> tuple[int, int, int]:
        """The zeros that the decoder uses, as (count, start, step)."""
        return self._longest_run

    def _own_decoder(self) -> Decoder[Any] | None:
        count, start, step = self._run
        if count == 0 or not self._roots.tabulated:
            return None
        field, positions = self._roots.splitting_field, np.arange(self.length)
        points = self._roots.powers(step * positions)
        multipliers = self._roots.powers(start * positions)
        used = self._roots.closure(start + step * j for j in range(count))
        subcode = len(used) < self.length - self.dimension
        return KeyEquationDecoder(
            self, field, KeyEquation(field.large, points, multipliers, count), subcode
        )


def cyclic_code(F: Arithmetic, length: int, divisor: Polynomial) -> CyclicCode:
    return CyclicCode(length, ring(F).public(divisor))


def _no_divisor(F: Arithmetic, length: int, polynomial: Polynomial) -> str:
    R, text = ring(F), spell(ring(F).coefficients(polynomial))
    text = text if len(text) <= 100 else f"of degree {polynomial.degree()}"
    message = f"the generator polynomial {text} must divide x^{length} - 1 over {F}"
    if not 0 < polynomial.degree() <= 100:
        return message
    stray, _ = R.factors(polynomial // polynomial.gcd(R.cycle(length)))[0]
    if stray == polynomial.monic():
        return message
    how = "occurs too often" if R.cycle(length) % stray == 0 else "does not"
    return f"{message}, but its factor {spell(R.coefficients(stray))} {how}"
