"""One solver for every code whose syndromes are power sums.

BCH, Reed–Solomon and Goppa codes all have checks sum_i c_i·y_i·X_i^j = 0 for j < r, with distinct
points X_i and nonzero multipliers y_i in an extension field. So do phased bursts in a
quasi-cyclic code.
"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from longcodes.algebra.compiled import dense
from longcodes.algebra.completion import Map, chained
from longcodes.algebra.extensions import Extension
from longcodes.algebra.fields import Arithmetic, Array, look_up
from longcodes.algebra.limits import MATRIX_ENTRIES
from longcodes.algebra.linear import LinearMap
from longcodes.algebra.row_polynomials import evaluate_rows, power_sums
from longcodes.algebra.tasks import in_slices
from longcodes.classical import forms
from longcodes.classical.decoders import key_equation_kernels as kernels
from longcodes.core.decoder import Decoder, Note, Outcome, silent

if TYPE_CHECKING:
    from longcodes.core.code import Code


class Solution(NamedTuple):
    """Row i has ``degrees[i]`` positions, and as many values for each of its sequences."""

    locators: Array
    degrees: Array
    positions: Array
    values: Array
    ok: Array


class KeyEquation:
    """Finds few points X and values e with S_j = sum(e·y·X^j), for j below ``count``."""

    def __init__(self, F: Arithmetic, points: Array, multipliers: Array, count: int) -> None:
        self.F, self.points, self.count = F, points, count
        self._divisors = F.power(multipliers, -1)
        self._evaluate: Map = partial(evaluate_rows, F, points)
        if self.is_tabulated:
            self._evaluate = LinearMap(F, F.power(points, np.arange(count + 1)[:, None]))

    @property
    def is_tabulated(self) -> bool:
        """Whether the powers of the points are few enough to keep."""
        return len(self.points) * self.count <= 4 * forms.LONGEST_DENSE**2

    @property
    def checks(self) -> Array:
        MATRIX_ENTRIES.check(len(self.points) * self.count, "a table of {} parity checks")
        powers = self.F.power(self.points, np.arange(self.count)[:, None])
        return self.F.divide(powers, self._divisors)

    def power_sums(self, words: Array) -> Array:
        """The syndromes, without a table."""
        return power_sums(self.F, self.points, self.F.divide(words, self._divisors), self.count)

    def solve(self, syndromes: Array, erased: Array | None = None) -> Solution:
        """Solve for syndromes of the shape (words, sequences, count).

        The κ sequences of a word share their points. A solution with f erasures and e other
        points is accepted when (κ + 1)·e ≤ κ·(count - f); it then gives back every syndrome.
        """
        F, (words, sequences, _) = self.F, syndromes.shape
        locators, erasures = F.zeros(words, self.count + 1), np.zeros(words, np.int64)
        locators[:, 0], steps = 1, sequences * self.count**2
        if erased is not None:
            work = partial(kernels.erasure_locators, F.tables, self.points)
            in_slices(work, [dense(erased), locators, erasures], steps)
        degrees = erasures.copy()
        in_slices(
            partial(kernels.berlekamp_massey, F.tables), [syndromes, locators, degrees], steps
        )
        ok = (sequences + 1) * (degrees - erasures) <= sequences * (self.count - erasures)

        most = int(degrees.max(initial=0, where=ok))
        positions, values = np.zeros((words, most), np.int64), F.zeros(words, sequences, most)
        kernels.find_roots(self._evaluate(locators[:, : most + 1]), degrees, positions, ok)
        degrees *= ok
        arrays = [syndromes, locators, degrees, self.points[positions], values]
        in_slices(partial(kernels.forney, F.tables), arrays, steps)
        values = F.multiply(values, self._divisors[positions][:, None])
        return Solution(locators, degrees, positions, values, ok)


class KeyEquationDecoder(Decoder["Code"]):
    """Syndromes, Berlekamp–Massey, a search for roots and Forney's formula.

    ``subcode`` says that the code has more checks than these, so that a result must be tested.
    """

    name = "key-equation"

    def __init__(self, code: Code, field: Extension, equation: KeyEquation, subcode: bool) -> None:
        super().__init__(code, equation.count + 1)
        self._field, self._equation, self._subcode = field, equation, subcode
        self._syndromes: Map = (
            LinearMap(field.large, equation.checks.T, field.image)
            if equation.is_tabulated
            else chained(partial(look_up, field.image), equation.power_sums)
        )

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        large = self._field.large
        # Step 1. The power sums.
        syndromes = self._syndromes(words)
        note("syndromes", over=large, syndromes=syndromes)
        # Steps 2 and 3. The locator; its roots, and the values there.
        locators, degrees, positions, values, ok = self._equation.solve(syndromes[:, None], erased)
        note("locator", over=large, coefficients=locators)

        codewords, errors = words.copy(), self._field.preimage[values[:, 0]]
        kernels.subtract_errors(self._F.tables, codewords, degrees, positions, errors, ok)
        note("errors", over=large, positions=positions, values=values[:, 0])
        if self._subcode:
            ok &= self.code._contains(codewords)
        return Outcome(codewords, ok)
