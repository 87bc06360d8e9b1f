"""How the components are mixed into blocks: the matrix A, and arithmetic with its entries."""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.immutable import Immutable
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.linear import combine, rank, right_inverse
from longcodes.classical.linear_code import LinearCode
from longcodes.core.decoder import HypothesisError
from longcodes.matrix_product.matrices import row_codes, singular_minor


class Mixing(Immutable, ABC):
    """An s × l matrix A for s components of length m. A word is l blocks, the sums of a_ij c_i."""

    def __init__(self, F: Arithmetic, components: Sequence[LinearCode], matrix: Array) -> None:
        self.F, self.components, self.matrix = F, components, matrix
        self.s, self.l, self.m = matrix.shape[0], matrix.shape[1], components[0].length

    @cached_property
    def unnested(self) -> int | None:
        """The first component that the one before it does not contain."""
        pairs = enumerate(itertools.pairwise(self.components), 1)
        return next((i for i, (large, small) in pairs if not small.is_subcode_of(large)), None)

    def require_nested(self) -> None:
        if (i := self.unnested) is not None:
            raise HypothesisError(
                f"needs nested components, but C{i + 1}, a {self.components[i]}, "
                f"is not contained in C{i}, a {self.components[i - 1]}"
            )

    @abstractmethod
    def require_nonsingular_by_columns(self) -> None: ...

    @abstractmethod
    def blocks(self, words: Array) -> Array:
        """Flat words in the shape (count, l, m)."""

    @abstractmethod
    def product(self, parts: Sequence[Array], matrix: Array) -> Array:
        """The flat words [c_1 ⋯ c_s]·matrix."""

    @abstractmethod
    def times(self, entry: Array, values: Array) -> Array:
        """One block of each word, or a column of A, multiplied by an entry."""

    @abstractmethod
    def inverse(self, entry: Array) -> Array: ...


class ScalarMixing(Mixing):
    """The entries are symbols, and the blocks stand one after the other."""

    @cached_property
    def rank(self) -> int:
        return rank(self.F, self.matrix)

    @cached_property
    def right_inverse(self) -> Array:
        return right_inverse(self.F, self.matrix)

    @cached_property
    def row_codes(self) -> tuple[LinearCode, ...]:
        return row_codes(self.F, self.matrix)

    @cached_property
    def singular_minor(self) -> tuple[int, ...] | None:
        return singular_minor(self.row_codes)

    def require_full_rank(self) -> None:
        if self.rank < self.s:
            raise HypothesisError(
                f"needs a matrix of full rank {self.s}, but its rank is {self.rank}"
            )

    def require_nonsingular_by_columns(self) -> None:
        if (minor := self.singular_minor) is not None:
            columns = ", ".join(str(column + 1) for column in minor)
            where = (
                f"its first row is zero in column {columns}"
                if len(minor) == 1
                else f"its first {len(minor)} rows are singular in the columns {columns}"
            )
            raise HypothesisError(f"needs a matrix that is non-singular by columns, but {where}")

    def blocks(self, words: Array) -> Array:
        return words.reshape(len(words), self.l, self.m)

    def product(self, parts: Sequence[Array], matrix: Array) -> Array:
        return np.hstack([combine(self.F, column, parts) for column in matrix.T])

    def parts(self, codewords: Array) -> list[Array]:
        """The c_i."""
        blocks = self.blocks(codewords).swapaxes(0, 1)
        return [combine(self.F, column, blocks) for column in self.right_inverse.T]

    def times(self, entry: Array, values: Array) -> Array:
        return self.F.multiply(entry, values)

    def inverse(self, entry: Array) -> Array:
        return self.F.divide(1, entry)
