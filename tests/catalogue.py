"""The codes that the contract suite runs through. A new kind of code or decoder gets an entry."""

import contextlib
import math
from functools import cache

import galois
import numpy as np

import longcodes as lc
import manual_example
from longcodes.algebra.fields import arithmetic
from longcodes.algebra.polynomials import ring

F19 = "x^19+x^18+x^17+x^15+2x^14+x^13+2x^12+x^11+2x^8+2x^7+x^6+x^4+x^3+2"
F23 = "x^23+2x^22+x^21+2x^19+2x^18+x^17+x^16+x^15+x^13+x^10+2x^9+x^8+2x^6+2x^5+x^4+x^3+x^2+1"


def random_code(q, length, dimension, seed=0):
    return lc.LinearCode(np.random.default_rng(seed).integers(0, q, (dimension, length)), q=q)


def hlr09_example():
    f1 = "(x^3+x^2+x+2)"
    f2 = f1 + "(x^3+2x^2+2x+2)"
    chain = [lc.CyclicCode(13, f, q=3) for f in (f1, f2, f2 + "(x+2)(x^3+2x+2)")]
    return lc.MatrixProductCode(chain, "1 1 1; 0 2 1; 0 0 1")


def hr13_example(first, matrix):
    return lc.MatrixProductCode([lc.CyclicCode(26, f, q=3) for f in (first, F19, F23)], matrix)


def random_generators(rng, q, index, m):
    """Rows that share random factors of x^m - 1, so that the basis is seldom trivial."""
    R, rows = ring(arithmetic(q)), []
    factors = [f for f, power in R.factors(R.cycle(m)) for _ in range(power)]
    for _ in range(rng.integers(1, index + 1)):
        common = math.prod((f for f in factors if rng.integers(2)), start=R.one)
        rows.append([R.public(common * R(rng.integers(0, q, m))) for _ in range(index)])
    return rows


def random_quasi_cyclic(rng, q, index, m):
    while not (code := lc.QuasiCyclicCode(random_generators(rng, q, index, m), m)).dimension:
        pass
    return code


def zl15_example():
    g = "(x^6+x^5+x^4+x^2+1)(x^3+x+1)(x^2+x+1)"
    return lc.QuasiCyclicCode([[g, g + "(x^2+1)"], ["0", g + "(x^3+x^2+1)"]], 21, q=2)


def diagonal(cyclic, index):
    """``index`` interleaved words of a cyclic code."""
    g = cyclic.generator_polynomial
    return lc.QuasiCyclicCode(
        [[g if i == j else 0 for j in range(index)] for i in range(index)], cyclic.length
    )


def long_matrix_product():
    """So many blocks that "right-inverse" is the cheapest decoder."""
    components = [lc.BCHCode(18, 3, q=7, offset=0)] + [lc.RepetitionCode(18, 7)] * 5
    return lc.MatrixProductCode(components, lc.nonsingular_by_columns(6, 6, 7))


CODES = {
    "linear-binary": lambda: random_code(2, 20, 8),
    "linear-ternary": lambda: random_code(3, 12, 4),
    "linear-gf9": lambda: random_code(9, 9, 3),
    "linear-gf257": lambda: random_code(257, 6, 2),
    "dependent-rows": lambda: lc.LinearCode("0 0 0 0; 1 0 1 1; 2 0 2 2; 0 1 1 2; 1 1 2 0", q=3),
    "zero-column": lambda: lc.LinearCode("1 1 1 0 0 0; 0 0 1 1 1 0", q=2),
    "zero-code": lambda: lc.LinearCode([[0, 0, 0]], q=3),
    "whole-space": lambda: lc.LinearCode(np.eye(4, dtype=int), q=4),
    "length-one": lambda: lc.CyclicCode(1, "1", q=2),
    "cyclic-zero": lambda: lc.CyclicCode(7, "x^7 - 1", q=2),
    "cyclic-repeated-roots": lambda: lc.CyclicCode(14, "(x^3+x+1)^2(x+1)", q=2),
    "cyclic-26-7": lambda: lc.CyclicCode(26, F19, q=3),
    "cyclic-typed-bch": lambda: lc.CyclicCode(255, lc.BCHCode(255, 17).generator_polynomial),
    "cyclic-extra-zeros": lambda: lc.CyclicCode(15, "(x^4+x+1)(x^2+x+1)", q=2),
    "golay": lambda: lc.QuadraticResidueCode(23),
    "golay-ternary-extended": lambda: lc.QuadraticResidueCode(11, q=3).extended(),
    "quadratic-residue-30": lambda: lc.QuadraticResidueCode(29, q=4).extended(),
    "bch-binary": lambda: lc.BCHCode(63, 11),
    "bch-quaternary": lambda: lc.BCHCode(63, 14, q=4, offset=0),
    "bch-ternary": lambda: lc.BCHCode(26, 6, q=3, offset=2),
    "bch-wrapping": lambda: lc.BCHCode(31, 6, offset=29),
    "bch-nonprimitive": lambda: lc.BCHCode(21, 5, q=4, offset=3),
    "bch-gf9": lambda: lc.BCHCode(20, 6, q=9),
    "bch-wide-field": lambda: lc.BCHCode(1023, 9),
    "bch-no-tables": lambda: lc.BCHCode(47, 5),
    "bch-zero": lambda: lc.BCHCode(7, 5, offset=0),
    "bch-whole": lambda: lc.BCHCode(7, 1),
    "reed-solomon": lambda: lc.ReedSolomonCode(range(16), 6, q=16),
    "reed-solomon-prime": lambda: lc.ReedSolomonCode(range(7), 2, 7, [1, 2, 3, 4, 5, 6, 1]),
    "reed-solomon-whole": lambda: lc.ReedSolomonCode(range(4), 4, q=5),
    "reed-solomon-gf512": lambda: lc.ReedSolomonCode(range(0, 500, 25), 11, q=512),
    "goppa-binary": lambda: lc.GoppaCode("x^3 + x + 1", galois.GF(32).elements),
    "goppa-quaternary": lambda: lc.GoppaCode("x^5 + x^2 + 1", galois.GF(64).elements, q=4),
    "repetition": lambda: lc.RepetitionCode(6, q=3),
    "parity-check": lambda: lc.ParityCheckCode(5, q=9),
    "additive-small": lambda: lc.AdditiveCode(np.random.default_rng(1).integers(0, 4, (7, 12))),
    "additive-large": lambda: lc.AdditiveCode(np.random.default_rng(2).integers(0, 4, (13, 20))),
    "extended": lambda: lc.BCHCode(31, 7).extended(),
    "extended-ternary": lambda: lc.BCHCode(26, 5, q=3).extended(),
    "padded": lambda: lc.BCHCode(15, 5, q=4).padded(3),
    "punctured": lambda: lc.BCHCode(31, 11).punctured([0, 7, -1]),
    "punctured-through": lambda: lc.BCHCode(7, 3).punctured([0, 1, 3, 4]),
    "shortened": lambda: lc.BCHCode(31, 7).shortened([2, 3, 11]),
    "lifted": lambda: lc.BCHCode(63, 8, offset=0).over(4),
    "lifted-ternary": lambda: lc.BCHCode(13, 4, q=3).over(27),
    "hlr09-4.1": hlr09_example,
    "hr13-4.2": lambda: hr13_example("x^6+x^5+2x^4+2x^3+x^2+x+2", "1 1 1; 0 1 2; 0 0 1"),
    "hr13-5.5": lambda: hr13_example("x^10+2x^7+2x^4+x^3+2x^2+x+2", "1 1 1; 0 1 2; 1 0 1"),
    "u-u+v": lambda: lc.MatrixProductCode([lc.BCHCode(31, 5), lc.BCHCode(31, 11)], "1 1; 0 1"),
    "wide-matrix": lambda: lc.MatrixProductCode(
        [lc.BCHCode(15, 3, q=4), lc.BCHCode(15, 6, q=4)], "1 2 3 1; 0 2 1 3"
    ),
    "any-matrix": lambda: lc.MatrixProductCode(
        [random_code(2, 12, 5, seed) for seed in range(3)],
        lc.BCHCode(7, 4, offset=0).generator_matrix,
    ),
    "long-rows": lambda: lc.MatrixProductCode(
        [lc.BCHCode(7, 3)] * 5, lc.BCHCode(15, 7).generator_matrix
    ),
    "zero-component": lambda: lc.MatrixProductCode(
        [lc.BCHCode(7, 3), lc.LinearCode([[0] * 7], q=2)], "1 1; 0 1"
    ),
    "rank-deficient": lambda: lc.MatrixProductCode([lc.BCHCode(7, 3)] * 2, "1 1; 1 1"),
    "many-blocks": long_matrix_product,
    "reed-muller": lambda: lc.ReedMullerCode(2, 6),
    "reed-muller-ternary": lambda: lc.ReedMullerCode(3, 3, q=3),
    "reed-muller-gf4": lambda: lc.ReedMullerCode(2, 2, q=4),
    "product": lambda: lc.ProductCode(lc.BCHCode(15, 5), lc.BCHCode(7, 3).extended()),
    "product-ternary": lambda: lc.ProductCode(lc.ParityCheckCode(4, 3), lc.BCHCode(8, 4, q=3)),
    "systematic": lambda: lc.ReedMullerCode(1, 4).systematic(),
    "zl15-21": zl15_example,
    "quasi-cyclic-ternary": lambda: diagonal(lc.BCHCode(13, 5, q=3), 3),
    "quasi-cyclic-wide": lambda: diagonal(lc.BCHCode(5, 3, q=4, offset=2), 4),
    "quasi-cyclic-repeated-roots": lambda: lc.QuasiCyclicCode([["(x+1)^2", "x^4+x+1"]], 6, q=2),
    "quasi-cyclic-zero": lambda: lc.QuasiCyclicCode([["0", "0"]], 3, q=2),
    "quasi-cyclic-product": lambda: lc.QuasiCyclicProductCode(
        lc.QuasiCyclicCode([["x+1", "x^2+x"]], 5, q=2),
        lc.QuasiCyclicCode([["1", "x", "x+1"]], 3, q=2),
    ),
    "affine": lambda: lc.AffineCode(lc.BCHCode(8, 4, q=3), range(8) % np.int64(3)),
    "affine-product": lambda: lc.AffineProductCode(
        lc.ReedSolomonCode(range(5), 2, q=5),
        "1 0 0 4 2",
        lc.ReedSolomonCode(range(4), 2, q=5),
        "0 0 0 1",
    ),
    "coset-union": lambda: lc.CosetUnionCode(
        lc.ReedMullerCode(1, 3),
        "0 0 0 0 0 0 1 1; 0 0 0 0 0 1 0 1; 0 0 0 1 0 0 0 1",
        lc.RepetitionCode(4),
        "0 0 1 1; 0 1 0 1",
    ),
    "bounded-weight": lambda: lc.BoundedWeightCode(lc.ReedMullerCode(1, 4), lc.BCHCode(15, 5)),
    "gabidulin": lambda: lc.GabidulinCode(8, 6),
    "gabidulin-whole": lambda: lc.GabidulinCode(3, 1),
    "gabidulin-wide": lambda: lc.GabidulinCode(17, 5),
    "balanced-gabidulin": lambda: lc.BalancedGabidulinCode(8, 3),
    "irregular": lambda: lc.IrregularProductCode(
        [lc.RepetitionCode(7)] * 2 + [lc.BCHCode(7, 3)] * 6,
        [lc.RepetitionCode(8)] + [lc.BCHCode(7, 3).extended()] * 6,
        "0 0 0 0 1 0 1",
        "1 0 0 0 0 0 0 1",
    ),
    "irregular-unnested": lambda: lc.IrregularProductCode(
        [lc.BCHCode(8, 3, q=3, offset=5)] + [lc.BCHCode(8, 3, q=3)] * 7, [lc.BCHCode(8, 3, q=3)] * 8
    ),
    "irregular-long": lambda: lc.IrregularProductCode(
        [lc.RepetitionCode(34)] * 30 + [lc.ParityCheckCode(34)] * 2,
        [lc.RepetitionCode(32)] * 32 + [lc.ParityCheckCode(32)] * 2,
    ),
    "long-whole": lambda: lc.BCHCode(1057, 1),
    "bch-other-root": lambda: lc.BCHCode(15, 5, root=galois.GF(16)(11)),
    "manual": lambda: manual_example.DoubledCode(lc.BCHCode(8, 4, q=3)),
    "units": lambda: lc.PolynomialUnitCode(
        [
            lc.BCHCode(15, 4),
            lc.BCHCode(15, 7),
        ],
        "1, x^3 + x + 1; 0, x",
    ),
    "units-ternary": lambda: lc.PolynomialUnitCode(
        hlr09_example().components, "1, x, x^2 + 1; 0, 2x, x^2 + 1; 0, 0, x^5"
    ),
    "sum-rank": lambda: lc.SumRankCode.best_bch(63, 14),
    "sum-rank-three-trial": lambda: lc.SumRankCode.best_bch(15, 9, "three-trial"),
    "sum-rank-swapped": lambda: lc.SumRankCode(lc.BCHCode(31, 11), lc.BCHCode(31, 8, q=4)),
    "sum-rank-goppa": lambda: lc.SumRankCode.best_goppa(32, 6),
    "sum-rank-additive": lambda: lc.SumRankCode(
        code_named("additive-small"), random_code(4, 12, 6)
    ),
}


@cache
def code_named(name):
    return CODES[name]()


@cache
def decoders_of(name):
    """The default decoder, and each named one that applies and is quick enough to test."""
    code = code_named(name)
    decoders = [code.decoder()]
    for algorithm in code._named_decoders():
        with contextlib.suppress(lc.HypothesisError, lc.LimitError):
            decoders.append(code.decoder(algorithm))
    if name in ("units", "long-whole"):
        decoders.append(code.decoder(radius=max(0, decoders[0].radius - 1)))
    return decoders[:1] + [decoder for decoder in decoders[1:] if decoder._cost() < 10**5]
