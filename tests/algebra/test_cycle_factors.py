import galois
import numpy as np
import pytest

import longcodes as lc
from longcodes.algebra.cycle_factors import cycle_factors
from longcodes.algebra.cyclotomic import cyclotomic_cosets
from longcodes.algebra.fields import arithmetic
from longcodes.algebra.polynomials import ring


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9, 257])
def test_the_factors_are_those_of_a_general_method(q):
    F, R = arithmetic(q), ring(arithmetic(q))
    for length in [*range(1, 70), 187, 255, 256]:
        if length % F.characteristic:
            found = cycle_factors(F, cyclotomic_cosets(q, length))
            expected = {order: [] for order in galois.divisors(length)}
            for factor, _ in R.factors(R.cycle(length)):
                expected[min(d for d in expected if R.cycle(d) % factor == 0)].append(factor)
            assert found == expected


@pytest.mark.parametrize(("length", "q"), [(47, 2), (141, 2), (1001, 2), (188, 3), (803, 9)])
def test_a_bch_code_has_its_zeros_in_a_field_that_is_not_built(length, q):
    R, code = ring(arithmetic(q)), lc.BCHCode(length, 6, q=q)
    shorter = [R.cycle(d) for d in galois.divisors(length)[:-1]]
    factors = [factor for factor, _ in R.factors(R.cycle(length))]
    modulus = next(f for f in factors if all(cycle % f != 0 for cycle in shorter))
    generator = R(np.asarray(code.generator_polynomial.coeffs)[::-1])
    zeros = {i for i in range(length) if generator.compose_mod(R.monomial(i), modulus) == 0}
    assert zeros == {i * q**j % length for i in range(1, 6) for j in range(length)}
    assert code.dimension == length - len(zeros)


@pytest.mark.parametrize(("length", "q"), [(65519, 2), (10001, 4)])
def test_a_long_bch_code_is_built_beyond_the_largest_field(length, q):
    code = lc.BCHCode(length, 3, q=q)
    zeros = {i * pow(q, j, length) % length for i in (1, 2) for j in range(length)}
    assert code.dimension == length - len(zeros)
    assert code.contains(np.roll(code.random_codewords(1, seed=1)[0], length // 2))
