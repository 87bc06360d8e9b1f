"""Linear algebra over a finite field."""

import math
from collections.abc import Iterable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra import field_kernels
from longcodes.algebra.compiled import dense
from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.tasks import KERNEL_STEPS, in_slices, spend

_TABLE_BYTES = 2**26


def matmul(F: Arithmetic, a: ArrayLike, b: ArrayLike) -> Array:
    """The product of row vectors, with any batch axes, and a matrix."""
    a, b = dense(a, F.dtype), dense(b, F.dtype)
    rows = a.reshape(int(np.prod(a.shape[:-1])), len(b))
    out = F.zeros(len(rows), b.shape[1])
    in_slices(partial(field_kernels.multiply_matrices, F.tables, b), [rows, out], b.size)
    return out.reshape(*a.shape[:-1], b.shape[1])


def combine(F: Arithmetic, coefficients: Iterable[int], terms: Iterable[Array]) -> Array:
    """A linear combination of a few large arrays. The result may be one of them."""
    total = None
    for coefficient, term in zip(coefficients, terms, strict=True):
        if coefficient:
            multiple = F.multiply(coefficient, term)
            total = multiple if total is None else F.add(total, multiple)
    return np.zeros_like(term) if total is None else total


class LinearMap:
    """Multiplication of many row vectors by one matrix.

    In characteristic 2 the multiples of each row are tabulated, a few bits of a symbol at a time,
    and a product is a sum of machine words. Otherwise the map is written over the prime field,
    where a product is a sum of integers. ``alphabet`` lists what each input symbol stands for in
    ``F``, when the input lies in a subfield.
    """

    def __init__(self, F: Arithmetic, matrix: Array, alphabet: Array | None = None) -> None:
        self._F, self._matrix, self._alphabet = F, np.ascontiguousarray(matrix), alphabet
        #: Whether eight binary symbols are read as one.
        self._packs_bits = (F.order if alphabet is None else len(alphabet)) == 2 and len(
            matrix
        ) > 32

    def __reduce__(self) -> tuple[object, ...]:
        """Without the table, which is quicker to make again than to send to a worker."""
        return LinearMap, (self._F, self._matrix, self._alphabet)

    @cached_property
    def _table(self) -> Array | None:
        F, (rows, columns) = self._F, self._matrix.shape
        if F.characteristic != 2 or not self._matrix.size:
            return None
        alphabet = np.arange(F.order) if self._alphabet is None else self._alphabet
        bits, width = (len(alphabet) - 1).bit_length(), -(-columns * F.dtype.itemsize // 8) * 8
        if self._packs_bits:
            bits, rows = 8, -(-rows // 8)
        shapes = [(rows, -(-bits // step), 2 ** min(step, bits)) for step in (4, 2)]
        shape = next((s for s in shapes if math.prod(s) * width <= _TABLE_BYTES), None)
        if shape is None:
            return None
        table, step = F.zeros(*shape, width // F.dtype.itemsize), shape[2].bit_length() - 1
        for bit in range(bits):
            digit, low = bit // step, 1 << bit % step
            if self._packs_bits:
                multiple = np.pad(self._matrix[bit::8], [(0, 1), (0, 0)])[:rows, None]
            else:
                multiple = F.multiply(alphabet[1 << bit], self._matrix)[:, None]
            table[:, digit, low : 2 * low, :columns] = table[:, digit, :low, :columns] ^ multiple
        return table.view(np.uint64)

    @cached_property
    def _over_prime_field(self) -> Array | None:
        """Entry [row, digit of the input] holds each digit of that multiple of the row in turn."""
        F, p, (rows, columns) = self._F, self._F.characteristic, self._matrix.shape
        alphabet = np.arange(F.order) if self._alphabet is None else self._alphabet
        basis = alphabet[p ** np.arange(round(math.log(len(alphabet), p)))]
        terms = rows * len(basis)
        exact = max(terms * p**2, F.order) <= 2**22
        if p == 2 or not exact or not 0 < terms * F.degree * columns <= _TABLE_BYTES // 32:
            return None
        digits = F.digits(F.multiply(basis[:, None], self._matrix[:, None])).swapaxes(2, 3)
        return dense(digits.reshape(rows, len(basis), F.degree * columns), np.float32)

    def __call__(self, words: Array) -> Array:
        """The products. Words with fewer symbols than the matrix has rows end in zeros."""
        if (digits := self._over_prime_field) is not None:
            out = self._F.zeros(len(words), self._matrix.shape[1])
            work = partial(field_kernels.add_digit_rows, digits, self._F.characteristic)
            in_slices(work, [dense(words), out], digits.size // 8)
            return out
        if self._table is None:
            symbols = words if self._alphabet is None else self._alphabet[words]
            return matmul(self._F, symbols, self._matrix[: words.shape[1]])
        out = np.zeros((len(words), self._table.shape[-1]), np.uint64)
        symbols = np.packbits(words, axis=1, bitorder="little") if self._packs_bits else words
        work = partial(field_kernels.add_table_rows, self._table)
        in_slices(work, [dense(symbols), out], self._table[:, :, 0].size)
        return np.ascontiguousarray(out.view(self._F.dtype)[:, : self._matrix.shape[1]])


def row_reduce(
    F: Arithmetic, matrix: Array, columns: ArrayLike | None = None
) -> tuple[Array, Array]:
    """The nonzero rows of the reduced echelon form and their pivots, tried in the given order."""
    reduced = np.array(matrix, F.dtype, order="C")
    order = np.arange(reduced.shape[1]) if columns is None else np.array(columns, np.int64)
    pivots = np.zeros(len(reduced), np.int64)
    found, start, step = 0, 0, max(1, KERNEL_STEPS // max(reduced.size, 1))
    while start < len(order) and found < len(reduced):
        spend(min(step, len(reduced)) * reduced.size)
        found = field_kernels.eliminate(
            F.tables, reduced, order[start : start + step], pivots, found
        )
        start += step
    return reduced[:found], pivots[:found]


def rank(F: Arithmetic, matrix: Array) -> int:
    return len(row_reduce(F, matrix)[1])


def independent_rows(F: Arithmetic, matrix: Array) -> Array:
    """The rows that are no combination of earlier ones."""
    rows: Array = matrix[row_reduce(F, matrix.T)[1]]
    return rows


def null_space(F: Arithmetic, matrix: Array) -> Array:
    """A basis, as rows, of the vectors orthogonal to every row."""
    reduced, pivots = row_reduce(F, matrix)
    free = np.setdiff1d(np.arange(matrix.shape[1]), pivots)
    basis = F.zeros(len(free), matrix.shape[1])
    basis[np.arange(len(free)), free] = 1
    basis[:, pivots] = F.negative(reduced[:, free].T)
    return basis


def right_inverse(F: Arithmetic, matrix: Array) -> Array:
    """A matrix B with ``matrix`` B = I, zero outside the first information set."""
    rows, columns = matrix.shape
    reduced, pivots = row_reduce(
        F, np.hstack([matrix, np.eye(rows, dtype=F.dtype)]), range(columns)
    )
    if len(pivots) < rows:
        raise ValueError(f"a matrix with {rows} rows and rank {len(pivots)} has no right inverse")
    inverse = F.zeros(columns, rows)
    inverse[pivots] = reduced[:, columns:]
    return inverse


def kronecker(F: Arithmetic, a: Array, b: Array) -> Array:
    products = F.multiply(a[:, None, :, None], b[None, :, None, :])
    return products.reshape(a.shape[0] * b.shape[0], a.shape[1] * b.shape[1])


def span(F: Arithmetic, rows: Array) -> Array:
    """Every combination of the rows, with the first coefficient changing fastest."""
    words = F.zeros(1, rows.shape[1])
    for row in rows:
        multiples = F.multiply(np.arange(F.order)[:, None], row)
        words = F.add(multiples[:, None], words).reshape(F.order * len(words), len(row))
    return words
