"""Lemmas 16 and 17 of Zeh and Ling (2015)."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.algebra.lazy import cached_property
from longcodes.core.decoder import HypothesisError
from longcodes.quasi_cyclic.code import QuasiCyclicCode
from longcodes.quasi_cyclic.spectrum import Spectrum, root_of_unity, splitting_field

if TYPE_CHECKING:
    from longcodes.quasi_cyclic.product import QuasiCyclicProductCode


class PredictedSpectrum(Spectrum):
    """The spectrum of a product at γ = αβ, which never looks at the product's own basis."""

    def __init__(
        self, code: QuasiCyclicProductCode, A: QuasiCyclicCode, B: QuasiCyclicCode
    ) -> None:
        if B.index > 1:
            raise HypothesisError(
                f"Lemmas 16 and 17 need a cyclic column code, not index {B.index}."
            )
        field = splitting_field(code._F, code.m)
        self._rows, self._columns = (Spectrum(c, field, root_of_unity(field, c.m)) for c in (A, B))
        self._twist = code.a * A.m * np.arange(A.index)
        super().__init__(
            code,
            field,
            int(field.large.multiply(root_of_unity(field, A.m), root_of_unity(field, B.m))),
        )

    @cached_property
    def multiplicities(self) -> tuple[int, ...]:
        """ℓ where β^i is a zero of the column code, and else that of α^i in the row code."""
        code = self._code
        rows, zeros = (np.resize(s.multiplicities, code.m) for s in (self._rows, self._columns))
        return tuple(np.where(zeros, code.index, rows).tolist())

    def _matrix_at(self, exponent: int) -> Array:
        # Entry h of an eigenvector gains γ^(i·h·a·m_A), so column h of the matrix loses it.
        large = self._field.large
        untwist = large.power(self._alpha, -exponent * self._twist)
        matrix = large.multiply(self._rows._structure.matrix_at(exponent), untwist)
        return matrix[:0] if self.multiplicities[exponent] == self._code.index else matrix
