"""Quadratic-residue codes."""

import galois
import numpy as np

from longcodes.algebra.fields import FieldLike, arithmetic
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import code_length
from longcodes.algebra.polynomials import ring
from longcodes.classical.cyclic import CyclicCode


class QuadraticResidueCode(CyclicCode):
    """The cyclic code of odd prime length whose zeros are α^r for the nonzero squares r.

    ``q`` must be a nonzero square modulo the length. The choice of α gives two equivalent
    codes; this is the one whose generator polynomial has the smaller coefficients, compared
    from the highest down.

    >>> import longcodes as lc
    >>> lc.QuadraticResidueCode(23).minimum_distance()
    7
    """

    _kind = "quadratic-residue code"

    def __init__(self, length: int, q: FieldLike = 2) -> None:
        F, length = arithmetic(q), code_length(length)
        if length == 2 or not galois.is_prime(length):
            raise ValueError(f"a quadratic-residue code has an odd prime length, not {length}")
        squares = np.isin(np.arange(length), np.arange(1, length) ** 2 % length)
        if not squares[F.order % length]:
            raise ValueError(f"q = {F.order} must be a nonzero square modulo the length {length}")
        # The sum of x^r over the squares takes one value at the α^r and another at the other
        # powers of α. Both are roots of y^2 + y + (1 ∓ length)/4, so no splitting field is needed.
        R = ring(F)
        constant = (1 - length if length % 4 == 1 else 1 + length) // 4 % F.characteristic
        periods = [root for root, _ in R([constant, 1, 1]).roots()]
        halves = [(R(squares.astype(int)) - period).gcd(R([1] * length)) for period in periods]
        self._set_polynomial(F, length, min(halves, key=lambda g: R.coefficients(g)[::-1].tolist()))

    @cached_property
    def _longest_run(self) -> tuple[int, int, int]:
        if self._roots.tabulated:
            return super()._longest_run
        # Only its size is used then, which is the same for the squares as for the others.
        squares = np.isin(np.arange(self.length), np.arange(1, self.length) ** 2 % self.length)
        return self._roots.longest_run(squares)
