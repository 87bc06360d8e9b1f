"""Compiled arithmetic on a batch of polynomials, one a row, lowest coefficient first."""

import numpy as np

from longcodes.algebra.compiled import Array, kernel
from longcodes.algebra.field_kernels import Tables, add_multiple, negative, plus, reciprocal, times


@kernel
def convolve(field: Tables, polynomial: Array, rows: Array, out: Array) -> None:
    for i in range(rows.shape[0]):
        for k in range(rows.shape[1]):
            add_multiple(field, out[i, k:], rows[i, k], polynomial)


@kernel
def long_division(field: Tables, monic: Array, rows: Array, quotients: Array) -> None:
    """Divide each row by ``monic``, leaving the remainder in its place."""
    for i in range(rows.shape[0]):
        for k in range(quotients.shape[1] - 1, -1, -1):
            quotients[i, k] = rows[i, k + len(monic) - 1]
            add_multiple(field, rows[i, k:], negative(field, quotients[i, k]), monic)


@kernel
def cancel_tops(field: Tables, monic: Array, chosen: Array, rows: Array) -> None:
    """Set each chosen coefficient k, so that the product with ``monic`` is zero at k + degree."""
    for i in range(rows.shape[0]):
        product = np.zeros(rows.shape[1] + len(monic), rows.dtype)
        for k in range(rows.shape[1] - 1, -1, -1):
            if chosen[k]:
                rows[i, k] = negative(field, product[k + len(monic) - 1])
            add_multiple(field, product[k:], rows[i, k], monic)


@kernel
def horner(field: Tables, points: Array, rows: Array, out: Array) -> None:
    for i in range(rows.shape[0]):
        values = out[i]
        for k in range(rows.shape[1] - 1, -1, -1):
            coefficient = rows[i, k]
            for j in range(len(points)):
                values[j] = plus(field, times(field, values[j], points[j]), coefficient)


@kernel
def newton(field: Tables, points: Array, rows: Array) -> None:
    """Turn values at the points into divided differences, and those into coefficients."""
    count = len(points)
    for i in range(rows.shape[0]):
        row = rows[i]
        for k in range(count):
            value, point = negative(field, row[k]), negative(field, points[k])
            later, places = row[k + 1 :], points[k + 1 :]
            for j in range(len(later)):
                gap = reciprocal(field, plus(field, places[j], point))
                later[j] = times(field, plus(field, later[j], value), gap)
        for k in range(count - 2, -1, -1):
            add_multiple(field, row[k:], negative(field, points[k]), row[k + 1 :])


@kernel
def power_sums(field: Tables, points: Array, terms: Array, out: Array) -> None:
    """The sums of term·point^k. The terms are used up."""
    for i in range(terms.shape[0]):
        row = terms[i]
        for k in range(out.shape[1]):
            total = 0
            for j in range(len(points)):
                total = plus(field, total, row[j])
                row[j] = times(field, row[j], points[j])
            out[i, k] = total
