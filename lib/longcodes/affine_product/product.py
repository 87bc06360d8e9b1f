"""The product of two affine codes: Theorem 1, and Constructions I and IA."""

from __future__ import annotations

from functools import partial

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.affine_product.coset import AffineCode, has_ones, read_shift, require_ones
from longcodes.algebra.completion import chained, spread
from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.limits import excerpt
from longcodes.algebra.linear import LinearMap, matmul, row_reduce
from longcodes.algebra.symbols import callers, read_batch
from longcodes.classical.forms import SystematicForm
from longcodes.classical.linear_code import LinearCode, require_alike, require_factors
from longcodes.classical.subcode import SystematicCode
from longcodes.core.decoder import HypothesisError
from longcodes.matrix_product.product import ProductCode, along_columns, along_rows
from longcodes.notation.matrices import MatrixLike


class AffineProductCode(AffineCode):
    """The m × n matrices with rows in ``row_code + u`` and columns in ``column_code + v``.

    They form a coset of the classical product if the paper's condition (3) holds, as it does
    whenever both codes contain the all-one word (Construction I). A message is the information
    matrix, row by row.

    Attributes:
        rows: The affine code of the rows; ``columns`` is that of the columns.

    Raises:
        HypothesisError: If condition (3) fails. There is then no such matrix at all.

    >>> import longcodes as lc
    >>> half = lc.LinearCode("1 0 1 0; 0 1 0 1", q=2)
    >>> lc.AffineProductCode(half, "0 0 1 1", half, "0 0 1 1").encode([1, 0, 0, 1]).tolist()
    [[1, 0, 0, 1], [0, 1, 1, 0], [0, 1, 1, 0], [1, 0, 0, 1]]
    """

    _kind = "affine product code"

    def __init__(
        self, row_code: LinearCode, u: MatrixLike, column_code: LinearCode, v: MatrixLike
    ) -> None:
        require_factors(row_code, column_code)
        self.rows = AffineCode(row_code, read_shift(row_code, u, "u"))
        self.columns = AffineCode(column_code, read_shift(column_code, v, "v"))
        linear = ProductCode(self.rows.linear_code, self.columns.linear_code)
        if not self.satisfies_condition(self.rows, self.columns):
            codes = {"row": row_code, "column": column_code}
            lacking = " and the ".join(f"{n} code" for n, c in codes.items() if not has_ones(c))
            raise HypothesisError(
                "Condition (3) fails: encoding the rows first and the columns first give "
                f"different matrices. It would hold if the {lacking} contained the all-one word."
            )
        zero = linear._F.zeros(1, column_code.dimension, row_code.dimension)
        U = along_rows(self.rows._encode, along_columns(self.columns._encode, zero))
        self._set_coset(linear, U, U.shape[1:])

    @staticmethod
    def expurgated(
        row_code: LinearCode,
        row_subcode: LinearCode,
        column_code: LinearCode,
        column_subcode: LinearCode,
    ) -> AffineProductCode:
        """Construction IA: no row or column lies in its subcode, which has the all-one word.

        Each code gives up one dimension.
        """
        rows = avoiding(row_code, row_subcode, "row")
        return AffineProductCode(*rows, *avoiding(column_code, column_subcode, "column"))

    @staticmethod
    def satisfies_condition(rows: AffineCode, columns: AffineCode) -> bool:
        """Condition (3): vᵀ(j' - j) = (j' - j)ᵀu, where j' encodes the all-one message."""
        F = _require_affine(rows, columns)._F

        def excess(code: AffineCode) -> Array:
            ones = np.ones((1, code.dimension), F.dtype)
            return F.subtract(code.linear_code._encode(ones)[0], 1)

        left = F.multiply(columns._structure.shift[:, None], excess(rows))
        return bool((left == F.multiply(excess(columns)[:, None], rows._structure.shift)).all())

    @staticmethod
    def encodings(
        rows: AffineCode, columns: AffineCode, information: ArrayLike
    ) -> tuple[galois.FieldArray, galois.FieldArray]:
        """Encoders (1) and (2), columns first and rows first, whether or not they agree."""
        F, shape = _require_affine(rows, columns)._F, (columns.dimension, rows.dimension)
        F = callers(F, information)
        flat, batch = read_batch(F, information, shape, "message matrix")
        M, out = flat.reshape(len(flat), *shape), (*batch, columns.length, rows.length)
        first = along_rows(rows._encode, along_columns(columns._encode, M))
        second = along_columns(columns._encode, along_rows(rows._encode, M))
        return F.public(first.reshape(out)), F.public(second.reshape(out))


def avoiding(code: LinearCode, subcode: LinearCode, role: str) -> tuple[LinearCode, Array]:
    """A hyperplane of the code that contains the subcode, and a codeword outside it."""
    require_alike([code, subcode], f"{role} code")
    require_ones(subcode, f"the {role} subcode")
    if not subcode.is_subcode_of(code) or subcode.dimension == code.dimension:
        raise ValueError(f"the {role} subcode, a {subcode}, must lie properly in the {code}")
    F, whole, k = code._F, code.systematic(), code.dimension
    reduced, pivots = row_reduce(F, whole._unencode(subcode._generator))
    # The last message symbol that is free in the subcode becomes the function of the others that it
    # is there. It depends on earlier ones only.
    last = np.setdiff1d(np.arange(k), pivots)[-1]
    others = np.delete(np.arange(k), last)
    weights = spread(pivots, k, reduced[None, :, last])[0, others]
    encode = chained(partial(_with_symbol, F, last, weights), whole._encode)
    if not code._is_long:  # one table is quicker than two steps
        encode = LinearMap(F, encode(np.eye(k - 1, dtype=F.dtype)))
    hyperplane = SystematicCode(code, SystematicForm(whole._form.pivots[others], encode))
    return hyperplane, whole._encode(np.eye(1, k, last, F.dtype))[0]


def _with_symbol(F: Arithmetic, place: int, weights: Array, messages: Array) -> Array:
    return np.insert(messages, place, matmul(F, messages, weights[:, None])[:, 0], axis=1)


def _require_affine(rows: AffineCode, columns: AffineCode) -> AffineCode:
    for code in (rows, columns):
        if not isinstance(code, AffineCode):
            raise ValueError(f"give the rows and the columns as AffineCode, not {excerpt(code)}")
    require_factors(rows.linear_code, columns.linear_code)
    return rows
