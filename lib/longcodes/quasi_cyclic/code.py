"""Quasi-cyclic codes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Arithmetic, Array, FieldLike
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import MATRIX_ENTRIES, code_length, excerpt, integer
from longcodes.algebra.polynomials import public_polynomial, ring
from longcodes.algebra.row_polynomials import divide_rows, multiply_rows
from longcodes.algebra.symbols import callers, implied_field, read_batch
from longcodes.classical.cyclic import CyclicCode
from longcodes.classical.linear_code import LinearCode
from longcodes.classical.symmetry import LAYOUTS, shift_of
from longcodes.core.code import Code
from longcodes.core.decoder import Decoder, HypothesisError
from longcodes.matrix_product.code import MatrixProductCode
from longcodes.notation.matrices import MatrixLike
from longcodes.notation.polynomial_rows import Rows, RowsLike, read_rows
from longcodes.notation.polynomials import PolynomialLike, read_polynomial
from longcodes.quasi_cyclic import groebner
from longcodes.quasi_cyclic.burst import BurstDecoder, burst_decoder
from longcodes.quasi_cyclic.groebner import PublicBasis
from longcodes.quasi_cyclic.spectrum import Spectrum, spectrum_of


class QuasiCyclicCode(LinearCode):
    """The multiples, modulo x^m - 1, of some rows of ℓ polynomials.

    Position iℓ + j holds coefficient i of component j, so a shift by ℓ places keeps the code.
    ``m`` need not be prime to q.

    Attributes:
        index: The number ℓ of components.
        m: The number of coefficients in each.

    >>> import longcodes as lc
    >>> code = lc.QuasiCyclicCode([["x^3 + x + 1", "x^4 + x^2 + x"]], 7, q=2)
    >>> code, code.level, str(code.groebner_basis[1][1])
    ([14, 4] quasi-cyclic code over GF(2), 1, 'x^7 + 1')
    """

    _kind = "quasi-cyclic code"

    def __init__(self, rows: RowsLike, m: int, q: FieldLike | None = None) -> None:
        F, m = implied_field(_first_polynomial(rows), q), code_length(m, "m")
        self._set_generators(F, read_rows(F, rows, m), m)

    def _set_generators(self, F: Arithmetic, rows: Rows, m: int) -> None:
        self.index, self.m = len(rows[0]), m
        Code.__init__(self, F, code_length(self.index * m))
        MATRIX_ENTRIES.check(self.index**2 * max(m, len(rows)), "a basis of {} coefficients")
        basis = groebner.reduced_basis(F, rows, m)
        self._basis = groebner.as_array(F, basis, m + 1)
        self._degrees = tuple(int(row[i].degree()) for i, row in enumerate(basis))
        self.dimension = self.length - sum(self._degrees)

    @staticmethod
    def from_generator_matrix(
        matrix: MatrixLike, index: int, q: FieldLike | None = None, *, layout: str = "interleaved"
    ) -> QuasiCyclicCode:
        """The code with this generator matrix, which a shift by ``index`` places must keep.

        With ``layout="side-by-side"`` the matrix is ``index`` circulant blocks in a row, as in most
        papers and tables. Its column jm + i then becomes position iℓ + j of the code.
        """
        plain = LinearCode(matrix, q)
        F, rows = plain._F, np.vstack([plain._generator, plain._F.zeros(1, plain.length)])
        if plain.length % integer(index, "the index", 1):
            raise ValueError(f"the index {index} must divide the length {plain.length}")
        if layout not in LAYOUTS:
            raise ValueError(f"the layout must be one of {LAYOUTS}, not {excerpt(layout)}")
        shifts = {name: shift_of(plain.length, index, name) for name in LAYOUTS}
        fitting = [name for name in LAYOUTS if plain._contains(shifts[name](F, rows)).all()]
        if layout not in fitting:
            shift = (
                f"a shift by {index} places" if layout == LAYOUTS[0] else "a shift of each block"
            )
            advice = "".join(f'; it would fit with layout="{name}"' for name in fitting)
            raise ValueError(f"{shift} takes a row out of the {plain}{advice}")
        return from_components(F, rows[:, shifts[layout].blocks])

    @staticmethod
    def from_matrix_product(code: MatrixProductCode) -> QuasiCyclicCode:
        """The code whose components are the blocks of a matrix-product code of cyclic codes.

        Its words are those of ``code.as_matrix``, read row by row.
        """
        if not isinstance(code, MatrixProductCode):
            raise ValueError(f"give a matrix-product code, not {excerpt(code)}")
        mixing = code._structure
        rows = [
            code._F.multiply(row[:, None], word)
            for row, words in zip(mixing.matrix, cyclic_generators(code.components), strict=True)
            for word in words
        ]
        return from_components(code._F, np.array([*rows, code._F.zeros(mixing.l, mixing.m)]))

    @staticmethod
    def conditions(basis: RowsLike, m: int, q: FieldLike | None = None) -> dict[str, bool]:
        """Which of C1 to C4 a square matrix of polynomials meets.

        C1: it is upper triangular. C2: each diagonal entry has the highest degree in its column.
        C3: the diagonal entries divide x^m - 1. C4: a row with x^m - 1 there is otherwise zero.
        """
        F = implied_field(_first_polynomial(basis), q)
        return groebner.conditions(F, read_rows(F, basis), code_length(m, "m"))

    @cached_property
    def groebner_basis(self) -> PublicBasis:
        """The RGB/POT basis: the one matrix, with a monic diagonal, that meets C1 to C4."""
        return tuple(tuple(public_polynomial(self._F, g) for g in row) for row in self._basis)

    @property
    def level(self) -> int | None:
        """r if just the first r diagonal entries differ from x^m - 1, and else ``None``."""
        proper = [degree < self.m for degree in self._degrees]
        return sum(proper) if all(proper[: sum(proper)]) else None

    def as_polynomial(self, word: ArrayLike) -> Any:
        """A word as one polynomial c(x); a batch as nested lists of them."""
        rows, batch = read_batch(self._F, word, self.word_shape, "word")
        return _polynomials(callers(self._F, word), rows.reshape(*batch, self.length))

    def as_polynomials(self, word: ArrayLike) -> Any:
        """A word as its ℓ components c_j, for which c(x) is the sum of c_j(x^ℓ) x^j."""
        rows, batch = read_batch(self._F, word, self.word_shape, "word")
        components = rows.reshape(*batch, self.m, self.index).swapaxes(-1, -2)
        return _polynomials(callers(self._F, word), components)

    def from_polynomials(self, components: Iterable[PolynomialLike]) -> galois.FieldArray:
        """The word with these ℓ components, each taken modulo x^m - 1."""
        if isinstance(components, str | galois.Poly) or not isinstance(components, Iterable):
            raise ValueError(f"give a list of {self.index} polynomials, not {excerpt(components)}")
        row = [read_polynomial(self._F, c, f"component {j}") for j, c in enumerate(components, 1)]
        if len(row) != self.index:
            raise ValueError(f"a word has {self.index} components, not {len(row)}")
        reduced = [entry % ring(self._F).cycle(self.m) for entry in row]
        return callers(self._F, components).public(
            groebner.as_array(self._F, [reduced], self.m)[0].T.ravel()
        )

    def spectrum(self, alpha: galois.FieldArray | None = None) -> Spectrum:
        """The eigenvalues among the powers of ``alpha``, an element of order m.

        By default α is that of :class:`BCHCode`.

        Raises:
            HypothesisError: If m is not prime to q.
        """
        return self._default_spectrum if alpha is None else spectrum_of(self, alpha)

    def burst_decoder(
        self,
        column_code: CyclicCode,
        delta: int | None = None,
        *,
        start: int = 0,
        step: int = 1,
        column_start: int = 0,
        column_step: int = 1,
    ) -> BurstDecoder:
        """The decoder ``"burst"`` with a column code of your own.

        ``delta`` and the progression are as in :meth:`Spectrum.bound`; by default they are found.
        """
        try:
            return burst_decoder(self, column_code, delta, (start, step, column_start, column_step))
        except HypothesisError as error:
            raise HypothesisError(f'The decoder "burst" {error}. {self._advice()}') from None

    @property
    def _coefficients(self) -> Array:
        """Those of the basis, in the shape (ℓ, ℓ, m + 1)."""
        return self._basis

    @cached_property
    def _default_spectrum(self) -> Spectrum:
        return spectrum_of(self, None)

    def _build_generator(self) -> Array:
        rows = self._F.zeros(self.dimension, self.length)
        words = self._basis[:, :, : self.m].swapaxes(1, 2).reshape(self.index, self.length)
        twice = np.hstack([words, words])
        shifts = ((i, t) for i, degree in enumerate(self._degrees) for t in range(self.m - degree))
        for row, (i, t) in zip(rows, shifts, strict=True):
            start = self.length - t * self.index
            row[:] = twice[i, start : start + self.length]
        return rows

    def _encode(self, messages: Array) -> Array:
        if not self._is_long:
            return super()._encode(messages)
        words = self._F.zeros(len(messages), self.m, self.index)
        ends = np.cumsum([self.m - degree for degree in self._degrees])
        for i, multipliers in enumerate(np.split(messages, ends[:-1], axis=1)):
            self._add_multiples(words, multipliers, i)
        return words.reshape(len(messages), self.length)

    def _unencode(self, codewords: Array) -> Array:
        return self._divide(codewords)[0] if self._is_long else super()._unencode(codewords)

    def _contains(self, words: Array) -> Array:
        if not self._is_long:
            return super()._contains(words)
        return ~np.asarray(self._divide(words)[1].any(axis=(1, 2)))

    def _divide(self, words: Array) -> tuple[Array, Array]:
        """Reduce by the basis, one component after the other: the quotients, and what is left."""
        rest, quotients = words.reshape(len(words), self.m, self.index).copy(), []
        for i, degree in enumerate(self._degrees):
            quotients.append(divide_rows(self._F, rest[..., i], self._basis[i, i, : degree + 1])[0])
            self._add_multiples(rest, self._F.negative(quotients[-1]), i)
        return np.hstack(quotients), rest

    def _add_multiples(self, words: Array, multipliers: Array, i: int) -> None:
        """Add multiples of row i of the basis to words of the shape (count, m, ℓ)."""
        F, m = self._F, self.m
        for j in np.flatnonzero(self._basis[i].any(axis=1) * multipliers.size):
            product = multiply_rows(F, multipliers, np.trim_zeros(self._basis[i, j], "b"), 2 * m)
            words[..., j] = F.add(words[..., j], F.add(product[:, :m], product[:, m:]))

    def __getstate__(self) -> dict[str, object]:
        """Without the ``galois`` polynomials: two threads that unpickle a new field can collide."""
        public = ("groebner_basis", "unreduced_basis", "closed_form_basis")
        return {name: value for name, value in super().__getstate__().items() if name not in public}

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {BurstDecoder.name: burst_decoder, **super()._named_decoders()}


def from_components(F: Arithmetic, coefficients: Array) -> QuasiCyclicCode:
    """The code that words of the shape (count, ℓ, m) generate."""
    rows = [[public_polynomial(F, entry) for entry in row] for row in coefficients]
    return QuasiCyclicCode(rows, coefficients.shape[2], F.field)


def cyclic_generators(components: Iterable[LinearCode]) -> list[Array]:
    """For each of some cyclic codes, words whose shifts span it."""
    found = []
    for i, code in enumerate(components, 1):
        if isinstance(code, CyclicCode):
            found.append(code._encode(np.eye(1, code.dimension, dtype=code._F.dtype)))
        elif code._contains(np.roll(code._generator, 1, axis=1)).all():
            found.append(code._generator)
        else:
            raise ValueError(f"component {i}, a {code}, is not cyclic")
    return found


def _first_polynomial(rows: object) -> object:
    """Any ``galois`` polynomial among the rows, to imply the field."""
    if isinstance(rows, list | tuple):
        return next((found for row in rows if (found := _first_polynomial(row)) is not None), None)
    return rows if isinstance(rows, galois.Poly) else None


def _polynomials(F: Arithmetic, coefficients: Array) -> Any:
    if coefficients.ndim == 1:
        return public_polynomial(F, coefficients)
    return [_polynomials(F, part) for part in coefficients]
