"""Polynomials over a finite field. FLINT does the work; ``galois.Poly`` is the public form."""

import math
from collections.abc import Iterable
from typing import Any

import flint
import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.lazy import cache

#: A ``flint.fq_default_poly``. It cannot be pickled, so codes store coefficients instead.
Polynomial = Any


class PolynomialRing:
    """GF(q)[x]. Coefficients are always listed lowest first, as the positions of a word are."""

    def __init__(self, F: Arithmetic) -> None:
        self._F = F
        library: Any = flint
        if F.degree == 1:
            self._field = library.fq_default_ctx(F.characteristic, 1)
        else:
            modulus = library.fmpz_mod_poly_ctx(F.characteristic)(list(F.modulus))
            self._field = library.fq_default_ctx(modulus=modulus, fq_type="FQ_NMOD")
        self._ring = library.fq_default_poly_ctx(self._field)
        self.zero: Polynomial = self._ring.zero()
        self.one: Polynomial = self._ring.one()

    def __call__(self, coefficients: ArrayLike) -> Polynomial:
        if self._F.degree == 1:
            return self._ring(np.asarray(coefficients).tolist())
        values, places = np.unique(np.asarray(coefficients, np.int64), return_inverse=True)
        elements = [self._field(digits) for digits in self._F.digits(values).tolist()]
        return self._ring([elements[place] for place in places])

    def monomial(self, degree: int) -> Polynomial:
        return self.one.left_shift(degree)

    def cycle(self, length: int) -> Polynomial:
        """x^length - 1."""
        return self.monomial(length) - self.one

    def coefficients(self, polynomial: Polynomial, length: int = 0) -> Array:
        """The coefficients, padded with zeros to at least ``length``."""
        F, elements = self._F, polynomial.coeffs()
        out = F.zeros(max(length, len(elements)))
        if F.degree == 1:
            out[: len(elements)] = list(map(int, elements))
        elif elements:
            digits = [list(map(int, element.to_list())) for element in elements]
            out[: len(elements)] = np.array(digits) @ F.characteristic ** np.arange(F.degree)
        return out

    def product(self, factors: Iterable[Polynomial]) -> Polynomial:
        """In pairs, so that few multiplications are of long polynomials."""
        rest = [self.one, *factors]
        while len(rest) > 1:
            rest = [math.prod(rest[i : i + 2], start=self.one) for i in range(0, len(rest), 2)]
        return rest[0]

    def factors(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        """The monic irreducible factors with multiplicities, in :meth:`order`."""
        return sorted(polynomial.factor()[1], key=lambda pair: self.order(pair[0]))

    def order(self, polynomial: Polynomial) -> tuple[int, list[int]]:
        """A key that sorts by degree, and then by the coefficients from the highest."""
        return polynomial.degree(), self.coefficients(polynomial)[::-1].tolist()

    def public(self, polynomial: Polynomial) -> galois.Poly:
        return public_polynomial(self._F, self.coefficients(polynomial))


@cache
def ring(F: Arithmetic) -> PolynomialRing:
    return PolynomialRing(F)


def public_polynomial(F: Arithmetic, coefficients: Array) -> galois.Poly:
    return galois.Poly(F.public(coefficients[::-1] if len(coefficients) else [0]))


def spell(coefficients: ArrayLike, power: str = "x^{}") -> str:
    """A polynomial as text that reads back as itself.

    >>> spell([2, 1, 0, 2])
    '2x^3 + x + 2'
    """
    terms = []
    for degree, coefficient in enumerate(np.asarray(coefficients).tolist()):
        if coefficient:
            monomial = "" if degree == 0 else "x" if degree == 1 else power.format(degree)
            terms.append(monomial if coefficient == 1 and degree else f"{coefficient}{monomial}")
    return " + ".join(reversed(terms)) or "0"


def evaluate(F: Arithmetic, coefficients: Array, points: ArrayLike) -> Array:
    values = F.zeros(*np.shape(points))
    for coefficient in coefficients[::-1]:
        values = F.add(F.multiply(values, points), coefficient)
    return values


def from_roots(F: Arithmetic, roots: Array) -> Array:
    """The coefficients of the monic polynomial with these roots."""
    product = F.zeros(len(roots) + 1)
    product[0] = 1
    for root in roots:
        product = F.subtract(np.roll(product, 1), F.multiply(root, product))
    return product
