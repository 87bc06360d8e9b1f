"""Reduced Gröbner bases in position-over-term order (Lally and Fitzpatrick, 2001)."""

from collections.abc import Sequence

import galois
import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.polynomials import Polynomial, ring
from longcodes.notation.polynomial_rows import Rows

PublicBasis = tuple[tuple[galois.Poly, ...], ...]


def reduced_basis(F: Arithmetic, generators: Rows, m: int) -> Rows:
    """The Hermite form of the generators stacked on (x^m - 1)·I."""
    R, index = ring(F), len(generators[0])
    cycle = R.cycle(m)
    rest, basis = [[entry % cycle for entry in row] for row in generators], Rows()
    for j in range(index):
        # Step 1. Start from the row with x^m - 1 in column j, and merge each other row into it.
        pivot = [cycle if column == j else R.zero for column in range(index)]
        for number, row in enumerate(rest):
            if not row[j].is_zero():  # a step of determinant 1 leaves the gcd above a zero
                gcd, u, v = pivot[j].xgcd(row[j])
                a, b = row[j] // gcd, pivot[j] // gcd
                rest[number] = [(a * p - b * r) % cycle for p, r in zip(pivot, row, strict=True)]
                pivot = [(u * p + v * r) % cycle for p, r in zip(pivot, row, strict=True)]
        # Step 2. Reduce the entries above the new diagonal entry.
        for above in basis:
            quotient = above[j] // pivot[j]
            above[j:] = [
                (a - quotient * p) % cycle for a, p in zip(above[j:], pivot[j:], strict=True)
            ]
        basis.append(pivot)
    return basis


def conditions(F: Arithmetic, rows: Rows, m: int) -> dict[str, bool]:
    if len(rows) != len(rows[0]):
        raise ValueError(f"a basis is square, but this one is {len(rows)} × {len(rows[0])}")
    cycle, places = ring(F).cycle(m), range(len(rows))
    above = [(i, j) for j in places for i in range(j)]
    return {
        "C1": all(rows[j][i].is_zero() for i, j in above),
        "C2": all(rows[i][j].degree() < rows[j][j].degree() for i, j in above),
        "C3": all(not rows[i][i].is_zero() and cycle % rows[i][i] == 0 for i in places),
        "C4": all(rows[i][j].is_zero() for i, j in above if rows[i][i] == cycle),
    }


def as_array(F: Arithmetic, rows: Rows, size: int) -> Array:
    """The coefficients, of the shape (rows, columns, size)."""
    return np.array([[ring(F).coefficients(entry, size) for entry in row] for row in rows])


def as_rows(F: Arithmetic, coefficients: Array) -> Rows:
    return [[ring(F)(entry) for entry in row] for row in coefficients]


def public_basis(F: Arithmetic, rows: Sequence[Sequence[Polynomial]]) -> PublicBasis:
    return tuple(tuple(map(ring(F).public, row)) for row in rows)
