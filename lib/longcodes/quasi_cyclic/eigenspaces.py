"""The linear algebra behind a spectrum, on plain arrays."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.extensions import Extension
from longcodes.algebra.fields import Array
from longcodes.algebra.linear import null_space, row_reduce

if TYPE_CHECKING:
    from longcodes.quasi_cyclic.code import QuasiCyclicCode


@dataclass(frozen=True, eq=False)
class Eigenspaces:
    """``matrix_at(i)`` is a matrix whose right kernel is the eigenspace of α^i."""

    code: QuasiCyclicCode
    extension: Extension
    alpha: int
    matrix_at: Callable[[int], Array]
    _evaluated: dict[int, Array] = field(default_factory=dict)

    def at(self, coefficients: Array, exponent: int) -> Array:
        """Polynomials, along the last axis, at a power of α."""
        large = self.extension.large
        powers = large.power(self.alpha, exponent * np.arange(coefficients.shape[-1]))
        return large.sum(large.multiply(self.extension.image[coefficients], powers))

    def constraints(self, exponents: Iterable[int]) -> Array:
        """The reduced rows whose right kernel is the common eigenspace."""
        large = self.extension.large
        rows = [large.zeros(0, self.code.index)]
        for i in exponents:
            if i not in self._evaluated:
                self._evaluated[i] = self.matrix_at(i)
            rows.append(self._evaluated[i])
        return row_reduce(large, np.concatenate(rows))[0]

    def eigenspace(self, exponents: Iterable[int]) -> Array:
        large = self.extension.large
        return row_reduce(large, null_space(large, self.constraints(exponents)))[0]

    def eigencode(self, exponents: Iterable[int]) -> Array:
        checks = np.concatenate(self.extension.coordinates(self.eigenspace(exponents)))
        return null_space(self.code._F, checks)
