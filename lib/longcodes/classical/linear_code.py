"""Linear codes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any

import galois
import numpy as np

from longcodes.algebra.completion import Completion, chained, spread, unit_vectors
from longcodes.algebra.fields import Arithmetic, Array, FieldLike, arithmetic
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import FIELD_ORDER, MATRIX_ENTRIES, code_length, excerpt
from longcodes.algebra.linear import (
    LinearMap,
    independent_rows,
    null_space,
    right_inverse,
    row_reduce,
)
from longcodes.algebra.symbols import require_field
from longcodes.classical import forms
from longcodes.classical.decoders.choice import SEARCHES, best_decoder, decoder_of_radius
from longcodes.classical.distance.brouwer_zimmermann import Search
from longcodes.classical.distance.weight_distribution import count_weights, macwilliams
from longcodes.classical.forms import Shortening, SystematicForm
from longcodes.core.code import Code, lightest_word
from longcodes.core.decoder import Decoder, HypothesisError
from longcodes.core.effort import Effort, Progress
from longcodes.core.knowledge import Bounds
from longcodes.notation.matrices import MatrixLike, field_of, plain_matrix

Positions = int | Iterable[int]


class LinearCode(Code):
    """The span of the rows of a matrix. Rows that depend on earlier ones are dropped.

    Two linear codes are equal when they have the same words.

    Args:
        generator_matrix: Text such as ``"1 1 1; 0 2 1"``, or all that :func:`read_matrix` takes.
        q: The order of the field, or a ``galois`` field. A ``galois`` array implies it.

    >>> import longcodes as lc
    >>> code = lc.LinearCode("1 0 1 1; 0 1 1 2", q=3)
    >>> code.minimum_distance(), code.weight_distribution(), code.dual() == code
    (3, [1, 0, 0, 8, 0], True)
    >>> code
    [4, 2, 3] linear code over GF(3)
    """

    _kind = "linear code"

    def __init__(self, generator_matrix: MatrixLike, q: FieldLike | None = None) -> None:
        F = field_of(generator_matrix, q)
        rows = plain_matrix(F, generator_matrix, "the generator matrix")
        super().__init__(F, code_length(rows.shape[1]))
        self._rows = independent_rows(F, rows)
        self.dimension = len(self._rows)

    @staticmethod
    def from_parity_check(matrix: MatrixLike, q: FieldLike | None = None) -> LinearCode:
        """The words orthogonal to every row of the matrix. Its rows may be dependent."""
        F = field_of(matrix, q)
        return linear_code(F, plain_matrix(F, matrix, "the parity-check matrix")).dual()

    @property
    def generator_matrix(self) -> galois.FieldArray:
        """The matrix G, of full rank, for which ``encode(m)`` is m G."""
        return self._F.public(self._generator)

    @property
    def parity_check_matrix(self) -> galois.FieldArray:
        """A matrix H, of full rank, whose rows span the dual code."""
        return self._F.public(self._parity)

    @property
    def information_set(self) -> tuple[int, ...]:
        """The first ``dimension`` positions on which the codewords take all values."""
        return tuple(self._form.pivots.tolist())

    def dual(self) -> LinearCode:
        """The words orthogonal to every codeword."""
        return linear_code(self._F, self._parity)

    def is_subcode_of(self, other: LinearCode) -> bool:
        """Whether every codeword lies in ``other``."""
        require_alike([self, other], "code")
        inside = (other._contains(rows).all() for rows in self._generator_rows())
        return self.dimension <= other.dimension and all(inside)

    def weight_distribution(self) -> list[int]:
        """The number of words of each weight from 0 to the length, counted here or in the dual."""
        if 2 * self.dimension <= self.length:
            return count_weights(self._F, self._generator)
        return macwilliams(self._F.order, count_weights(self._F, self._parity))

    def lightest_word(
        self, *, time_limit: float | None = None, progress: Progress = True
    ) -> galois.FieldArray:
        """A nonzero codeword of least weight. See :meth:`Code.minimum_distance`."""
        return lightest_word(self, Effort.of(time_limit, progress))

    def decoder(self, name: str | None = None, *, radius: int | None = None) -> Decoder[Any]:
        """The default decoder or a named one, as :meth:`Code.decoder`; or one of a given radius.

        Args:
            radius: The errors to correct. The distance need not be known: 2·radius + 1 must be at
                most what the design, an earlier search or a brief one has proved.
        """
        return super().decoder(name) if radius is None else decoder_of_radius(self, name, radius)

    def extended(self) -> LinearCode:
        """The code with one more position, which makes the symbols sum to zero."""
        return self._derived("extended")

    def padded(self, count: int = 1) -> LinearCode:
        """The code with ``count`` zeros after each word."""
        return self._derived("padded", count)

    def punctured(self, positions: Positions) -> LinearCode:
        """The code with these positions deleted."""
        return self._derived("punctured", positions)

    def shortened(self, positions: Positions) -> LinearCode:
        """The words that are zero at these positions, with the positions deleted."""
        return self._derived("shortened", positions)

    def systematic(self) -> LinearCode:
        """The same code, with each message standing unchanged at the :attr:`information_set`."""
        return self._systematic

    def over(self, q: FieldLike) -> LinearCode:
        """The code with the same generator matrix over an extension field."""
        from longcodes.classical.lifted import lifted

        return lifted(self, q)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LinearCode):
            return NotImplemented
        return self._identity() == other._identity() and self.is_subcode_of(other)

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[object, ...]:
        return self._F.order, self._F.modulus, self.length, self.dimension

    # These two and ``over`` build subclasses of LinearCode, so they import late.

    def _derived(self, how: str, *arguments: object) -> LinearCode:
        from longcodes.classical.derived import DERIVATIONS

        return DERIVATIONS[how](self, *arguments)

    @cached_property
    def _systematic(self) -> LinearCode:
        from longcodes.classical.subcode import SystematicCode

        return SystematicCode(self, self._form)

    # A subclass supplies ``_build_generator`` or ``_encode``, and overrides what it does faster.

    @property
    def _is_long(self) -> bool:
        return self.length > forms.LONGEST_DENSE

    def _build_generator(self) -> Array:
        if "_rows" in vars(self):
            return self._rows
        return np.vstack([self._F.zeros(0, self.length), *self._generator_rows()])

    def _generator_rows(self) -> Iterator[Array]:
        """The generator matrix, a few rows at a time."""
        if known := [vars(self)[name] for name in ("_generator", "_rows") if name in vars(self)]:
            return iter(known[:1])
        places = np.arange(self.dimension)
        return map(self._encode, unit_vectors(self._F, places, self.dimension, self.length))

    @cached_property
    def _form(self) -> SystematicForm:
        return self._systematic_form() if self._is_long else dense_form(self._F, self._generator)

    def _systematic_form(self) -> SystematicForm:
        """That of a long code. Without structure it takes a matrix, of the smaller of two sizes."""
        F, n, k = self._F, self.length, self.dimension
        if 2 * k <= n or "_rows" in vars(self):
            return dense_form(F, self._generator)
        checks = Completion(F, partial(residues, self), np.arange(n)[::-1], n, n - k, 16 * n)
        pivots = np.setdiff1d(np.arange(n), checks.pivots)
        return SystematicForm(pivots, chained(partial(spread, pivots, n), checks))

    def _shortening(self, positions: Array) -> Shortening:
        return Shortening(positions[:0], chained(), positions)

    @cached_property
    def _generator(self) -> Array:
        MATRIX_ENTRIES.check(self.dimension * self.length, "a generator matrix of {} entries")
        return np.ascontiguousarray(self._build_generator())

    @cached_property
    def _parity(self) -> Array:
        rows = self.length - self.dimension
        MATRIX_ENTRIES.check(rows * self.length, "a parity-check matrix of {} entries")
        return self._build_parity()

    def _build_parity(self) -> Array:
        return null_space(self._F, self._generator)

    @cached_property
    def _encoder(self) -> LinearMap:
        return LinearMap(self._F, self._generator)

    @cached_property
    def _unencoder(self) -> LinearMap:
        return LinearMap(self._F, right_inverse(self._F, self._generator))

    @cached_property
    def _checks(self) -> LinearMap:
        """A map that is zero on the code alone. Eight binary checks make one of GF(256)."""
        if self._F.order > 2:
            return LinearMap(self._F, self._parity.T)
        return LinearMap(arithmetic(256), np.packbits(self._parity.T, axis=1), np.arange(2))

    def _encode(self, messages: Array) -> Array:
        return self._encoder(messages)

    def _unencode(self, codewords: Array) -> Array:
        return self._unencoder(codewords)

    def _contains(self, words: Array) -> Array:
        if self._is_long and 2 * self.dimension < self.length:
            return super()._contains(words)
        return ~np.asarray(self._checks(words).any(axis=1))

    @property
    def _has_design(self) -> bool:
        return False

    @property
    def _is_cyclic(self) -> bool:
        return False

    def _search(self, effort: Effort) -> Bounds:
        return self._search_from(effort, 1, None)

    def _search_from(self, effort: Effort, lower: int, word: Array | None) -> Bounds:
        """Search the generator matrix, given a lower bound and perhaps a light word."""
        lower = max(lower, self._guarantee(lambda part: part._known_distance() or 1))
        if not effort.plain:
            lower, seen = max(lower, self._knowledge.proved), self._knowledge.lightest
            if seen and (word is None or seen.upper < self._weight(word)):
                word = seen.word
        if self.dimension**2 * self.length <= 16 * effort.work:
            return Search(self._F, self._generator, effort, lower, self._is_cyclic, word).run()
        # The elimination alone is too long.
        if word is not None:
            return Bounds(lower, self._weight(word), word, effort.shortfall)
        return Bounds(
            lower, max(lower + 1, self.length - self.dimension + 1), None, effort.shortfall
        )

    def _own_decoder(self) -> Decoder[Any] | None:
        """The decoder that comes with the construction, if there is one."""
        return None

    def _choose_decoder(self) -> Decoder[Any]:
        return best_decoder(self, self._own_decoder())

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {"key-equation": _key_equation, **SEARCHES}


def residues(code: LinearCode, words: Array) -> Array:
    """A linear map that is zero on the code alone."""
    return code._F.subtract(words, code._encode(code._unencode(words)))


def dense_form(F: Arithmetic, rows: Array) -> SystematicForm:
    reduced, pivots = row_reduce(F, rows)
    return SystematicForm(pivots, LinearMap(F, reduced))


def linear_code(F: Arithmetic, rows: Array) -> LinearCode:
    return LinearCode(rows, F.field)


def require_alike(codes: Iterable[object], noun: str) -> None:
    """Insist on linear codes of one length, over one field."""
    first = None
    for number, code in enumerate(codes, 1):
        code = _linear(code, f"{noun} {number}")
        first = code if first is None else first
        require_field(first._F, code._F, f"{noun} {number}")
        if code.length != first.length:
            raise ValueError(
                f"{noun} {number} has length {code.length} and {noun} 1 has length "
                f"{first.length}, but they must be equal"
            )


def require_factors(row_code: object, column_code: object) -> None:
    rows, columns = _linear(row_code, "the row code"), _linear(column_code, "the column code")
    require_field(rows._F, columns._F, "the column code")


def _linear(code: object, name: str) -> LinearCode:
    if not isinstance(code, LinearCode):
        raise ValueError(f"{name} must be a linear code, not {excerpt(code)}")
    return code


def _key_equation(code: LinearCode) -> Decoder[Any]:
    decoder = code.decoder()
    if decoder.name != "key-equation":
        raise HypothesisError(
            "needs BCH, Reed–Solomon or Goppa checks "
            f"that prove the distance {code.designed_distance}, "
            f"in a field of at most {FIELD_ORDER.default:,} elements"
        )
    return decoder
