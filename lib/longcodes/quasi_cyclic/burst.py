"""Algorithm 1 of Zeh and Ling (2015): decoding phased bursts, alone or interleaved."""

from __future__ import annotations

import contextlib
import math
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.completion import Map
from longcodes.algebra.extensions import Extension
from longcodes.algebra.fields import Array
from longcodes.algebra.limits import LimitError, integer
from longcodes.algebra.linear import LinearMap, matmul, rank, right_inverse
from longcodes.algebra.polynomials import evaluate
from longcodes.algebra.randomness import random_stream, random_symbols
from longcodes.algebra.symbols import callers
from longcodes.classical.cyclic import CyclicCode
from longcodes.classical.decoders.key_equation import KeyEquation
from longcodes.core.code import Distance
from longcodes.core.decoder import Decoder, HypothesisError, Note, Outcome, silent
from longcodes.core.hamming import weights
from longcodes.core.results import Decoded
from longcodes.quasi_cyclic import bounds
from longcodes.quasi_cyclic.bounds import Column, SpectralBound
from longcodes.quasi_cyclic.spectrum import (
    Spectrum,
    root_of_unity,
    splitting_degree,
    splitting_field,
)

if TYPE_CHECKING:
    from longcodes.quasi_cyclic.code import QuasiCyclicCode

#: The start, step, column start and column step of a progression that was not given.
_PLAIN = (0, 1, 0, 1)
_TRIES = 4096


class BurstDecoder(Decoder["QuasiCyclicCode"]):
    """Corrects ⌊(δ - 1)/(2·d_B)⌋ phased bursts: errors within the ℓ positions pℓ, …, pℓ + ℓ - 1.

    An eigenvector v with independent entries turns each burst into one symbol of a large field.
    A lightest word b of the column code copies it to d_B points, whose δ - 1 power sums are known.

    Attributes:
        bound: The progression and column code that it uses.

    >>> import longcodes as lc
    >>> code = lc.QuasiCyclicCode([["x^3 + x + 1", "0"], ["0", "x^3 + x + 1"]], 7, q=2)
    >>> decoder = code.decoder("burst")
    >>> decoder.radius, decoder.decode([0, 0, 1, 1] + [0] * 10).codewords.any()
    (1, np.False_)
    """

    name = "burst"
    takes_erasures = False

    def __init__(self, code: QuasiCyclicCode, spectrum: Spectrum, bound: SpectralBound) -> None:
        self.bound, self._field = bound, spectrum._structure.extension
        large, B = self._field.large, bound.column_code
        b = np.asarray(B.lightest_word())
        self._d_B = int(np.count_nonzero(b))
        super().__init__(code, 2 * self.interleaved_radius(1) + 1)
        self._v = _independent_vector(spectrum, bound.eigenvalues)
        # Point (p, j) is α^(z1·p)·β^(z2·j), for each burst p and each j in the support of b.
        alpha, beta = spectrum._structure.alpha, root_of_unity(self._field, B.length)
        p, j = np.arange(code.m)[:, None], np.flatnonzero(b)
        points = large.multiply(
            large.power(alpha, bound.step * p), large.power(beta, bound.column_step * j)
        )
        twist = large.multiply(
            large.power(alpha, bound.start * p), large.power(beta, bound.column_start * j)
        )
        multipliers = large.multiply(twist, self._field.image[b[j]])
        self._equation = KeyEquation(large, points.ravel(), multipliers.ravel(), bound.delta - 1)
        self._syndromes: Map = (
            LinearMap(large, self._checks().T, self._field.image)
            if self._equation.is_tabulated and not code._is_long
            else self._power_sums
        )
        self._expand = right_inverse(self._F, self._field.coordinates(self._v).T)

    def _checks(self) -> Array:
        large, code = self._field.large, self.code
        per_burst = large.sum(self._equation.checks.reshape(-1, code.m, self._d_B))
        return large.multiply(per_burst[..., None], self._v).reshape(-1, code.length)

    def _power_sums(self, words: Array) -> Array:
        bursts = self._field.image[words].reshape(len(words), self.code.m, self.code.index)
        symbols = matmul(self._field.large, bursts, self._v[:, None])[..., 0]
        return self._equation.power_sums(symbols.repeat(self._d_B, axis=1))

    def interleaved_radius(self, count: int) -> int:
        """An upper limit on the bursts that :meth:`decode_interleaved` corrects in ``count`` words.

        It counts equations. Some codes and column codes make them dependent, and fall short of it.
        """
        count = integer(count, "the number of interleaved words", 1)
        sums = self.bound.delta - 1
        # The syndromes of w bursts span at most w sequences, however many words there are.
        return min(count * sums // ((count + 1) * self._d_B), sums // self._d_B - 1)

    def decode_interleaved(self, received: ArrayLike) -> Decoded:
        """Decode words of the shape (..., κ, length), whose κ words share their bursts.

        Up to ``radius`` bursts are always corrected, and never more than ``interleaved_radius(κ)``.
        In between, the share of successes depends on the code. The κ words succeed or fail
        together.
        """
        words, _, batch = self._read(received, None)
        if not batch or not batch[-1]:
            raise ValueError(f"interleaved words have the shape (..., κ, {self.code.length})")
        groups = words.reshape(-1, batch[-1], self.code.length)
        codewords, ok = groups.copy(), np.empty(len(groups), bool)
        for rows in self._chunks(groups.reshape(-1, batch[-1] * self.code.length)):
            found, ok[rows] = self._decode_groups(groups[rows], silent)
            codewords[rows][ok[rows]] = found[ok[rows]]
        flat, F = codewords.reshape(words.shape), callers(self._F, received)
        return Decoded(self.code, batch, flat, ok.repeat(batch[-1]), None, F)

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        codewords, ok = self._decode_groups(words[:, None], note)
        return Outcome(codewords[:, 0], ok)

    def _decode_groups(self, groups: Array, note: Note) -> tuple[Array, Array]:
        code, large, (count, kappa, n) = self.code, self._field.large, groups.shape
        # Step 1. The syndromes of each of the κ words.
        syndromes = self._syndromes(groups.reshape(-1, n))
        syndromes = syndromes.reshape(count, kappa, self._equation.count)
        note("syndromes", over=large, syndromes=syndromes[:, 0], eigenvector=self._v[None])
        # Steps 2 and 3. The locator; its roots, and the values there.
        locators, degrees, points, values, ok = self._equation.solve(syndromes)
        note("locator", over=large, coefficients=locators)
        # The first of a burst's d_B points gives its position p and its value E_p.
        first = (np.arange(points.shape[1]) < degrees[:, None]) & (points % self._d_B == 0)
        word, place = np.nonzero(first & ok[:, None])
        p, E = points[word, place] // self._d_B, values[word, :, place]
        note("bursts", over=large, positions=p[None], values=E.T)
        # Step 4. Expand E_p in the entries of v, subtract, and test the result.
        errors = self._F.zeros(count, kappa, code.m, code.index)
        coordinates = np.moveaxis(self._field.coordinates(E), 0, -1)
        errors[word, :, p] = matmul(self._F, coordinates, self._expand)
        note("errors", errors=errors[:, 0])
        codewords = self._F.subtract(groups, errors.reshape(groups.shape))
        ok &= code._contains(codewords.reshape(-1, n)).reshape(count, kappa).all(axis=1)
        bursts = weights(np.asarray(errors.any(axis=(1, 3))))
        return codewords, ok & (bursts <= self.interleaved_radius(kappa))

    def _accepts(self, words: Array, codewords: Array, erased: Array | None) -> Array:
        wrong = (words != codewords).reshape(len(words), self.code.m, self.code.index)
        return weights(wrong.any(axis=2)) <= self.radius


def burst_decoder(
    code: QuasiCyclicCode,
    column_code: CyclicCode | None = None,
    delta: int | None = None,
    progression: tuple[int, ...] = _PLAIN,
) -> BurstDecoder:
    if math.gcd(code.m, code._F.order) > 1:
        raise HypothesisError(f"needs m = {code.m} prime to q, or x^m - 1 has repeated roots")
    if delta is None and progression != _PLAIN:
        raise ValueError("a start or a step needs its delta")
    if column_code is None:
        column_code = bounds.best(code.spectrum(), _affordable(code), _radius).column_code
    B = bounds.column_of(code, column_code).code
    # From here on α, β and the zeros of B are all taken in one field.
    field = _common_field(code, B.length)
    spectrum = Spectrum(code, field, root_of_unity(field, code.m))
    powers = field.large.power(root_of_unity(field, B.length), np.arange(B.length))
    column = Column(B, evaluate(field.large, field.image[B._coefficients], powers) == 0)
    if delta is None:
        bound = bounds.best(spectrum, [column], _radius)
    else:
        try:
            bound = bounds.given(spectrum, column, delta, *progression)
        except HypothesisError as error:
            raise HypothesisError(f"has no bound: {str(error).rstrip('.')}") from None
    if _radius(bound.delta, B.minimum_distance(), bound.eigencode_distance) < 1:
        raise HypothesisError(
            "needs an eigenvector with independent entries that is common to a progression "
            "of at least 2·d_B exponents, and there is none"
        )
    return BurstDecoder(code, spectrum, bound)


def _radius(delta: int, d_B: int, d_ec: Distance) -> int:
    """Over a field of degree ℓ or more, d_ec = ∞ just when some eigenvector is independent."""
    return (delta - 1) // (2 * d_B) if d_ec == math.inf else -1


def _common_field(code: QuasiCyclicCode, column_length: int) -> Extension:
    return splitting_field(code._F, code.m * column_length, least_degree=code.index)


def _affordable(code: QuasiCyclicCode) -> list[Column]:
    """The small column codes whose common field is within the limit."""
    first, *others = bounds.small_columns(code)
    columns = [first]
    for column in others:
        with contextlib.suppress(LimitError):
            splitting_degree(code._F, code.m * column.code.length, code.index)
            columns.append(column)
    return columns


def _independent_vector(spectrum: Spectrum, exponents: tuple[int, ...]) -> Array:
    field, basis = spectrum._structure.extension, spectrum._structure.eigenspace(exponents)
    mixtures = random_symbols(field.large, random_stream(0), _TRIES, len(basis))
    for v in (*basis, *matmul(field.large, mixtures, basis)):
        if rank(field.small, field.coordinates(v)) == len(v):
            return np.asarray(v)
    raise HypothesisError(f"found no eigenvector with independent entries in {_TRIES} tries")
