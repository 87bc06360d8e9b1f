"""The spectrum of a quasi-cyclic code (Semenov and Trifonov, 2012)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.cyclotomic import RootsOfUnity, given_root
from longcodes.algebra.extensions import Extension, extension
from longcodes.algebra.fields import Arithmetic, Array, Field, arithmetic
from longcodes.algebra.immutable import Immutable
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import FIELD_ORDER, integer
from longcodes.classical.cyclic import CyclicCode
from longcodes.classical.linear_code import LinearCode, linear_code
from longcodes.core.code import Distance
from longcodes.core.decoder import HypothesisError
from longcodes.quasi_cyclic import bounds, rival_bounds
from longcodes.quasi_cyclic.bounds import SpectralBound
from longcodes.quasi_cyclic.eigenspaces import Eigenspaces

if TYPE_CHECKING:
    from longcodes.quasi_cyclic.code import QuasiCyclicCode


class Spectrum(Immutable):
    """Where the basis G(x) of a quasi-cyclic code is singular. Get it from ``code.spectrum()``.

    α^i is an eigenvalue if det G(α^i) = 0, and its eigenspace is the right kernel of G(α^i).
    Eigenvalues are named by their exponents i.

    >>> import longcodes as lc
    >>> code = lc.QuasiCyclicCode([["x^3 + x + 1", "x^4 + x^2 + x"]], 7, q=2)
    >>> code.spectrum().multiplicities, code.spectrum().eigenspace(0).tolist()
    ((1, 2, 2, 1, 2, 1, 1), [[1, 1]])
    """

    def __init__(self, code: QuasiCyclicCode, field: Extension, alpha: int) -> None:
        self._code, self._field, self._alpha = code, field, alpha

    @property
    def field(self) -> Field:
        """The ``galois`` field of α and of the eigenvectors."""
        return self._field.large.field

    @property
    def alpha(self) -> galois.FieldArray:
        """The element of order m."""
        return self._field.large.public(self._alpha)

    def powers(self, exponents: ArrayLike) -> galois.FieldArray:
        """α to these exponents."""
        return self._field.large.public(self._field.large.power(self._alpha, exponents))

    @cached_property
    def multiplicities(self) -> tuple[int, ...]:
        """For each i below m, how many diagonal entries of the basis vanish at α^i."""
        code, counts = self._code, np.zeros(self._code.m, int)
        diagonal = code._coefficients[np.arange(code.index), np.arange(code.index)]
        for coset in RootsOfUnity(code._F, code.m).cosets:
            counts[list(coset)] = np.count_nonzero(self._structure.at(diagonal, coset[0]) == 0)
        return tuple(counts.tolist())

    @property
    def eigenvalues(self) -> tuple[int, ...]:
        """The exponents whose multiplicity is not zero."""
        return tuple(i for i, count in enumerate(self.multiplicities) if count)

    def eigenspace(self, exponents: int | Iterable[int]) -> galois.FieldArray:
        """A basis, in reduced echelon form, of the common eigenspace V of these exponents."""
        return self._field.large.public(self._structure.eigenspace(self._read(exponents)))

    def eigencode(self, exponents: int | Iterable[int]) -> LinearCode:
        """The words of length ℓ over GF(q) that are orthogonal to that eigenspace."""
        return linear_code(self._code._F, self._structure.eigencode(self._read(exponents)))

    def bound(
        self,
        delta: int,
        start: int = 0,
        step: int = 1,
        column_code: CyclicCode | None = None,
        column_start: int = 0,
        column_step: int = 1,
    ) -> SpectralBound:
        """The bound from the eigenvalues α^(start + i·step), for i below δ - 1 (Theorem 19).

        With a cyclic ``column_code``, those i are excused for which
        β^(column_start + i·column_step) is one of its zeros (Theorem 20).

        Raises:
            HypothesisError: If an exponent that is needed is no eigenvalue.
        """
        column = bounds.column_of(self._code, column_code)
        return bounds.given(self, column, delta, start, step, column_start, column_step)

    def best_bound(self) -> SpectralBound:
        """The best bound of Theorem 19, over all progressions."""
        return bounds.best(self, [bounds.column_of(self._code, None)])

    def best_embedding_bound(
        self, column_codes: Iterable[CyclicCode] | None = None
    ) -> SpectralBound:
        """The best bound of Theorem 20, over all progressions and these column codes.

        By default they are the code of length 1, and the nonzero BCH codes of designed distance
        2 or 3, at any offset, whose lengths are at most 9 and prime to q·m.
        """
        code = self._code
        if column_codes is None:
            return bounds.best(self, bounds.small_columns(code))
        listed = list(column_codes) if isinstance(column_codes, Iterable) else [column_codes]
        if not listed:
            raise ValueError("give at least one column code")
        return bounds.best(self, [bounds.column_of(code, b) for b in listed])

    def constituents(self) -> dict[int, LinearCode]:
        """The row space of G(α^i), for the least exponent i of each cyclotomic coset.

        It holds the values at α^i of the components of the codewords, so it has length ℓ. Its
        field has q^e elements, for a coset of size e.

        >>> import longcodes as lc
        >>> code = lc.QuasiCyclicCode([["x + 1", "x^2 + x"]], 3, q=2)
        >>> code.spectrum().constituents()[1].generator_matrix
        GF([[1, 2]], order=2^2)
        """
        return rival_bounds.constituents(self)

    def jensen_bound(self) -> Distance:
        """Jensen's bound (1985): the least product of a constituent's distance D with that of
        the cyclic code whose nonzeros are those of all the constituents of distance at most D.

        The cyclic codes give their ``designed_distance``, which is exact unless they are large.
        """
        return rival_bounds.jensen(self)

    def hartmann_tzeng_bound(self) -> Distance:
        """The best min(δ + ν, d_ec) over all eigenvalues α^(f + i·z_1 + j·z_2) for i ≤ δ - 2 and
        j ≤ ν, with both steps prime to m (Zeh and Ling, 2014). For ν = 0 it is Theorem 19."""
        return rival_bounds.hartmann_tzeng(self)

    def __repr__(self) -> str:
        return f"spectrum of the {self._code}, in {self._field.large}"

    def _read(self, exponents: int | Iterable[int]) -> list[int]:
        listed = exponents if isinstance(exponents, Iterable) else [exponents]
        return [integer(i, "an exponent") % self._code.m for i in listed]

    @cached_property
    def _structure(self) -> Eigenspaces:
        return Eigenspaces(self._code, self._field, self._alpha, self._matrix_at)

    def _matrix_at(self, exponent: int) -> Array:
        return self._structure.at(self._code._coefficients, exponent)


def splitting_degree(F: Arithmetic, m: int, least_degree: int) -> int:
    if math.gcd(m, F.order) > 1:
        raise HypothesisError(
            f"A spectrum needs m prime to q, but m = {m} and q = {F.order}: "
            f"x^{m} - 1 has repeated roots."
        )
    degree = max(map(len, RootsOfUnity(F, m).cosets))
    degree *= -(-least_degree // degree)
    FIELD_ORDER.check(F.order**degree, f"the splitting field of x^{m} - 1, of order {{}},")
    return degree


def splitting_field(F: Arithmetic, m: int, least_degree: int = 1) -> Extension:
    """The smallest field, of at least that degree over ``F``, with an element of order m."""
    degree = splitting_degree(F, m, least_degree)
    return extension(F, F if degree == 1 else arithmetic(F.order**degree))


def root_of_unity(field: Extension, order: int) -> int:
    large = field.large
    return int(large.power(large.primitive, (large.order - 1) // order))


def spectrum_of(code: QuasiCyclicCode, alpha: galois.FieldArray | None) -> Spectrum:
    if alpha is None or math.gcd(code.m, code._F.order) > 1:
        field = splitting_field(code._F, code.m)
        return Spectrum(code, field, root_of_unity(field, code.m))
    return Spectrum(code, *given_root(code._F, alpha, code.m, "alpha", "m"))
