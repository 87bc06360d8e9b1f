"""Matrix-product codes (Blackmore and Norton, 2001)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Array
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import code_length, excerpt
from longcodes.algebra.linear import combine, independent_rows, kronecker
from longcodes.algebra.symbols import callers, read_batch
from longcodes.classical.forms import SystematicForm
from longcodes.classical.linear_code import LinearCode, require_alike
from longcodes.core.code import Code, Distance, DistanceOf, bounds_of_parts
from longcodes.core.decoder import Decoder, HypothesisError
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds
from longcodes.matrix_product.choice import NAMED, cheapest_decoder
from longcodes.matrix_product.component_calls import GMD_APPLIES
from longcodes.matrix_product.matrices import is_triangular
from longcodes.matrix_product.mixing import ScalarMixing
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
        self.components = read_components(components)
        F = self.components[0]._F
        self._matrix = plain_matrix(F, matrix)
        rows, columns = self._matrix.shape
        require_shape(rows, columns, len(self.components))
        Code.__init__(self, F, code_length(columns * self.components[0].length))
        self._full_rank: bool = self._structure.rank == rows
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
            found = self._structure.rank
            raise HypothesisError(
                f"The bound needs a matrix of full rank {len(self._matrix)}, not of rank {found}."
            )
        return tuple(code.minimum_distance() for code in self._structure.row_codes)

    @property
    def is_nested(self) -> bool:
        """Whether each component contains the next."""
        return self._structure.unnested is None

    @property
    def is_nonsingular_by_columns(self) -> bool:
        """Whether A is; then D_i = l - i + 1."""
        return self._structure.singular_minor is None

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
        shape = (*batch, self._structure.m, self._structure.l)
        return callers(self._F, words).public(
            self._structure.blocks(rows).swapaxes(1, 2).reshape(shape)
        )

    def as_vector(self, matrices: ArrayLike) -> galois.FieldArray:
        """The inverse of :meth:`as_matrix`."""
        shape = self._structure.m, self._structure.l
        rows, batch = read_batch(self._F, matrices, shape, "word in matrix form")
        return callers(self._F, matrices).public(
            rows.reshape(-1, *shape).swapaxes(1, 2).reshape(*batch, self.length)
        )

    @cached_property
    def _structure(self) -> ScalarMixing:
        return ScalarMixing(self._F, self.components, self._matrix)

    def _build_generator(self) -> Array:
        pairs = zip(self._matrix, self.components, strict=True)
        rows = np.vstack([kronecker(self._F, row[None], code._generator) for row, code in pairs])
        return rows if self._full_rank else independent_rows(self._F, rows)

    def _encode(self, messages: Array) -> Array:
        if not self._full_rank:
            return super()._encode(messages)
        ends = np.cumsum([component.dimension for component in self.components])
        pairs = zip(self.components, np.split(messages, ends[:-1], axis=1), strict=True)
        return self._structure.product([code._encode(part) for code, part in pairs], self._matrix)

    def _unencode(self, codewords: Array) -> Array:
        if not self._full_rank:
            return super()._unencode(codewords)
        pairs = zip(self.components, self._structure.parts(codewords), strict=True)
        return np.hstack([code._unencode(part) for code, part in pairs])

    def _contains(self, words: Array) -> Array:
        if not self._full_rank:
            return super()._contains(words)
        parts = self._structure.parts(words)
        inside: Array = (self._structure.product(parts, self._matrix) == words).all(axis=1)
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
        F = self._F
        A = self._matrix
        parts = list[Array]()
        start = 0
        for i, (pivots, encode) in enumerate(code._form for code in self.components):
            terms = [messages[:, start : start + len(pivots)], *(c[:, pivots] for c in parts)]
            parts.append(encode(F.divide(combine(F, (1, *F.negative(A[:i, i])), terms), A[i, i])))
            start += len(pivots)
        return self._structure.product(parts, A)

    @property
    def _has_design(self) -> bool:
        return self._full_rank

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        if not self._full_rank:
            return 1
        pairs = zip(self.components, self._structure.row_codes, strict=True)
        return min(distance_of(component) * distance_of(rows) for component, rows in pairs)

    def _search(self, effort: Effort) -> Bounds:
        if self.sharpness is None:
            return super()._search(effort)
        # Row r of a triangular matrix has weight D_r, and any word of C_r may multiply it.
        # A word of nested codes' C_r may multiply any combination of the first r rows.
        rows = [
            Bounds.of(row) if np.count_nonzero(row) == D else code._bounds(effort.for_part())
            for row, D, code in zip(
                self._matrix, self.row_distances, self._structure.row_codes, strict=True
            )
        ]
        pairs = zip(rows, bounds_of_parts(self.components, effort), strict=True)
        return Bounds.least(row.times(self._F, part) for row, part in pairs)

    def _choose_decoder(self) -> Decoder[Any]:
        return cheapest_decoder(self) if self._full_rank else super()._choose_decoder()

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {decoder.name: decoder for decoder in NAMED}

    def _advice(self) -> str:
        return GMD_APPLIES if self._full_rank else super()._advice()


def read_components(components: Iterable[LinearCode]) -> tuple[LinearCode, ...]:
    codes = tuple(components) if isinstance(components, Iterable) else ()
    if not codes:
        raise ValueError(f"the components must be a list of codes, not {excerpt(components)}")
    require_alike(codes, "component")
    return codes


def require_shape(rows: int, columns: int, components: int) -> None:
    if rows != components:
        raise ValueError(
            f"the matrix needs one row for each of the {components} components, but it has {rows}"
        )
    if rows > columns:
        raise ValueError(f"the matrix has {rows} rows, so it needs {rows} columns or more")
