"""The matrix of a matrix-product code: the codes of its leading rows, and their distances."""

import galois
import numpy as np

from longcodes.algebra.fields import Arithmetic, Array, FieldLike, arithmetic
from longcodes.algebra.limits import MATRIX_ENTRIES, code_length, integer
from longcodes.algebra.linear import rank
from longcodes.algebra.symbols import implied_field
from longcodes.classical.linear_code import LinearCode, linear_code
from longcodes.classical.reed_solomon import ReedSolomonCode
from longcodes.notation.matrices import MatrixLike, plain_matrix


def row_codes(F: Arithmetic, matrix: Array) -> tuple[LinearCode, ...]:
    """The codes spanned by the first 1, 2, … rows.

    Reed–Solomon codes are recognised, since their distances and decoders need no search.
    """
    codes = [linear_code(F, matrix[:count]) for count in range(1, len(matrix) + 1)]
    if 1 < len(matrix) <= matrix.shape[1] and matrix[0].all():
        points = F.divide(matrix[1], matrix[0])
        for index, code in enumerate(codes if len(set(points)) == len(points) else []):
            if code == (known := ReedSolomonCode(points, index + 1, F.field, matrix[0])):
                codes[index] = known
    return tuple(codes)


def singular_minor(codes: tuple[LinearCode, ...]) -> tuple[int, ...] | None:
    """t columns on which the first t rows are singular, for the least t that has any.

    They exist exactly when a combination of those rows vanishes in t places.
    """
    for count, code in enumerate(codes, 1):
        if code.dimension < count:
            return tuple(range(count))
        if code.minimum_distance() <= code.length - count:
            return tuple(np.flatnonzero(np.asarray(code.lightest_word()) == 0)[:count].tolist())
    return None


def is_triangular(matrix: Array) -> bool:
    """Whether some order of the columns makes the matrix upper triangular."""
    depths = sorted(int(np.flatnonzero(column).max(initial=0)) for column in matrix.T)
    return all(depth <= place for place, depth in enumerate(depths))


def is_nonsingular_by_columns(matrix: MatrixLike, q: FieldLike | None = None) -> bool:
    """Whether, for every t, any t columns of the first t rows are independent.

    >>> import longcodes as lc
    >>> lc.is_nonsingular_by_columns("1 1; 0 1", q=2), lc.is_nonsingular_by_columns("1 0; 0 1", q=2)
    (True, False)
    """
    F = implied_field(matrix, q)
    rows = plain_matrix(F, matrix)
    return rank(F, rows) == len(rows) and singular_minor(row_codes(F, rows)) is None


def nonsingular_by_columns(rows: int, columns: int, q: FieldLike) -> galois.FieldArray:
    """An upper triangular matrix that is non-singular by columns.

    Row i holds the values, at the field elements 0, 1, 2, …, of the polynomial of degree i that
    vanishes at the first i of them and is 1 at the next. With two rows or more, such a matrix
    exists only for at most q columns.

    >>> import longcodes as lc
    >>> lc.nonsingular_by_columns(3, 3, q=3).tolist()
    [[1, 1, 1], [0, 1, 2], [0, 0, 1]]
    """
    F, columns = arithmetic(q), code_length(columns, "the number of columns")
    rows = integer(rows, "the number of rows", 1, columns)
    if rows > 1 and columns > F.order:
        raise ValueError(
            f"no {rows} × {columns} matrix over {F} is non-singular by columns: "
            f"with two rows or more it can have at most q = {F.order} columns"
        )
    MATRIX_ENTRIES.check(rows * columns, "a matrix of {} entries")
    matrix = np.ones((rows, columns), F.dtype)
    for i in range(1, rows):
        row = F.multiply(matrix[i - 1], F.subtract(np.arange(columns), i - 1))
        matrix[i] = F.divide(row, row[i])
    return F.public(matrix)
