"""The irreducible factors of x^n - 1, found from its cyclotomic cosets.

A polynomial whose coefficients are constant on each coset is its own q-th power modulo x^n - 1,
so modulo each irreducible factor it is a constant. For a random one those constants are
independent, and a greatest common divisor parts the factors by them (Berlekamp, 1967; Cantor and
Zassenhaus, 1981). A general method takes minutes for a long cycle, in one call that Ctrl-C cannot
stop.
"""

import itertools
from collections.abc import Iterator, Sequence

import galois
import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.polynomials import Polynomial, ring
from longcodes.algebra.randomness import random_stream, random_symbols


def cycle_factors(F: Arithmetic, cosets: Sequence[tuple[int, ...]]) -> dict[int, list[Polynomial]]:
    """For each divisor d of n, the factors whose roots have order d, by their coefficients."""
    R, length = ring(F), sum(map(len, cosets))
    numbers = np.zeros(length, int)
    for number, coset in enumerate(cosets):
        numbers[list(coset)] = number
    cyclotomic, factors = dict[int, Polynomial](), {}
    for order in galois.divisors(length):
        lower = R.product(part for d, part in cyclotomic.items() if order % d == 0)
        cyclotomic[order] = R.cycle(order) // lower
        step = length // order
        degree = len(cosets[numbers[step % length]])
        found = _split(F, cyclotomic[order], degree, _constant_on_cosets(F, numbers[::step]))
        factors[order] = sorted(found, key=R.order)
    return factors


def _constant_on_cosets(F: Arithmetic, numbers: Array) -> Iterator[Polynomial]:
    stream = random_stream(0)  # the draws change only the time taken
    while True:
        yield ring(F)(random_symbols(F, stream, int(numbers.max()) + 1)[numbers])


def _split(
    F: Arithmetic, product: Polynomial, degree: int, draws: Iterator[Polynomial]
) -> list[Polynomial]:
    """The factors of a product of irreducible ones of one degree."""
    if product.degree() == degree:
        return [product]
    residues = (draw % product for draw in draws)
    parts = (product.gcd(_zero_on_half(F, residue, product)) for residue in residues)
    part = next(part for part in parts if 0 < part.degree() < product.degree())
    first, second = itertools.tee(residues)
    return _split(F, part, degree, first) + _split(F, product // part, degree, second)


def _zero_on_half(F: Arithmetic, value: Polynomial, modulus: Polynomial) -> Polynomial:
    """A function of the value that is zero on about half of the field."""
    if F.characteristic > 2:
        return value.pow_mod((F.order - 1) // 2, modulus) - 1
    trace = value
    for _ in range(F.degree - 1):
        trace = trace * trace % modulus + value
    return trace
