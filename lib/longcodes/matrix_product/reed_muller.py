"""Generalised Reed–Muller codes, as matrix-product codes of shorter ones."""

from longcodes.algebra.fields import Arithmetic, FieldLike, arithmetic
from longcodes.algebra.lazy import cache
from longcodes.algebra.limits import code_length, integer
from longcodes.classical.linear_code import LinearCode
from longcodes.classical.parity_check import ParityCheckCode
from longcodes.classical.repetition import RepetitionCode
from longcodes.classical.whole_space import WholeSpace
from longcodes.matrix_product.code import MatrixProductCode
from longcodes.matrix_product.matrices import nonsingular_by_columns


class ReedMullerCode(MatrixProductCode):
    """The values of the polynomials of total degree at most ``order`` on all of GF(q)^variables.

    Position x_1 + x_2 q + x_3 q² + … holds the value at (x_1, x_2, x_3, …). Writing a polynomial
    as the sum of f_i·N_i(last variable), where N_i has degree i, makes this a matrix-product
    code of the codes of order ``order - i`` in one variable fewer (Blackmore and Norton, 2001).

    >>> import longcodes as lc
    >>> lc.ReedMullerCode(2, 5), lc.ReedMullerCode(3, 3, q=3)
    ([32, 16, ≥8] Reed–Muller code over GF(2), [27, 17, ≥6] Reed–Muller code over GF(3))
    """

    _kind = "Reed–Muller code"

    def __init__(self, order: int, variables: int, q: FieldLike = 2) -> None:
        F = arithmetic(q)
        self.variables = integer(variables, "the number of variables", 1, 64)
        code_length(F.order**self.variables)
        self.order = integer(order, "the order", 0, self.variables * (F.order - 1))
        levels = range(min(self.order + 1, F.order))
        matrix = nonsingular_by_columns(len(levels), F.order, F.field)
        super().__init__(
            [_component(F, self.order - i, self.variables - 1) for i in levels], matrix
        )


@cache
def _component(F: Arithmetic, order: int, variables: int) -> LinearCode:
    """One shared code for each pair, with the recursion ended where a simpler decoder exists."""
    length, highest = F.order**variables, variables * (F.order - 1)
    if order >= highest:
        return WholeSpace(F, length)
    if order == 0:
        return RepetitionCode(length, F.field)
    if order == highest - 1:
        return ParityCheckCode(length, F.field)
    return ReedMullerCode(order, variables, F.field)
