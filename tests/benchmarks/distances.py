"""Minimum distances, and the search for good codes."""

import itertools
import json
import os
import subprocess
import sys

import numpy as np

import longcodes as lc
import release
from longcodes.classical.distance.combinations import Combinations
from longcodes.classical.distance.plans import Form
from longcodes.companion.for_chapters.searching import triangular_family
from measure import Row, require, rounded, timed

# Two codes of M. Grassl's tables, the first due to P. Seneviratne.
QUATERNARY = [["desc(1010010000000001000000000000)", "desc(3133313033303023322310321232)"]]
TERNARY = [
    [
        "desc(111011000000000000000000000001000)",
        "desc(1000012221211212002102201120112)",
        "desc(21101012222101101101110001000211)",
    ]
]
TIMER = """
import json, sys, time, longcodes as lc
q, rows = json.load(sys.stdin)
times = []
for _ in range(4):
    code = lc.LinearCode(rows, q) if isinstance(rows, list) else lc.QuadraticResidueCode(rows, q)
    start = time.perf_counter()
    distance = code.minimum_distance(progress=False)
    times.append(time.perf_counter() - start)
print(json.dumps([distance, min(times)]))"""


def searched(q, rows, **environment):
    """The distance of a bare matrix or a quadratic-residue code, and the seconds for it."""
    done = subprocess.run(
        [sys.executable, "-c", TIMER],
        input=json.dumps([q, rows]),
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=True,
    )
    return json.loads(done.stdout)


def beside_the_release(name, q, rows, least):
    (d, now), (old, then) = searched(q, rows), searched(q, rows, **release.environment())
    require(d == old, name)
    text = f"{rounded(now)} s; release 1.0.0 takes {rounded(then / now)} times as long"
    return Row(name, then / now, text, least)


def alone(name, code, distance):
    found, seconds = searched(code.field.order, code.generator_matrix.tolist())
    require(found == distance, name)
    return Row(name, seconds, f"{rounded(seconds)} s", most=5, unit=" s")


def words_a_second(weight):
    """On one core, in tasks from all over a round of a [96,40] code over GF(4)."""
    code = lc.LinearCode(np.random.RandomState(1).randint(4, size=(40, 96)), q=4)
    form = Form.of(code._F, code._generator, np.arange(96))
    tasks = Combinations(code._F, form.rows, weight).tasks(2**30)
    sample = list(itertools.islice(tasks, 0, None, 2000))
    sample[0][1]()
    return sum(size for size, _ in sample) / timed(lambda: [task() for _, task in sample], 1)[0]


def rows():
    quaternary = lc.QuasiCyclicCode(QUATERNARY, 28, q=4).generator_matrix.tolist()
    yield beside_the_release("[56,22,20] over GF(4), as a bare matrix", 4, quaternary, 15)
    yield beside_the_release("Quadratic-residue [127,64,19]", 2, 127, 4)
    random = np.random.RandomState(0).randint(2, size=(60, 120)).tolist()
    yield beside_the_release("A random binary [120,60] code", 2, random, 1)
    yield alone("[99,27,35] over GF(3), as a bare matrix", lc.QuasiCyclicCode(TERNARY, 33, q=3), 35)
    checks = [[f"x^{a * b % 31}" for a in (1, 2, 4, 8, 16)] for b in (1, 5, 25)]
    yield alone("Tanner's [155,64,20]", lc.QuasiCyclicCode(checks, 31, q=2).dual(), 20)

    speed = words_a_second(10)
    yield Row("Words of a [96,40] code over GF(4), one core", speed, f"{rounded(speed)} words/s")
    family = triangular_family([lc.CyclicCode(47, "0xf76e31", q=2), lc.RepetitionCode(47)], 2)
    seconds, found = timed(lambda: lc.search_codes(family, 2000, progress=False))
    require(found.distance == 27, "the search")
    speed = (found.drawn - found.skipped) / seconds
    text = f"{rounded(speed)} codes/s, not counting the draws that are no units"
    yield Row("`search_codes` among [94,25] codes, one core", speed, text, 200, unit="")
