"""Matrices as text, for this package and for other systems."""

import numpy as np

from longcodes.algebra.extensions import from_conway
from longcodes.algebra.fields import Arithmetic, Array, arithmetic
from longcodes.algebra.polynomials import spell


def spell_matrix(rows: Array) -> str:
    return "; ".join(" ".join(map(str, row)) for row in rows.tolist())


def gap_rows(F: Arithmetic, rows: Array) -> list[list[str]]:
    """Entries as powers of Z(q). GAP's fields are Conway's, so another is carried over to it."""
    logarithms = np.empty(F.order, np.int64)
    logarithms[from_conway(F)] = arithmetic(F.order).tables.log
    Z = f"Z({F.order})"
    names = {v: f"{Z}^{logarithms[v]}" if v else f"0*{Z}" for v in np.unique(rows).tolist()}
    return [[names[value] for value in row] for row in rows.tolist()]


def named_rows(F: Arithmetic, rows: Array, root: str, *, latex: bool = False) -> list[list[str]]:
    """Entries as integers over a prime field, and otherwise as polynomials in the modulus's root.

    >>> named_rows(arithmetic(9), np.array([[0, 2, 3, 7]]), "w")
    [['0', '2', 'w', '2*w + 1']]
    """
    values = np.unique(rows).tolist()
    names = {value: in_root(F.digits(value), root, latex=latex) for value in values}
    return [[names[value] for value in row] for row in rows.tolist()]


def in_root(coefficients: Array, root: str, *, latex: bool = False) -> str:
    """A polynomial in ``root``, with the multiplication signs that a program needs."""
    terms = spell(coefficients, "x^{{{}}}" if latex else "x^{}").split(" + ")
    signed = (t if latex or t[0] == "x" else t.replace("x", "*x") for t in terms)
    return " + ".join(signed).replace("x", root)
