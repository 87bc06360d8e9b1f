"""Each family's own work."""

import subprocess
import sys
from pathlib import Path

import numpy as np

import longcodes as lc
from longcodes.sum_rank.components import bch_survey
from measure import Row, rate, require, rounded, timed, traffic

sys.path.insert(0, str(Path(__file__).parents[1]))
from catalogue import CODES, F19

START = """import longcodes as lc
code = lc.BCHCode(255, 17, q=4)
word = code.random_codewords(1, seed=1)[0]
received = word.tolist()
received[7] ^= 2
assert code.decoder().decode(received).codewords.tolist() == word.tolist()"""


def speed(name, decoder, channel, count, least):
    found = rate(decoder, *traffic(decoder.code, channel, count))
    return Row(name, found, f"{rounded(found)} words/s", least, unit="")


def duration(name, work, check, most):
    seconds, result = timed(work)
    require(check(result), name)
    return Row(name, seconds, f"{rounded(seconds)} s", most=most, unit=" s")


def tables(lengths):
    bch_survey.cache_clear()
    return [lc.sum_rank_table(t) for t in lengths]


def rows():
    yield duration(
        "Import, build a BCH code, decode one word",
        lambda: subprocess.run([sys.executable, "-c", START]),
        lambda done: done.returncode == 0,
        5,
    )
    for name, code in {
        "Ternary [26,7,14]": lc.CyclicCode(26, F19, q=3),
        "Ternary [26,16,6]": lc.CyclicCode(26, "x^10+2x^7+2x^4+x^3+2x^2+x+2", q=3),
        "Quaternary [30,15,12]": lc.QuadraticResidueCode(29, q=4).extended(),
    }.items():
        yield speed(name, code.decoder(), lc.FixedErrors(code.decoder().radius), 10_000, 1000)

    g = lc.BCHCode(255, 17).generator_polynomial
    noise = np.random.RandomState(1).randint(2, size=(6, 8, 255))
    generators = [
        [f"({g})({' + '.join(f'x^{i}' for i in np.flatnonzero(f))})" for f in row] for row in noise
    ]
    yield duration(
        "Basis for index 8, m = 255",
        lambda: lc.QuasiCyclicCode(generators, 255, q=2),
        lambda code: code.contains([code.from_polynomials(row) for row in generators]),
        2,
    )
    yield duration(
        "The search of Example 21",
        lambda: CODES["zl15-21"]().spectrum().best_embedding_bound(),
        lambda bound: bound.distance == 7,
        5,
    )
    yield speed(
        "Three bursts in the [42,17,8] code",
        CODES["zl15-21"]().decoder("burst"),
        lc.PhasedBursts(3, 2),
        50_000,
        20_000,
    )

    square = lc.BoundedWeightCode(lc.ReedMullerCode(1, 5), lc.ReedMullerCode(1, 5))
    yield speed(
        "32 × 32 power-line code, 15 + 15 lines",
        square.decoder("power-line"),
        lc.PowerLineChannel(15, 15),
        2000,
        1000,
    )

    square = lc.BoundedWeightCode(lc.ReedMullerCode(1, 4), lc.ReedMullerCode(1, 4))
    yield speed(
        "16 × 16 power-line code, 3 + 3 lines and 8 flips, noisy-lines",
        square.decoder("noisy-lines"),
        lc.PowerLineChannel(2, 3, 1, flips=8),
        5000,
        5000,
    )

    yield duration(
        "The five sum-rank tables",
        lambda: tables([15, 31, 63, 127, 255]),
        lambda found: found[2].dimension[12] == 170,
        5,
    )
    yield duration(
        "The table for block length 1,023",
        lambda: tables([1023]),
        lambda found: found[0].dimension[14] == lc.SumRankCode.best_bch(1023, 16).dimension,
        30,
    )
    yield speed(
        "Sum-rank, block length 255, distance 16",
        lc.SumRankCode.best_bch(255, 16).decoder(),
        lc.SumRankErrors(7),
        50_000,
        20_000,
    )
