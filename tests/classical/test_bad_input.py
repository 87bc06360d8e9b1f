import galois
import pytest

import longcodes as lc


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: lc.BCHCode(14, 3), "length 14 must be prime to q = 2"),
        (lambda: lc.BCHCode(15, 16), "designed distance must be an integer from 1 to 15, not 16"),
        (lambda: lc.BCHCode(10**9, 3), "LONGCODES_MAX_LENGTH"),
        (lambda: lc.BCHCode(15, 3, offset=0.5), "offset must be an integer, not 0.5"),
        (lambda: lc.LinearCode("1 11; 1 0", q=2), "integers 0 to 1, with spaces between them"),
        (lambda: lc.CyclicCode(0, "1", q=2), "length must be an integer of at least 1"),
        (lambda: lc.GoppaCode("x^2 + x", galois.GF(8).elements), "has the root 0"),
        (lambda: lc.GoppaCode("x^2 + x + 1", [0, 1]), "must be a galois value"),
        (lambda: lc.GoppaCode("x^2+x+1", galois.GF(8).elements, q=4), "not a subfield"),
        (lambda: lc.GoppaCode("1", galois.GF(8).elements), "degree 1 or more"),
        (lambda: lc.ReedSolomonCode([1, 2, 1], 2, q=5), "holds 1 twice"),
        (lambda: lc.ReedSolomonCode([1, 2], 1, 5, [1, 0]), "2 nonzero symbols"),
        (lambda: lc.QuadraticResidueCode(15), "odd prime length"),
        (lambda: lc.QuadraticResidueCode(13), "must be a nonzero square modulo the length 13"),
        (lambda: lc.BCHCode(7, 3).punctured(7), "from -7 to 6, not 7"),
        (lambda: lc.BCHCode(7, 3).shortened([6, -1]), "one place twice"),
        (lambda: lc.BCHCode(7, 3).punctured(range(7)), "must be left"),
        (lambda: lc.BCHCode(7, 3).over(9), "not a subfield"),
        (lambda: lc.BCHCode(7, 3).unencode([1] + [0] * 6), "decode it first"),
        (lambda: lc.BCHCode(255, 41).decoder("information-set"), "LONGCODES_MAX_CANDIDATES"),
        (lambda: lc.BCHCode(255, 41).decoder("enumeration"), "LONGCODES_MAX_MATRIX_ENTRIES"),
    ],
)
def test_bad_input(build, message):
    with pytest.raises(ValueError, match=message):
        build()
