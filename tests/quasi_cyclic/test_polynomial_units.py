import itertools

import galois
import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import hlr09_example
from longcodes.algebra.fields import arithmetic
from longcodes.algebra.polynomials import ring, spell
from longcodes.matrix_product.nested import NestedDecoder


def circulant(entry):
    return np.array([np.roll(entry, shift) for shift in range(len(entry))])


def random_case(rng, q, m, s, l):
    """Nested cyclic codes and the coefficients of a matrix, which may not be of units."""
    R = ring(arithmetic(q))
    factors = [f for f, power in R.factors(R.cycle(m)) for _ in range(power)]
    order = [factors[i] for i in rng.permutation(len(factors))]
    counts = np.sort(rng.integers(1, len(factors), s))
    parts = [lc.CyclicCode(m, R.public(R.product(order[:count]))) for count in counts]
    return parts, rng.integers(0, q, (s, l, m))


def build(parts, A):
    return lc.PolynomialUnitCode(parts, [[spell(entry) for entry in row] for row in A])


def has_unit_minors(q, A):
    """A minor is a unit when its matrix of circulants is invertible."""
    s, l, _ = A.shape
    squares = (
        np.block([[circulant(A[i, j]) for j in columns] for i in range(t)])
        for t in range(1, s + 1)
        for columns in itertools.combinations(range(l), t)
    )
    return all(lc.LinearCode(square, q=q).dimension == len(square) for square in squares)


@pytest.mark.parametrize(
    ("q", "m", "s", "l"), [(2, 15, 2, 2), (2, 14, 2, 2), (2, 7, 1, 3), (4, 5, 2, 3), (11, 6, 3, 3)]
)
def test_random_codes_against_the_definition(q, m, s, l, rng):
    made = above = 0
    for _ in range(2000):
        parts, A = random_case(rng, q, m, s, l)
        if not has_unit_minors(q, A):
            with pytest.raises(lc.HypothesisError, match="units modulo"):
                build(parts, A)
            continue
        code, field = build(parts, A), parts[0].field
        rows = [
            np.stack([oracles.matmul(field, part.generator_matrix, circulant(a)) for a in row], -1)
            for part, row in zip(parts, A, strict=True)
        ]
        plain = lc.LinearCode(np.vstack(rows).reshape(-1, m * l), q=q)
        assert code == plain
        assert code.dimension == sum(part.dimension for part in parts)
        assert plain.minimum_distance() >= code.distance_bound() == code.designed_distance
        above += plain.minimum_distance() > code.distance_bound()

        decoder, sent = code.decoder(), code.random_codewords(40, seed=made)
        assert isinstance(decoder, NestedDecoder)
        d = code.designed_distance
        for errors in {0, (d - 1) // 4, (d - 1) // 2}:
            received = lc.FixedErrors(errors, d - 1 - 2 * errors).transmit(sent, seed=1)
            assert oracles.same(decoder.decode(*received).codewords, sent)
        received = lc.FixedErrors(decoder.radius + 1).transmit(sent, seed=1).words
        result = decoder.decode(received)
        assert code.contains(result.codewords[result.ok]).all()
        assert (np.count_nonzero(result.codewords != received, axis=1) <= decoder.radius).all()
        if (made := made + 1) >= 8 and above:
            return
    pytest.fail("too few codes were drawn, or none beat the bound")


def test_constant_entries_give_the_matrix_product_code():
    classical = hlr09_example()
    code = lc.PolynomialUnitCode(classical.components, "1, 1, 1; 0, 2, 1; 0, 0, 1")
    assert code == lc.QuasiCyclicCode.from_matrix_product(classical)
    assert code.designed_distance == classical.designed_distance
    assert code.matrix[1][1] == galois.Poly([2], field=code.field)


BIG, SMALL = lc.BCHCode(15, 3), lc.BCHCode(15, 7)


@pytest.mark.parametrize(
    ("parts", "matrix", "cause"),
    [
        ([SMALL, BIG], "1, x; 0, 1", r"C2, a \[15, 11.*not contained in C1"),
        ([BIG, SMALL], "1, x^2 + 1; 0, 1", r"row 1 and column 2 is x\^2 \+ 1.* factor x \+ 1"),
        ([BIG, SMALL], "1, 0; 0, 1", "row 1 and column 2 is zero"),
        ([BIG, SMALL], "1, x; x, x + 1", r"first 2 rows in the columns 1, 2 is x\^2 \+ x \+ 1"),
        ([BIG, SMALL], "1, x", "one row for each of the 2 components"),
        ([BIG, SMALL], [["1"], ["x"]], "needs 2 columns"),
        ([lc.LinearCode("1 1 0", q=2)], "1, x", "component 1.* is not cyclic"),
        ([BIG, lc.RepetitionCode(7)], "1, x; 0, 1", "component 2 has length 7"),
        (BIG, "1", "must be a list of codes"),
    ],
)
def test_refusals(parts, matrix, cause):
    with pytest.raises(ValueError, match=cause):
        lc.PolynomialUnitCode(parts, matrix)


def test_a_zero_component():
    code = lc.PolynomialUnitCode([BIG, lc.CyclicCode(15, "x^15 + 1", q=2)], "1, x; 0, 1")
    sent = code.random_codewords(9, seed=1)
    assert (code.dimension, code.minimum_distance()) == (11, 6)
    assert oracles.same(code.decoder().decode(*lc.FixedErrors(2).transmit(sent)).codewords, sent)


def test_a_long_shared_factor_is_named_whole():
    with pytest.raises(lc.HypothesisError, match=r"which has the factor x\^1001 \+ 1\."):
        lc.PolynomialUnitCode([lc.CyclicCode(11011, "x + 1", q=4)], [["1", "x^1001 + 1"]])
