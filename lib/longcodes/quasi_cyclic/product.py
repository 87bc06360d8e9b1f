"""The product of two quasi-cyclic codes of coprime lengths, which is quasi-cyclic."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Array
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import code_length, excerpt
from longcodes.algebra.polynomials import ring
from longcodes.algebra.symbols import callers, read_batch
from longcodes.classical.cyclic import CyclicCode
from longcodes.classical.linear_code import require_factors
from longcodes.core.code import Distance, DistanceOf
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.delegating import DelegatingDecoder
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds
from longcodes.matrix_product.product import ProductCode
from longcodes.notation.polynomial_rows import Rows
from longcodes.quasi_cyclic import groebner
from longcodes.quasi_cyclic.code import QuasiCyclicCode
from longcodes.quasi_cyclic.groebner import PublicBasis
from longcodes.quasi_cyclic.predicted_spectrum import PredictedSpectrum
from longcodes.quasi_cyclic.spectrum import Spectrum

Factor = QuasiCyclicCode | CyclicCode


class Layout(NamedTuple):
    """The position at which each entry of the array stands, and the entry at each position."""

    places: Array
    entries: Array

    def lay_out(self, words: Array) -> Array:
        return words.take(self.places, axis=1)

    def serialise(self, arrays: Array) -> Array:
        return arrays.take(self.entries, axis=1)


class QuasiCyclicProductCode(QuasiCyclicCode):
    """The n_B × n_A arrays with rows in A and columns in B, for coprime lengths n_A and n_B.

    Entry (i, j) of an array stands at position μ(i, j) of the word, which makes the code
    quasi-cyclic of index ℓ_A·ℓ_B. Either factor may be a cyclic code.

    The paper splits a word into components c_(g,h) of its own, one for each subarray
    (i, j) ≡ (g, h) modulo (ℓ_B, ℓ_A), listed with h outer and g inner. They are the components
    of :class:`QuasiCyclicCode` up to order and shifts, and exactly those if ℓ_B = 1.

    Attributes:
        a: The least a ≥ 0 with a·n_A + b·n_B = 1; ``b`` goes with it.

    >>> import longcodes as lc
    >>> A = lc.QuasiCyclicCode([["x + 1", "x^2 + x"]], 3, q=2)
    >>> product = lc.QuasiCyclicProductCode(A, lc.CyclicCode(5, "x + 1", q=2))
    >>> product.designed_distance, product.index, product
    (8, 2, [30, 8, ≥8] quasi-cyclic product code over GF(2))
    """

    _kind = "quasi-cyclic product code"
    _has_design = True

    def __init__(self, row_code: Factor, column_code: Factor) -> None:
        self._A, self._B = _quasi_cyclic(row_code, "row"), _quasi_cyclic(column_code, "column")
        require_factors(row_code, column_code)
        self.row_code, self.column_code = row_code, column_code
        n_A, n_B = row_code.length, column_code.length
        if (common := math.gcd(n_A, n_B)) > 1:
            raise ValueError(
                f"the lengths {n_A} and {n_B} must be coprime, but {common} divides both"
            )
        index, m = self._A.index * self._B.index, self._A.m * self._B.m
        code_length(index * m)
        self.a = pow(n_A, -1, n_B)
        self.b = (1 - self.a * n_A) // n_B
        h, g = np.divmod(np.arange(index), self._B.index)
        self._nu = (-g * self.b * self._B.m - h * self.a * self._A.m) % m
        # (18): c(x) is the sum of c_(g,h)(x^ℓ)·x^offset, and an offset can reach ℓ or more.
        self._offsets = g * self._A.index + h * self._B.index
        R, order = ring(row_code._F), np.argsort(self._offsets % index)
        rows = [
            [row[c] * R.monomial(int(self._offsets[c]) // index) for c in order]
            for row in self._twisted()
        ]
        self._set_generators(row_code._F, rows, m)

    @property
    def positions(self) -> Array:
        """The n_B × n_A array of the positions μ(i, j), equation (14)."""
        A, B = self._A, self._B
        i, j = np.indices(self._array_shape)
        mu = i * self.a * A.length * A.index + j * self.b * B.length * B.index
        return np.asarray(mu % self.length)

    @property
    def component_positions(self) -> Array:
        """The m_B × m_A array of the exponents within a subarray, equation (17)."""
        i, j = np.indices((self._B.m, self._A.m))
        return np.asarray((i * self.a * self._A.length + j * self.b * self._B.length) % self.m)

    @property
    def shifts(self) -> Array:
        """The ℓ_B × ℓ_A array of the shifts ν(g, h) of the components, equation (16)."""
        return np.array(self._nu.reshape(self._A.index, self._B.index).T)

    def as_matrix(self, words: ArrayLike) -> galois.FieldArray:
        """Words as n_B × n_A arrays."""
        rows, batch = read_batch(self._F, words, self.word_shape, "word")
        return callers(self._F, words).public(
            self._structure.lay_out(rows).reshape(batch + self._array_shape)
        )

    def as_vector(self, matrices: ArrayLike) -> galois.FieldArray:
        """The inverse of :meth:`as_matrix`."""
        rows, batch = read_batch(self._F, matrices, self._array_shape, "word in matrix form")
        return callers(self._F, matrices).public(
            self._structure.serialise(rows).reshape(*batch, self.length)
        )

    def product_components(self, words: ArrayLike) -> galois.FieldArray:
        """The coefficients of the paper's c_(g,h), of the shape (..., ℓ, m)."""
        rows, batch = read_batch(self._F, words, self.word_shape, "word")
        places = (self._offsets[:, None] + self.index * np.arange(self.m)) % self.length
        return callers(self._F, words).public(rows[:, places].reshape(batch + places.shape))

    @cached_property
    def unreduced_basis(self) -> PublicBasis:
        """Theorem 10: ℓ rows that generate the words' :meth:`product_components`.

        The paper stacks them on (x^m - 1)·I.
        """
        return groebner.public_basis(self._F, self._twisted())

    @cached_property
    def closed_form_basis(self) -> PublicBasis:
        """Conjecture 15, and so Theorems 12 and 14: a Pre-RGB/POT basis of the same module."""
        R = ring(self._F)
        cycle = ring(self._F).cycle(self.m)
        basis = []
        for r, row in enumerate(self._twisted()):
            # Row r of Theorem 10, divided by x^ν(r), has K_rr on the diagonal.
            row = [entry * R.monomial(-int(self._nu[r]) % self.m) % cycle for entry in row]
            # Multiplying by u_r turns that entry into its gcd p_r with x^m - 1.
            gcd, u = (cycle, R.zero) if row[r].is_zero() else row[r].xgcd(cycle)[:2]
            basis.append([gcd if c == r else u * entry % cycle for c, entry in enumerate(row)])
        return groebner.public_basis(self._F, basis)

    def predicted_spectrum(self) -> Spectrum:
        """Lemmas 16 and 17: the spectrum at γ = αβ from the factors', for a cyclic column code."""
        return PredictedSpectrum(self, self._A, self._B)

    def _twisted(self) -> Rows:
        """G_A(x^(b·n_B)) ⊗ G_B(x^(a·n_A)), with column (h, g) multiplied by x^ν(g, h)."""
        A, B = self._A, self._B
        R, m = ring(A._F), A.m * B.m

        def substituted(code: QuasiCyclicCode, power: int) -> Rows:
            spread = A._F.zeros(code.index, code.index, m)
            spread[..., power * np.arange(code.m) % m] = code._coefficients[..., :-1]
            spread[..., 0] = A._F.add(spread[..., 0], code._coefficients[..., -1])
            return groebner.as_rows(A._F, spread)

        pairs = [
            [x * y for x in row_A for y in row_B]
            for row_A in substituted(A, self.b * B.length)
            for row_B in substituted(B, self.a * A.length)
        ]
        twists = [R.monomial(nu) for nu in self._nu.tolist()]
        return [[k * x % R.cycle(m) for k, x in zip(row, twists, strict=True)] for row in pairs]

    @property
    def _array_shape(self) -> tuple[int, int]:
        return self._B.length, self._A.length

    @cached_property
    def _structure(self) -> Layout:
        places = self.positions.ravel()
        return Layout(places, np.argsort(places))

    @cached_property
    def _array_code(self) -> ProductCode:
        return ProductCode(self.row_code, self.column_code)

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        return distance_of(self.row_code) * distance_of(self.column_code)

    def _search(self, effort: Effort) -> Bounds:
        return self._array_code._bounds(effort).mapped(lambda array: array[self._structure.entries])

    def _choose_decoder(self) -> Decoder[Any]:
        return ArrayDecoder(self, self._array_code.decoder())


class ArrayDecoder(DelegatingDecoder[QuasiCyclicProductCode]):
    """Lays a word out as its array, and decodes that as any product code."""

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        mask = None if erased is None else self.code._structure.lay_out(erased)
        arrays, ok, calls = self._inner._decode(self.code._structure.lay_out(words), mask, note)
        return Outcome(self.code._structure.serialise(arrays), ok, calls)


def _quasi_cyclic(code: object, role: str) -> QuasiCyclicCode:
    if isinstance(code, CyclicCode):
        return QuasiCyclicCode([[code.generator_polynomial]], code.length)
    if not isinstance(code, QuasiCyclicCode):
        raise ValueError(f"the {role} code must be cyclic or quasi-cyclic, not {excerpt(code)}")
    return code
