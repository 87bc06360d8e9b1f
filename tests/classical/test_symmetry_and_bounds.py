import itertools
import math

import numpy as np
import pytest

import longcodes as lc
from longcodes.algebra.fields import arithmetic
from longcodes.classical import bounds
from longcodes.classical.symmetry import shifts
from symmetric_codes import symmetric_code


@pytest.mark.parametrize("layout", ["interleaved", "side-by-side"])
@pytest.mark.parametrize(("q", "twist"), [(2, 1), (3, 1), (3, 2), (4, 3), (9, 5)])
def test_the_shift_of_a_random_symmetric_code_is_found(q, twist, layout, rng):
    code = symmetric_code(rng, q, 3, 10, layout, twist, plain=True)
    shift = next(shifts(arithmetic(q), np.asarray(code.generator_matrix)))
    assert (shift.index, shift.m, shift.layout, shift.twist) == (3, 10, layout, twist)
    shuffled = np.asarray(code.generator_matrix)[:, rng.permutation(30)]
    assert list(shifts(arithmetic(q), shuffled)) == []


@pytest.mark.parametrize(("q", "longest"), [(2, 7), (3, 5)])
def test_the_bounds_enclose_the_best_code(q, longest):
    for n, k in itertools.combinations_with_replacement(range(longest, 0, -1), 2):
        messages = np.array(list(itertools.product(range(q), repeat=k)))[1:]
        tails = np.array(list(itertools.product(range(q), repeat=k * (n - k))), int)
        checks = messages @ tails.reshape(len(tails), k, n - k) % q
        best = ((checks != 0).sum(axis=2) + (messages != 0).sum(axis=1)).min(axis=1).max()
        above = (f(q, n, k) for f in (bounds.singleton, bounds.griesmer, bounds.sphere_packing))
        assert bounds.gilbert_varshamov(q, n, k) <= best <= min(above)


@pytest.mark.parametrize(("q", "n", "k"), [(2, 94, 25), (4, 56, 22), (3, 11, 6), (9, 10, 1)])
def test_the_bounds_by_their_definitions(q, n, k):
    def ball(length, radius):
        return sum(math.comb(length, i) * (q - 1) ** i for i in range(radius + 1))

    def greatest(holds):
        return max(d for d in range(1, n + 1) if holds(d))

    assert bounds.griesmer(q, n, k) == greatest(lambda d: sum(-(-d // q**i) for i in range(k)) <= n)
    assert bounds.gilbert_varshamov(q, n, k) == greatest(
        lambda d: ball(n - 1, d - 2) < q ** (n - k)
    )
    assert bounds.sphere_packing(q, n, k) == greatest(
        lambda d: q**k * ball(length := n - 1 + d % 2, (d - 1) // 2) <= q**length
    )


def test_a_code_from_its_parity_checks():
    code = lc.LinearCode.from_parity_check("1 1 1 0; 0 1 2 1; 1 2 0 1", q=3)
    words = [w for w in itertools.product(range(3), repeat=4) if code.contains(w)]
    assert words == [
        (a, b, c, d)
        for a, b, c, d in itertools.product(range(3), repeat=4)
        if (a + b + c) % 3 == (b + 2 * c + d) % 3 == 0
    ]


def test_circulant_blocks_side_by_side():
    first, second = [1, 1, 0, 1, 0, 0, 0], [0, 1, 1, 0, 1, 0, 0]
    rows = [[*np.roll(first, i), *np.roll(second, i)] for i in range(4)]
    code = lc.QuasiCyclicCode.from_generator_matrix(rows, 2, q=2, layout="side-by-side")
    assert code == lc.QuasiCyclicCode("x^3 + x + 1, x^4 + x^2 + x", 7, q=2)
    with pytest.raises(ValueError, match='would fit with layout="side-by-side"'):
        lc.QuasiCyclicCode.from_generator_matrix(rows, 2, q=2)
    with pytest.raises(ValueError, match=r"over GF\(2\)$"):
        lc.QuasiCyclicCode.from_generator_matrix(rows[:2], 2, q=2)
    with pytest.raises(ValueError, match="the layout must be"):
        lc.QuasiCyclicCode.from_generator_matrix(rows, 2, q=2, layout="blocks")
