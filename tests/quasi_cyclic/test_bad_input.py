import galois
import pytest

import longcodes as lc
from catalogue import code_named


def qc(rows, m, q=2):
    return lc.QuasiCyclicCode(rows, m, q)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: qc([["1", "x"], ["1"]], 3), "row 2 has 1 polynomials and row 1 has 2"),
        (lambda: qc(["1", "x"], 3), "rows of polynomials"),
        (lambda: qc([], 3), "rows of polynomials"),
        (lambda: qc([["1", "y"]], 3), "entry 2 of row 1"),
        (lambda: qc([["1"]], 0), "m must be an integer"),
        (lambda: qc([["1", "x"]], 4).spectrum(), "repeated roots"),
        (lambda: qc([["1", "x"]], 4).decoder("burst"), "repeated roots"),
        (lambda: qc([["1", "x"]], 47).spectrum(), r"splitting field of x\^47 - 1.*MAX_FIELD_ORDER"),
        (
            lambda: qc([["1", "x"]], 7).spectrum(galois.GF(16)(2)),
            "order 15, but must have the order m = 7",
        ),
        (lambda: qc([["1", "1"]], 7).decoder("burst"), "eigenvector with independent entries"),
        (
            lambda: lc.QuasiCyclicProductCode(qc([["1", "x"]], 3), qc([["1"]], 4)),
            "6 and 4 must be coprime",
        ),
        (
            lambda: lc.QuasiCyclicProductCode(qc([["1"]], 3), qc([["1"]], 4, 3)),
            r"must be over GF\(2\)",
        ),
        (
            lambda: lc.QuasiCyclicProductCode(qc([["1"]], 3), lc.RepetitionCode(4)),
            "cyclic or quasi-cyclic",
        ),
        (lambda: lc.QuasiCyclicCode.from_generator_matrix("1 1 0 0", 2, 2), "a shift by 2 places"),
        (
            lambda: lc.QuasiCyclicCode.from_generator_matrix("1 1 0 0", 3, 2),
            "must divide the length",
        ),
        (lambda: lc.QuasiCyclicCode.from_matrix_product(code_named("any-matrix")), "is not cyclic"),
        (lambda: code_named("zl15-21").spectrum().bound(3), "α\\^0, which is no eigenvalue"),
        (lambda: code_named("zl15-21").spectrum().bound(3, 1, 7), "step 7 must be prime to 21"),
        (
            lambda: code_named("zl15-21").burst_decoder(lc.BCHCode(7, 3)),
            "length 7 must be prime to m",
        ),
        (lambda: code_named("zl15-21").burst_decoder(lc.ParityCheckCode(5), step=2), "its delta"),
        (lambda: code_named("zl15-21").from_polynomials("x"), "a list of 2 polynomials"),
        (lambda: code_named("zl15-21").from_polynomials(["x", "x +"]), "component 2"),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()
