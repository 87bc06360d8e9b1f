"""Constituents, Jensen's bound and the Hartmann–Tzeng-like bound, against their definitions."""

import itertools
import math

import galois
import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import code_named
from longcodes.companion.draws import random_quasi_cyclic, tangled_quasi_cyclic

SHAPES = [(2, 2, 7), (2, 3, 5), (2, 1, 17), (3, 2, 4), (3, 3, 2), (4, 2, 3), (5, 4, 1), (2, 5, 3)]


def codes(shape, count=6):
    stream = np.random.RandomState(sum(shape))
    draws = [random_quasi_cyclic, tangled_quasi_cyclic] * (count // 2)
    return [draw(*shape, stream) for draw in draws]


def values(code, words, i):
    """Each component at α^i."""
    spectrum = code.spectrum()
    image = lc.LinearCode(code.field.elements[None]).over(spectrum.field).generator_matrix[0]
    parts = np.asarray(image)[np.reshape(words, (-1, code.m, code.index)).swapaxes(1, 2)]
    powers = spectrum.powers(i * np.arange(code.m))[:, None]
    return oracles.matmul(spectrum.field, parts.reshape(-1, code.m), powers).reshape(-1, code.index)


@pytest.mark.parametrize("shape", SHAPES)
def test_constituents_and_jensen_by_listing_all_words(shape):
    q, _, m = shape
    for code in codes(shape):
        spectrum, words = code.spectrum(), oracles.codewords(code)
        outer = {}
        for i, part in spectrum.constituents().items():
            seen = np.unique(values(code, words, i), axis=0)
            assert len(seen) == part.size
            assert part.over(spectrum.field).contains(seen).all()
            outer[i] = oracles.least_weight(seen)
        short = oracles.vectors(q, m) if q**m <= 2**17 else None
        line = lc.QuasiCyclicCode([["1"]], m, q)
        nonzero = {i: values(line, short, i)[:, 0] != 0 for i in outer}
        order, products = sorted(outer, key=outer.get), []
        for r, i in enumerate(order, 1):
            inside = ~np.any([np.zeros(len(short), bool), *(nonzero[j] for j in order[r:])], axis=0)
            products.append(outer[i] * oracles.least_weight(short[inside]))
        assert spectrum.jensen_bound() == min(products) <= oracles.least_weight(words)


@pytest.mark.parametrize("shape", [(2, 2, 7), (2, 3, 9), (3, 2, 8), (4, 2, 5), (5, 2, 1)])
def test_hartmann_tzeng_by_trying_every_grid(shape):
    m = shape[2]
    units = [z for z in range(1, m + 1) if math.gcd(z, m) == 1]
    grids = {}
    for f, z1, z2, delta, nu in itertools.product(
        range(m), units, units, range(2, 2 * m + 3), range(3)
    ):
        grid = frozenset((f + i * z1 + j * z2) % m for i in range(delta - 1) for j in range(nu + 1))
        grids[grid] = max(grids.get(grid, 0), delta + nu)
    for code in codes(shape):
        spectrum = code.spectrum()
        best = max(
            (
                min(total, spectrum.eigencode(grid).minimum_distance())
                for grid, total in grids.items()
                if grid <= set(spectrum.eigenvalues)
            ),
            default=1,
        )
        assert spectrum.hartmann_tzeng_bound() == best <= code.minimum_distance()


def test_a_cyclic_code_on_which_hartmann_and_tzeng_beat_the_bch_bound():
    code = lc.QuasiCyclicCode([[lc.QuadraticResidueCode(17).generator_polynomial]], 17)
    assert (code.spectrum().best_bound().distance, code.spectrum().hartmann_tzeng_bound()) == (4, 5)


def test_the_running_example_and_the_zero_code():
    spectrum = code_named("zl15-21").spectrum()
    assert (spectrum.hartmann_tzeng_bound(), spectrum.jensen_bound()) == (6, 8)
    zero = lc.QuasiCyclicCode([["0", "0"]], 7, q=2).spectrum()
    assert zero.hartmann_tzeng_bound() == zero.jensen_bound() == math.inf


def test_a_large_index_over_a_large_field():
    stream = np.random.RandomState(1)
    rows = [
        [galois.Poly(stream.randint(2, size=19)) * galois.Poly([1, 1]) for _ in range(12)]
        for _ in range(6)
    ]
    spectrum = lc.QuasiCyclicCode(rows, 19).spectrum()
    part = spectrum.constituents()[1]
    assert (part.field.order, part.dimension) == (2**18, 6)
    sets = itertools.combinations(range(12), 6)
    assert all(lc.LinearCode(part.generator_matrix[:, J]).dimension == 6 for J in sets)
    assert spectrum.jensen_bound() == (12 - 6 + 1) * 2


def test_another_modulus_and_another_root():
    field = galois.GF(9, irreducible_poly="x^2 + 1")
    code = lc.QuasiCyclicCode([["x - 1", "3x^2 + 6"]], 5, field)
    assert code.spectrum().constituents()[0].field is field
    other = code.spectrum(code.spectrum().alpha ** 2)
    assert 1 < other.jensen_bound() == code.spectrum().jensen_bound() <= code.minimum_distance()
