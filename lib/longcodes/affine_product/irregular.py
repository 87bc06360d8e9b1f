"""Irregular products (Alipour, Etesami, Maatouk and Shokrollahi, 2012), linear and affine."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from longcodes.affine_product.coset import AffineCode, read_shift, require_ones
from longcodes.affine_product.irregular_decoders import IrregularGMDDecoder, IterativeDecoder
from longcodes.affine_product.nested_lines import NestedLinesCode, are_nested
from longcodes.algebra.limits import MATRIX_ENTRIES, code_length, excerpt
from longcodes.algebra.linear import kronecker, null_space
from longcodes.classical import forms
from longcodes.classical.linear_code import LinearCode, linear_code, require_alike, require_factors
from longcodes.core.code import Distance, DistanceOf
from longcodes.core.decoder import Decoder
from longcodes.notation.matrices import MatrixLike


class IrregularProductCode(AffineCode):
    """All matrices with row i in ``row_codes[i] + u`` and column j in ``column_codes[j] + v``.

    The dimensions in each list must not fall. With ``u`` or ``v``, every code must contain the
    all-one word (Proposition 8). The dimension is found by rank. The designed distance is the
    product of the weakest row code's and the weakest column code's, and the default decoder
    reaches half of it; ``decoder("iterative")`` mostly does far better.

    >>> import longcodes as lc
    >>> codes = [lc.RepetitionCode(4)] + [lc.ParityCheckCode(4)] * 3
    >>> code = lc.IrregularProductCode(codes, codes)
    >>> code, code.dimension_bound
    ([4 × 4, 5, ≥4] irregular product code over GF(2), 5)
    """

    _kind = "irregular product code"

    def __init__(
        self,
        row_codes: Iterable[LinearCode],
        column_codes: Iterable[LinearCode],
        u: MatrixLike | None = None,
        v: MatrixLike | None = None,
    ) -> None:
        self.row_codes, self.column_codes = _lines(row_codes, "row"), _lines(column_codes, "column")
        first_row, first_column = self.row_codes[0], self.column_codes[0]
        require_factors(first_row, first_column)
        F = first_row._F
        m = len(self.row_codes)
        n = len(self.column_codes)
        if (first_column.length, first_row.length) != (m, n):
            raise ValueError(
                f"{m} row codes and {n} column codes must have the lengths {n} and {m}, "
                f"not {first_row.length} and {first_column.length}"
            )
        code_length(m * n)
        shift = F.add(
            F.zeros(n) if u is None else read_shift(first_row, u, "u"),
            (F.zeros(m) if v is None else read_shift(first_column, v, "v"))[:, None],
        )
        for role, codes in {"row": self.row_codes, "column": self.column_codes}.items():
            for number, code in enumerate(codes if shift.any() else (), 1):
                require_ones(code, f"{role} code {number}")
        linear = _linear_product(self.row_codes, self.column_codes)
        self._set_coset(linear.systematic(), shift, (m, n))

    @property
    def dimension_bound(self) -> int:
        """Bound (7), which is met by nested codes.

        It bounds the dimension if the leading coordinates of each code are an information set.
        """
        k = [code.dimension for code in self.row_codes]
        l = [0, *(code.dimension for code in self.column_codes)]
        return sum(max(k[i] - j, 0) for j in range(len(l) - 1) for i in range(l[j], l[j + 1]))

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        if self.dimension == 0:
            return math.inf
        return min(map(distance_of, self.row_codes)) * min(map(distance_of, self.column_codes))

    def _choose_decoder(self) -> Decoder[Any]:
        return IrregularGMDDecoder(self) if self.dimension else super()._choose_decoder()

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {IterativeDecoder.name: IterativeDecoder}


def _linear_product(rows: Sequence[LinearCode], columns: Sequence[LinearCode]) -> LinearCode:
    F = rows[0]._F
    m = len(rows)
    n = len(columns)
    if m * n > forms.LONGEST_DENSE and are_nested(rows) and are_nested(columns):
        return NestedLinesCode(rows, columns)
    MATRIX_ENTRIES.check(2 * (m * n) ** 2, "for codes that are not nested, a matrix of {} entries")
    unit_m, unit_n = np.eye(m, dtype=F.dtype), np.eye(n, dtype=F.dtype)
    checks = [
        kronecker(F, unit_m[[i]], np.asarray(code.parity_check_matrix))
        for i, code in enumerate(rows)
    ]
    checks += [
        kronecker(F, np.asarray(code.parity_check_matrix), unit_n[[j]])
        for j, code in enumerate(columns)
    ]
    return linear_code(F, null_space(F, np.vstack(checks)))


def _lines(codes: Iterable[LinearCode], role: str) -> tuple[LinearCode, ...]:
    listed = tuple(codes) if isinstance(codes, Iterable) else ()
    if not listed:
        raise ValueError(f"the {role} codes must be a list of codes, not {excerpt(codes)}")
    require_alike(listed, f"{role} code")
    for number, (before, after) in enumerate(itertools.pairwise(listed), 2):
        if after.dimension < before.dimension:
            raise ValueError(
                f"the dimensions of the {role} codes must not fall, but code {number} has "
                f"dimension {after.dimension} after {before.dimension}"
            )
    return listed
