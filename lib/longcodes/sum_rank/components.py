"""The largest BCH and Goppa components for a length and a distance."""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from longcodes.algebra.cyclotomic import cyclotomic_cosets
from longcodes.algebra.fields import Array, arithmetic
from longcodes.algebra.lazy import cache
from longcodes.algebra.limits import MATRIX_ENTRIES, code_length, excerpt, integer
from longcodes.algebra.polynomials import evaluate, ring
from longcodes.algebra.randomness import random_stream, random_symbols
from longcodes.classical.bch import BCHCode
from longcodes.classical.goppa import GoppaCode
from longcodes.classical.linear_code import LinearCode
from longcodes.classical.whole_space import WholeSpace
from longcodes.sum_rank.decoders import ThreeTrialDecoder, TwoStepDecoder


class BCHSurvey(NamedTuple):
    """Entry δ of each array is for the designed distance δ, at its best offset; ties go to the
    least. ``narrow`` is the better of the offsets 0 and 1 alone."""

    dimensions: Array
    offsets: Array
    narrow: Array
    sum_rank_bch: Array


def odd_length(value: int) -> int:
    length = code_length(value, "the block length")
    if length % 2 == 0:
        raise ValueError(f"quaternary BCH codes need an odd block length, not {length}")
    return length


@cache
def bch_survey(t: int) -> BCHSurvey:
    """Slide the run of zeros over all offsets at once, one more zero at a time."""
    MATRIX_ENTRIES.check(t * t, "a survey of {} BCH codes")
    cosets, offsets = cyclotomic_cosets(4, t), np.arange(t)
    number, size = np.zeros(t, int), np.zeros(t, int)
    for i, coset in enumerate(cosets):
        number[list(coset)], size[list(coset)] = i, len(coset)
    s = max(map(len, cyclotomic_cosets(2, t)))
    met = np.zeros((t, len(cosets)), np.int16)
    zeros, checks = np.zeros(t, int), np.zeros(t, int)
    rows: list[Any] = [(t, 0, t, 4 * t)]
    for delta in range(1, t + 1):
        rows.append(
            (t - zeros.min(), zeros.argmin(), t - zeros[:2].min(), 2 * (2 * t - checks.min()))
        )
        newest = (offsets + delta - 1) % t
        k = met[offsets, number[newest]].astype(int)
        zeros += size[newest] * (k == 0)
        checks += np.minimum(2 * size[newest], s * (k + 1)) - np.minimum(2 * size[newest], s * k)
        met[offsets, number[newest]] += 1
    return BCHSurvey(*np.array(rows).T)


def sum_rank_bch_dimension(block_length: int, distance: int) -> int:
    """The bits that Martínez-Peñas (2021, Theorem 9) guarantees a 2 × 2 sum-rank BCH code.

    It is the largest, over all offsets b, of 2(2t - Σ min(2|S|, s·k_S)). S runs over the
    4-cyclotomic cosets modulo t, k_S counts the members of b, …, b + d - 2 in S, and s is the
    order of 2 modulo t.

    >>> import longcodes as lc
    >>> lc.sum_rank_bch_dimension(63, 14)
    140
    """
    t = odd_length(block_length)
    return int(bch_survey(t).sum_rank_bch[integer(distance, "the distance", 1, t)])


def component_distances(t: int, distance: int, decoder: str) -> tuple[int, int]:
    d = integer(distance, f"at block length {t}, the distance", 1, t)
    if decoder not in (TwoStepDecoder.name, ThreeTrialDecoder.name):
        raise ValueError(f'the decoder is "two-step" or "three-trial", not {excerpt(decoder)}')
    return -(-d // 2) if decoder == TwoStepDecoder.name else -(-2 * d // 3), d


def largest_bch(t: int, distance: int) -> BCHCode:
    """The code at the survey's best offset. One distance needs no survey: slide its run along."""
    coset_of = {i: coset for coset in cyclotomic_cosets(4, t) for i in coset}
    met, zeros, counts = Counter[int](), 0, []
    for end in range(t + distance - 1):
        if end >= distance - 1:
            counts.append(zeros)
        for exponent, change in ((end, 1), (end - distance + 1, -1 * (end >= distance - 1))):
            coset = coset_of[exponent % t]
            zeros -= len(coset) * (met[coset[0]] > 0)
            met[coset[0]] += change
            zeros += len(coset) * (met[coset[0]] > 0)
    return BCHCode(t, distance, 4, int(np.argmin(counts)))


def irreducible_goppa(t: int, distance: int, q: int, seed: int) -> LinearCode:
    """The code over GF(q) of the first irreducible polynomial that the seed draws.

    Its degree and field are the least that will do, and its support the first t elements that
    are no root. A root of degree 1 can leave too few, and the code is then padded with a zero.
    """
    degree = distance // 2 if q == 2 else distance - 1
    if degree == 0:
        return WholeSpace(arithmetic(q), t)
    large = arithmetic(next(q**m for m in range(1, 64) if q**m >= max(t, 3)))
    R, stream = ring(large), random_stream(seed, q, degree)
    while not R(goppa := np.append(random_symbols(large, stream, degree), 1)).is_irreducible():
        pass
    support = np.flatnonzero(evaluate(large, goppa, np.arange(large.order)))[:t]
    code = GoppaCode(R.public(R(goppa)), support, q)
    return code if len(support) == t else code.padded()
