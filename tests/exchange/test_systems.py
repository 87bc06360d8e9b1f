"""Exported codes. GAP and Sage are asked too, where they are installed."""

import json
import os
import re
import shutil
import subprocess

import galois
import numpy as np
import pytest

import longcodes as lc

#: The last three are not Conway's, and the root of the last two is not primitive.
FIELDS = [(2, None), (5, None), (4, None), (8, None), (9, None), (8, 13), (9, 10), (16, 31)]


def codes():
    rng = np.random.default_rng(5)
    fields = [galois.GF(q, irreducible_poly=modulus) for q, modulus in FIELDS]
    drawn = [lc.LinearCode(rng.integers(0, F.order, (3, 8)), q=F) for F in fields for _ in "ab"]
    return [*drawn, lc.LinearCode("0 0 0", q=4)]


def test_the_text_for_each_system():
    code = lc.LinearCode("1 0 3; 0 1 7", q=galois.GF(9, irreducible_poly="x^2 + 1"))
    rows = "  [1, 0, w],\n  [0, 1, 2*w + 1]\n"
    assert code.export("sage") == (
        f'F = GF(9, "w", modulus=[1, 0, 1])\nw = F.gen()\nC = LinearCode(matrix(F, [\n{rows}]))\n'
    )
    assert code.export("Magma") == (
        "P<x> := PolynomialRing(GF(3));\nF<w> := ext<GF(3) | x^2 + 1>;\n"
        f"C := LinearCode<F, 3 |\n{rows}>;\n"
    )
    assert "1 & 0 & \\omega \\\\\n0 & 1 & 2\\omega + 1\n" in code.export("latex")
    assert "[Z(4)^0, 0*Z(4), Z(4)^1, Z(4)^2]" in lc.LinearCode("1 0 2 3", q=4).export("gap")


@pytest.mark.parametrize("system", ["gap", "sage", "magma", "latex"])
def test_the_exported_rows_read_back(system):
    for code in codes()[:-1]:
        text = code.export(system)
        rows = text if system == "latex" else "\n".join(re.findall(r"(?m)^  \[.*", text))
        assert lc.read_matrix(rows, code.field).tolist() == code.generator_matrix.tolist()


def test_what_cannot_be_exported():
    with pytest.raises(ValueError, match="choose from gap, sage, magma, latex"):
        lc.BCHCode(7, 3).export("matlab")
    with pytest.raises(ValueError, match="only a linear code"):
        lc.GabidulinCode(3, 2).export("gap")


def answers(command, script):
    done = subprocess.run(command, input=script, capture_output=True, text=True, timeout=600)
    assert not done.stderr
    return [json.loads(found) for found in re.findall(r"\[[\d,\s]*\]", done.stdout)]


@pytest.mark.skipif(not shutil.which("gap"), reason="GAP, with GUAVA, is not installed")
def test_gap_finds_the_same_weights():
    script = "".join(c.export("gap") + "Print(WeightDistribution(C));\n" for c in codes())
    assert answers(["gap", "-q", "-b"], script) == [c.weight_distribution() for c in codes()]


@pytest.mark.skipif("SAGE_PYTHON" not in os.environ, reason="SAGE_PYTHON names no Python with Sage")
def test_sage_finds_the_same_weights():
    script = "from sage.all__sagemath_modules import *\n"
    script += "from sage.rings.finite_rings.finite_field_constructor import GF\n"
    for code in codes():
        script += (
            code.export("sage")
            + "weights = [w.hamming_weight() for w in C.generator_matrix().row_space()]\n"
        )
        script += "print([weights.count(i) for i in range(C.length() + 1)])\n"
    found = answers([os.environ["SAGE_PYTHON"], "-"], script)
    assert found == [code.weight_distribution() for code in codes()]
