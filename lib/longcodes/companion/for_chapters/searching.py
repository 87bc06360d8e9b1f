"""Families of codes to draw from, and the work that a search for a distance does."""

from collections.abc import Iterator, Sequence
from functools import partial

import galois
import numpy as np

from longcodes.algebra.polynomials import spell
from longcodes.algebra.randomness import Stream, random_stream, random_symbols
from longcodes.classical.distance.brouwer_zimmermann import Search
from longcodes.classical.distance.divisibility import Weights
from longcodes.classical.distance.plans import shift_plan
from longcodes.classical.linear_code import LinearCode
from longcodes.classical.symmetry import shift_of
from longcodes.companion.brute_force import CHAPTER_SEARCH, all_codewords, exact_distance, weight
from longcodes.core.decoder import HypothesisError
from longcodes.quasi_cyclic.code import QuasiCyclicCode
from longcodes.quasi_cyclic.polynomial_units import PolynomialUnitCode
from longcodes.simulation.search import Draw


def triangular_family(components: Sequence[LinearCode], blocks: int) -> Draw:
    """Matrices with ones on the diagonal, zeros below it and random polynomials above it."""
    return partial(_triangular, components, blocks)


def _triangular(parts: Sequence[LinearCode], blocks: int, stream: Stream) -> PolynomialUnitCode:
    F, m = parts[0]._F, parts[0].length

    def entry() -> str:
        # A list is read several times as fast as a sum. With the zero it has a comma for any m.
        return f"asc({','.join(map(str, random_symbols(F, stream, m).tolist()))},0)"

    rows = [[entry() if j > i else int(i == j) for j in range(blocks)] for i in range(len(parts))]
    return PolynomialUnitCode(parts, rows)


def drawn_codes(draw: Draw, count: int, seed: int) -> dict[int, PolynomialUnitCode]:
    """By number, the codes that a search with this seed meets in its first draws."""
    codes = {}
    for number in range(count):
        try:
            code = draw(random_stream(seed, number))
        except HypothesisError:
            continue
        assert isinstance(code, PolynomialUnitCode)
        codes[number] = code
    return codes


def entries_above(draw: Draw, seed: int, number: int) -> str:
    """The random entries of one draw, as short text that reads back."""
    code = draw(random_stream(seed, number))
    assert isinstance(code, PolynomialUnitCode)

    def text(entry: galois.Poly) -> str:
        if code.field.order == 2:
            return hex(int(entry))
        digits = "".join(map(str, entry.coeffs.tolist()))
        return f"desc({digits})" if code.field.order <= 10 else spell(entry.coeffs[::-1])

    return ", ".join(text(entry) for i, row in enumerate(code.matrix) for entry in row[i + 1 :])


def shuffled(code: LinearCode, stream: Stream) -> LinearCode:
    """The code with its positions in a random order, which hides any shift."""
    return LinearCode(np.take(code.generator_matrix, stream.permutation(code.length), axis=1))


def distance_and_words(code: LinearCode) -> tuple[int, int]:
    """The distance, from the generator matrix alone, and how many words its proof took."""
    search = Search(code._F, code._generator, CHAPTER_SEARCH)
    if not (found := search.run()).is_exact:
        exact_distance(LinearCode(code.generator_matrix))  # raises, with the bounds
    return found.upper, search.words


def unseen_weights(code: QuasiCyclicCode) -> Iterator[tuple[int, float]]:
    """For each message weight w: by a list of all words, the least weight of one that has more
    than w nonzero symbols on every shift of the information set; and the bound on that."""
    F, shift = code._F, shift_of(code.length, code.index, "interleaved")
    plan = shift_plan(F, code._generator, shift, Weights())
    assert plan is not None
    words = np.asarray(all_codewords(code))[1:]
    shifted = (np.roll(words, code.index * t, axis=1) for t in range(code.m))
    least = np.min([weight(each[:, plan.forms[0].pivots]) for each in shifted], axis=0)
    for step in plan.rounds():
        if (unseen := least > step.weight).any():
            yield int(weight(words[unseen]).min()), step.lower
