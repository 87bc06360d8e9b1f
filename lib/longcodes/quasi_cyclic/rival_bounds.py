"""The bounds that Theorems 19 and 20 are compared with: Jensen's, and the Hartmann–Tzeng-like."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.cyclotomic import RootsOfUnity
from longcodes.algebra.extensions import extension
from longcodes.algebra.fields import Array, arithmetic
from longcodes.algebra.limits import SEARCH
from longcodes.algebra.linear import matmul, null_space
from longcodes.algebra.polynomials import Polynomial, ring
from longcodes.classical.cyclic import CyclicCode
from longcodes.classical.linear_code import LinearCode, linear_code
from longcodes.core.code import Distance
from longcodes.quasi_cyclic.bounds import eigencode_distances

if TYPE_CHECKING:
    from longcodes.quasi_cyclic.spectrum import Spectrum

_MOST_ZERO_SETS = 10**5


def constituents(spectrum: Spectrum) -> dict[int, LinearCode]:
    F, large, found = spectrum._structure.code._F, spectrum._structure.extension.large, {}
    for coset in RootsOfUnity(F, spectrum._structure.code.m).cosets:
        order = F.order ** len(coset)
        own = {F.order: F, large.order: large}.get(order) or arithmetic(order)
        rows = extension(own, large).preimage[spectrum._structure.constraints(coset[:1])]
        found[coset[0]] = linear_code(own, rows.astype(own.dtype))
    return found


def jensen(spectrum: Spectrum) -> Distance:
    code, R = spectrum._structure.code, ring(spectrum._structure.code._F)
    outer = {i: _distance(part) for i, part in constituents(spectrum).items() if part.dimension}
    factors: dict[int, Polynomial] = {}
    for factor, _ in R.factors(R.cycle(code.m)):
        coefficients = R.coefficients(factor, code.m + 1)
        factors |= {i: factor for i in outer if spectrum._structure.at(coefficients, i) == 0}
    bound: Distance = math.inf
    for D in set(outer.values()):
        check = math.prod((factors[i] for i in outer if outer[i] <= D), start=R.one)
        inner = CyclicCode(code.m, R.public(R.cycle(code.m) // check))
        bound = min(bound, D * inner.designed_distance)
    return bound


def _distance(code: LinearCode) -> Distance:
    """In a large field, try the zeros of a word and not its values: k - 1 of them fix it."""
    F, G, (k, n) = code._F, code._generator, code._generator.shape
    if F.order <= n or math.comb(n, k - 1) > _MOST_ZERO_SETS:
        return code.minimum_distance()
    messages = [null_space(F, G[:, J].T)[0] for J in itertools.combinations(range(n), k - 1)]
    return int(np.count_nonzero(matmul(F, np.array(messages), G), axis=1).min())


def hartmann_tzeng(spectrum: Spectrum) -> Distance:
    """A part of a grid of eigenvalues is one too, with no smaller d_ec. So climb by ones."""
    code, counts = spectrum._structure.code, np.array(spectrum.multiplicities)
    if not code.dimension:
        return math.inf
    SEARCH.check(1000 * code.m**3, "a search of {} steps")
    d_ec, partial, bound = eigencode_distances(spectrum), counts < code.index, 1
    while any(
        d_ec(frozenset(grid[partial[grid]].tolist())) > bound
        for grid in _grids(code._F.order, counts > 0, bound + 1)
    ):
        bound += 1
    return bound


def _grids(q: int, eigenvalue: Array, total: int) -> Iterator[Array]:
    """The sets of eigenvalues f + i·z_1 + j·z_2, for i ≤ δ - 2 and j ≤ ν, with δ + ν = total."""
    m = len(eigenvalue)
    steps = [z for z in range(1, m + 1) if math.gcd(z, m) == 1]
    for z_1, *_ in RootsOfUnity(arithmetic(q), m).cosets:  # conjugate steps are alike
        if math.gcd(z_1, m) > 1:
            continue
        for nu in range(total // 2):  # exchanging the steps gives the taller grids
            run = np.arange(total - nu - 1) * z_1
            starts = np.asarray(eigenvalue[(np.arange(m)[:, None] + run) % m].all(axis=1))
            for z_2 in (steps if nu else steps[:1]) if starts.any() else []:
                rise, first = np.arange(nu + 1) * z_2, np.flatnonzero(starts)
                for f in first[starts[(first[:, None] + rise) % m].all(axis=1)]:
                    yield (f + run + rise[:, None]).ravel() % m
