"""Matrix-product codes (Blackmore and Norton, 2001)."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Array
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import code_length, excerpt
from longcodes.algebra.linear import combine, independent_rows, kronecker, rank, right_inverse
from longcodes.algebra.symbols import callers, read_batch
from longcodes.classical.code import Code, Distance, DistanceOf
from longcodes.classical.decoder import Decoder, HypothesisError
from longcodes.classical.distance.effort import Effort
from longcodes.classical.forms import SystematicForm
from longcodes.classical.linear_code import LinearCode, require_alike
from longcodes.matrix_product.choice import NAMED, cheapest_decoder
from longcodes.matrix_product.matrices import is_triangular, row_codes, singular_minor
from longcodes.notation.matrices import MatrixLike, plain_matrix


class MatrixProductCode(LinearCode):
    """The code [C_1 ⋯ C_s]·A, for s codes of length m and an s × l matrix A.

    A word is l blocks of length m, one after the other; block j is the sum of a_ij c_i. A
    message is the components' messages in order. The designed distance is the least d_i D_i,
    where D_i is the distance of the code of the first i rows of A.

    If A lacks full rank there is no such bound, and the code is a plain linear code.

    Attributes:
        components: The codes C_i.

    >>> import longcodes as lc
    >>> code = lc.MatrixProductCode([lc.BCHCode(15, 3), lc.BCHCode(15, 7)], "1 1; 0 1")
    >>> code, code.row_distances, code.sharpness
    ([30, 16, ≥6] matrix-product code over GF(2), (2, 1), 'the matrix is triangular and \
non-singular by columns')
    """

    _kind = "matrix-product code"

    def __init__(self, components: Iterable[LinearCode], matrix: MatrixLike) -> None:
        self.components = tuple(components) if isinstance(components, Iterable) else ()
        if not self.components:
            raise ValueError(f"the components must be a list of codes, not {excerpt(components)}")
        require_alike(self.components, "component")
        F, self._block_length = self.components[0]._F, self.components[0].length
        self._matrix = plain_matrix(F, matrix)
        rows, columns = self._matrix.shape
        if rows != len(self.components):
            raise ValueError(
                f"the matrix needs one row for each of the {len(self.components)} components, "
                f"but it has {rows}"
            )
        if rows > columns:
            raise ValueError(f"the matrix has {rows} rows, so it needs {rows} columns or more")
        Code.__init__(self, F, code_length(columns * self._block_length))
        self._full_rank: bool = rank(F, self._matrix) == rows
        total = sum(component.dimension for component in self.components)
        self.dimension = total if self._full_rank else len(self._build_generator())

    @property
    def matrix(self) -> galois.FieldArray:
        """The matrix A."""
        return self._F.public(self._matrix)

    @property
    def row_distances(self) -> tuple[int, ...]:
        """The distances D_i of the codes spanned by the first i rows of A, which has full rank."""
        if not self._full_rank:
            found = rank(self._F, self._matrix)
            raise HypothesisError(
                f"The bound needs a matrix of full rank {len(self._matrix)}, not of rank {found}."
            )
        return tuple(code.minimum_distance() for code in self._row_codes)

    @property
    def is_nested(self) -> bool:
        """Whether each component contains the next."""
        return self._unnested is None

    @property
    def is_nonsingular_by_columns(self) -> bool:
        """Whether A is; then D_i = l - i + 1."""
        return self._singular_minor is None

    @property
    def sharpness(self) -> str | None:
        """Why :meth:`distance_bound` is known to be the minimum distance, or ``None``."""
        if is_triangular(self._matrix) and self.is_nonsingular_by_columns:
            return "the matrix is triangular and non-singular by columns"
        return "the components are nested" if self._full_rank and self.is_nested else None

    def distance_bound(self) -> Distance:
        """The least d_i D_i, with the components' exact distances for the d_i."""
        pairs = zip(self.row_distances, self.components, strict=True)
        return min(D * component.minimum_distance() for D, component in pairs)

    def as_matrix(self, words: ArrayLike) -> galois.FieldArray:
        """Words as m × l matrices, with one block a column."""
        rows, batch = read_batch(self._F, words, self.word_shape, "word")
        shape = (*batch, self._block_length, self._matrix.shape[1])
        return callers(self._F, words).public(self._blocks(rows).swapaxes(1, 2).reshape(shape))

    def as_vector(self, matrices: ArrayLike) -> galois.FieldArray:
        """The inverse of :meth:`as_matrix`."""
        shape = self._block_length, self._matrix.shape[1]
        rows, batch = read_batch(self._F, matrices, shape, "word in matrix form")
        return callers(self._F, matrices).public(
            rows.reshape(-1, *shape).swapaxes(1, 2).reshape(*batch, self.length)
        )

    def _blocks(self, words: Array) -> Array:
        return words.reshape(len(words), self._matrix.shape[1], self._block_length)

    def _product(self, parts: Sequence[Array], matrix: Array) -> Array:
        """The flat words [c_1 ⋯ c_s]·matrix."""
        return np.hstack([combine(self._F, column, parts) for column in matrix.T])

    def _parts(self, words: Array) -> list[Array]:
        """The c_i of codewords."""
        blocks = self._blocks(words).swapaxes(0, 1)
        return [combine(self._F, column, blocks) for column in self._right_inverse.T]

    def _build_generator(self) -> Array:
        pairs = zip(self._matrix, self.components, strict=True)
        rows = np.vstack([kronecker(self._F, row[None], code._generator) for row, code in pairs])
        return rows if self._full_rank else independent_rows(self._F, rows)

    def _encode(self, messages: Array) -> Array:
        if not self._full_rank:
            return super()._encode(messages)
        ends = np.cumsum([component.dimension for component in self.components])
        pairs = zip(self.components, np.split(messages, ends[:-1], axis=1), strict=True)
        return self._product([code._encode(part) for code, part in pairs], self._matrix)

    def _unencode(self, codewords: Array) -> Array:
        if not self._full_rank:
            return super()._unencode(codewords)
        pairs = zip(self.components, self._parts(codewords), strict=True)
        return np.hstack([code._unencode(part) for code, part in pairs])

    def _contains(self, words: Array) -> Array:
        if not self._full_rank:
            return super()._contains(words)
        parts = self._parts(words)
        inside: Array = (self._product(parts, self._matrix) == words).all(axis=1)
        for code, part in zip(self.components, parts, strict=True):
            inside &= code._contains(part)
        return inside

    def _systematic_form(self) -> SystematicForm:
        """If A is upper triangular, block i is the first to depend on c_i."""
        if np.tril(self._matrix, -1).any() or not self._matrix.diagonal().all():
            return super()._systematic_form()
        pivots = [i * code.length + code._form.pivots for i, code in enumerate(self.components)]
        return SystematicForm(np.concatenate(pivots), self._block_by_block)

    def _block_by_block(self, messages: Array) -> Array:
        F, A, parts, start = self._F, self._matrix, list[Array](), 0
        for i, (pivots, encode) in enumerate(code._form for code in self.components):
            terms = [messages[:, start : start + len(pivots)], *(c[:, pivots] for c in parts)]
            parts.append(encode(F.divide(combine(F, (1, *F.negative(A[:i, i])), terms), A[i, i])))
            start += len(pivots)
        return self._product(parts, A)

    @cached_property
    def _right_inverse(self) -> Array:
        return right_inverse(self._F, self._matrix)

    @cached_property
    def _row_codes(self) -> tuple[LinearCode, ...]:
        return row_codes(self._F, self._matrix)

    @cached_property
    def _singular_minor(self) -> tuple[int, ...] | None:
        return singular_minor(self._row_codes)

    @cached_property
    def _unnested(self) -> int | None:
        """The first component that the one before it does not contain."""
        pairs = enumerate(itertools.pairwise(self.components), 1)
        return next((i for i, (large, small) in pairs if not small.is_subcode_of(large)), None)

    @property
    def _has_design(self) -> bool:
        return self._full_rank

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        if not self._full_rank:
            return 1
        pairs = zip(self.components, self._row_codes, strict=True)
        return min(distance_of(component) * distance_of(rows) for component, rows in pairs)

    def _search(self, effort: Effort) -> Array:
        if self.sharpness is None:
            return super()._search(effort)
        # Row r of a triangular matrix has weight D_r, and any word of C_r may multiply it.
        # A word of nested codes' C_r may multiply any combination of the first r rows.
        weights = [code._exact_distance(effort) for code in self.components]
        r = int(np.argmin(np.multiply(weights, self.row_distances)))
        row = self._matrix[r]
        if np.count_nonzero(row) > self.row_distances[r]:
            row = self._row_codes[r]._lightest_word(effort)
        return kronecker(
            self._F, row[None], self.components[r]._lightest_word(effort)[None]
        ).ravel()

    def _choose_decoder(self) -> Decoder[Any]:
        return cheapest_decoder(self) if self._full_rank else super()._choose_decoder()

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {decoder.name: decoder for decoder in NAMED}

    def _advice(self) -> str:
        return 'The decoder "gmd" applies.' if self._full_rank else super()._advice()
