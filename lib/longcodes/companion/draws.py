"""Random matrices and codes, for checks on many cases."""

import itertools
import math

import galois
import numpy as np

from longcodes.algebra.fields import arithmetic
from longcodes.algebra.linear import rank
from longcodes.algebra.polynomials import Polynomial, ring
from longcodes.algebra.randomness import Stream, random_symbols
from longcodes.quasi_cyclic.code import QuasiCyclicCode
from longcodes.quasi_cyclic.groebner import as_rows


def random_matrix(q: int, rows: int, columns: int, stream: Stream) -> galois.FieldArray:
    """A uniformly random matrix of full rank."""
    F = arithmetic(q)
    while rank(F, matrix := random_symbols(F, stream, rows, columns)) < min(rows, columns):
        pass
    return F.public(matrix)


def random_generators(q: int, index: int, m: int, stream: Stream) -> list[list[galois.Poly]]:
    """Triangular generators of a nonzero quasi-cyclic code.

    Each irreducible factor of x^m - 1 divides the last few diagonal entries: none, all, or a
    uniform number between, each with probability 1/3. A row is its diagonal entry times 1 and
    uniform polynomials.
    """
    F = arithmetic(q)
    R, cycle = ring(F), ring(F).cycle(m)
    factors = [factor for factor, power in R.factors(cycle) for _ in range(power)]
    counts = np.full(len(factors), index)
    while (counts == index).all():
        between = stream.randint(1, max(index, 2), len(factors))
        counts = np.choose(stream.randint(3, size=len(factors)), [0, between, index])
    rows = []
    for i in range(index):
        g = math.prod(
            (f for f, c in zip(factors, counts, strict=True) if c >= index - i), start=R.one
        )
        tail = [g * R(random_symbols(F, stream, m)) % cycle for _ in range(i + 1, index)]
        rows.append([R.public(entry) for entry in [R.zero] * i + [g, *tail]])
    return rows


def tangled_generators(q: int, index: int, m: int, stream: Stream) -> list[list[galois.Poly]]:
    """From one to ``index`` rows, in which each entry has factors of x^m - 1 of its own.

    Unlike :func:`random_generators`, it gives bases whose diagonal entries do not divide their
    rows. It is drawn again until the code is not zero.
    """
    F = arithmetic(q)
    R, cycle = ring(F), ring(F).cycle(m)
    factors = [factor for factor, power in R.factors(cycle) for _ in range(power)]

    def entry() -> Polynomial:
        chosen = itertools.compress(factors, stream.randint(2, size=len(factors)))
        return math.prod(chosen, start=R(random_symbols(F, stream, m))) % cycle

    while True:
        rows = [[entry() for _ in range(index)] for _ in range(1 + stream.randint(index))]
        if not all(f.is_zero() for row in rows for f in row):
            return [[R.public(f) for f in row] for row in rows]


def tangled_quasi_cyclic(q: int, index: int, m: int, stream: Stream) -> QuasiCyclicCode:
    return QuasiCyclicCode(tangled_generators(q, index, m, stream), m)


def is_tangled(code: QuasiCyclicCode) -> bool:
    """Whether some diagonal entry of the basis does not divide the rest of its row."""
    rows = as_rows(code._F, code._coefficients)
    return any(not (entry % row[j]).is_zero() for j, row in enumerate(rows) for entry in row)


def random_quasi_cyclic(q: int, index: int, m: int, stream: Stream) -> QuasiCyclicCode:
    return QuasiCyclicCode(random_generators(q, index, m, stream), m)
