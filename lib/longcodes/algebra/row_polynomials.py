"""A batch of polynomials, one a row, in quadratic time and linear memory."""

from functools import partial

import numpy as np

from longcodes.algebra import polynomial_kernels as kernels
from longcodes.algebra.compiled import dense
from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.tasks import in_slices


def multiply_rows(F: Arithmetic, rows: Array, polynomial: Array, length: int) -> Array:
    """The products, which have at most ``length`` coefficients."""
    out, work = F.zeros(len(rows), length), partial(kernels.convolve, F.tables, dense(polynomial))
    in_slices(work, [dense(rows), out], rows.shape[1] * len(polynomial))
    return out


def divide_rows(F: Arithmetic, rows: Array, monic: Array) -> tuple[Array, Array]:
    """The quotients and the remainders."""
    degree, work = len(monic) - 1, partial(kernels.long_division, F.tables, dense(monic))
    quotients, rest = F.zeros(len(rows), rows.shape[1] - degree), np.array(rows, order="C")
    in_slices(work, [rest, quotients], quotients.shape[1] * len(monic))
    return quotients, rest[:, :degree]


def cancel_tops(F: Arithmetic, monic: Array, chosen: Array, rows: Array) -> Array:
    """The rows, changed at each chosen k so that their products vanish at k + deg(monic)."""
    out, work = np.array(rows, order="C"), partial(kernels.cancel_tops, F.tables, monic, chosen)
    in_slices(work, [out], rows.shape[1] * len(monic))
    return out


def evaluate_rows(F: Arithmetic, points: Array, rows: Array) -> Array:
    out, work = F.zeros(len(rows), len(points)), partial(kernels.horner, F.tables, dense(points))
    in_slices(work, [dense(rows), out], rows.shape[1] * len(points))
    return out


def interpolate_rows(F: Arithmetic, points: Array, values: Array) -> Array:
    out = np.array(values, order="C")
    in_slices(partial(kernels.newton, F.tables, dense(points)), [out], 2 * len(points) ** 2)
    return out


def power_sums(F: Arithmetic, points: Array, terms: Array, count: int) -> Array:
    """For each row, the sums of term·point^k for k below ``count``."""
    out, work = F.zeros(len(terms), count), partial(kernels.power_sums, F.tables, dense(points))
    in_slices(work, [np.array(terms, order="C"), out], count * len(points))
    return out
