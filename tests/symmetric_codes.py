"""Random codes that a shift keeps, built from the definition."""

import numpy as np

import longcodes as lc
from longcodes.algebra.fields import arithmetic
from longcodes.algebra.polynomials import ring


def symmetric_code(rng, q, index, m, layout, twist=1, plain=False):
    """One random generator if ``plain``; else some, with zero blocks and shared factors."""
    F, rows = arithmetic(q), []
    R = ring(F)
    modulus = R.monomial(m) - R([twist])
    factors = [f for f, power in R.factors(modulus) for _ in range(power)]
    for _ in range(1 if plain else rng.integers(1, 3)):
        entries = [R(rng.integers(0, q, m)) for _ in range(index)]
        for factor in [] if plain else factors:
            chosen = rng.random(index) < rng.choice([0, 0.4, 1], p=[0.4, 0.3, 0.3])
            entries = [e * factor if c else e for e, c in zip(entries, chosen, strict=True)]
        if not plain and rng.random() < 0.2:
            entries[rng.integers(index)] = R.zero
        for i in range(m):
            blocks = np.array([R.coefficients(e * R.monomial(i) % modulus, m) for e in entries])
            rows.append((blocks.T if layout == "interleaved" else blocks).ravel())
    return lc.LinearCode(rows, q=q)
