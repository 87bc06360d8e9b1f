"""Roots of unity over a finite field, their cyclotomic cosets and minimal polynomials."""

import math
from collections.abc import Iterable, Iterator

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.cycle_factors import cycle_factors
from longcodes.algebra.extensions import Extension, extension
from longcodes.algebra.fields import Arithmetic, Array, arithmetic
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import FIELD_ORDER, excerpt
from longcodes.algebra.polynomials import Polynomial, evaluate, from_roots, ring


def cyclotomic_cosets(q: int, length: int) -> list[tuple[int, ...]]:
    """The orbits of multiplication by ``q`` modulo ``length``, each from its least member.

    >>> cyclotomic_cosets(2, 7)
    [(0,), (1, 2, 4), (3, 6, 5)]
    """
    if math.gcd(q, length) != 1:
        raise ValueError(
            f"the length {length} must be prime to q = {q}; "
            f"otherwise x^{length} - 1 has repeated roots"
        )
    cosets, seen = [], set[int]()
    for leader in range(length):
        if leader not in seen:
            coset = [leader]
            while (member := coset[-1] * q % length) != leader:
                coset.append(member)
            seen.update(coset)
            cosets.append(tuple(coset))
    return cosets


def given_root(
    F: Arithmetic, root: object, order: int, name: str, order_name: str
) -> tuple[Extension, int]:
    """The field and the value of a ``galois`` scalar, which must have this order."""
    if not isinstance(root, galois.FieldArray) or root.ndim or not int(root):
        raise ValueError(f"{name} must be a nonzero galois scalar, not {excerpt(root)}")
    large = arithmetic(type(root))
    found = (large.order - 1) // math.gcd(int(large.tables.log[int(root)]), large.order - 1)
    if found != order:
        raise ValueError(
            f"{name} has the order {found}, but must have the order {order_name} = {order}"
        )
    return extension(F, large), int(root)


class RootsOfUnity:
    """The powers of an element alpha of order ``length`` over the field ``F``.

    In a splitting field of up to 2^22 elements, alpha is g^((Q - 1)/length) for the root g of the
    Conway polynomial, as in other systems. A larger field is never built: alpha is then a root
    of the first factor of the cyclotomic polynomial. ``root`` names another alpha.
    """

    #: The alpha that was given, as an element of the splitting field.
    root: int | None = None

    def __init__(self, F: Arithmetic, length: int, root: object = None) -> None:
        self.F, self.length = F, length
        self.cosets = cyclotomic_cosets(F.order, length)
        self.field_order: int = F.order ** max(map(len, self.cosets))
        self.tabulated = self.field_order <= max(FIELD_ORDER.default, F.order)
        if root is not None:
            self.splitting_field, self.root = given_root(F, root, length, "the root", "n")
            self.tabulated = True

    @cached_property
    def splitting_field(self) -> Extension:
        large = self.F if self.field_order == self.F.order else arithmetic(self.field_order)
        return extension(self.F, large)

    def powers(self, exponents: ArrayLike) -> Array:
        """Powers of alpha, in the splitting field."""
        large = self.splitting_field.large
        step = (
            (large.order - 1) // self.length if self.root is None else large.tables.log[self.root]
        )
        return large.power(large.primitive, int(step) * (np.asarray(exponents) % self.length))

    def closure(self, exponents: Iterable[int]) -> set[int]:
        """The union of the cosets of these exponents."""
        wanted = {exponent % self.length for exponent in exponents}
        return {i for coset in self.cosets if wanted.intersection(coset) for i in coset}

    def polynomial(self, exponents: Iterable[int]) -> Polynomial:
        """The least monic polynomial over ``F`` that vanishes at these powers of alpha."""
        wanted = self.closure(exponents)
        minimal = (self._minimal(coset) for coset in self.cosets if coset[0] in wanted)
        return ring(self.F).product(minimal)

    def zeros(self, coefficients: Array) -> Array:
        """A mask of the exponents i for which alpha^i is a root."""
        leaders = [coset[0] for coset in self.cosets]
        if self.tabulated:
            field = self.splitting_field
            roots = list(
                evaluate(field.large, field.image[coefficients], self.powers(leaders)) == 0
            )
        else:
            roots = list(self._vanishing(ring(self.F)(coefficients), leaders))
        mask = np.zeros(self.length, bool)
        for coset, root in zip(self.cosets, roots, strict=True):
            mask[list(coset)] = root
        return mask

    def longest_run(self, zeros: Array) -> tuple[int, int, int]:
        """The longest progression inside a union of cosets, as (size, start, step).

        The step is prime to the length. Ties go to the least step.
        """
        length, best = self.length, (0, 0, 1)
        if zeros.all():
            return length, 0, 1
        for step, *_ in self.cosets:  # the steps in one coset give runs of one size
            if math.gcd(step, length) == 1 and 2 * step <= length:
                gaps = np.flatnonzero(~zeros[np.arange(length) * step % length])
                sizes = np.diff(gaps, append=gaps[0] + length) - 1
                if sizes.max() > best[0]:
                    best = (int(sizes.max()), int(gaps[sizes.argmax()] + 1) * step % length, step)
        return best

    def _minimal(self, coset: tuple[int, ...]) -> Polynomial:
        R = ring(self.F)
        if self.tabulated:
            field = self.splitting_field
            return R(field.preimage[from_roots(field.large, self.powers(coset))])
        *others, last = self._factors_by_order[self.length // math.gcd(self.length, coset[0])]
        return next((f for f in map(R, others) if self._vanishes(f, coset[0])), R(last))

    def _vanishing(self, divisor: Polynomial, exponents: list[int]) -> Iterator[bool]:
        """If it has all the roots of one order, or none, alpha need not be found."""
        R, found = ring(self.F), dict[int, int]()
        for order in galois.divisors(self.length):
            shorter = sum(count for lower, count in found.items() if order % lower == 0)
            found[order] = divisor.gcd(R.cycle(order)).degree() - shorter
        for exponent in exponents:
            order = self.length // math.gcd(self.length, exponent)
            mixed = 0 < found[order] < galois.euler_phi(order)
            yield self._vanishes(divisor, exponent) if mixed else found[order] > 0

    def _vanishes(self, polynomial: Polynomial, exponent: int) -> bool:
        R = ring(self.F)
        modulus = R(self._factors_by_order[self.length][0])  # the minimal polynomial of alpha
        if polynomial.degree() ** 2 <= self.length:
            return bool(polynomial.compose_mod(R.monomial(exponent) % modulus, modulus).is_zero())
        # Composing long polynomials takes minutes; modulo x^n - 1 it only moves coefficients.
        order = self.length // math.gcd(self.length, exponent)
        coefficients = R.coefficients(polynomial % R.cycle(order))
        composed = self.F.zeros(self.length)
        composed[np.arange(len(coefficients)) * exponent % self.length] = coefficients
        return bool((R(composed) % modulus).is_zero())

    @cached_property
    def _factors_by_order(self) -> dict[int, list[Array]]:
        R, found = ring(self.F), cycle_factors(self.F, self.cosets)
        return {order: list(map(R.coefficients, factors)) for order, factors in found.items()}
