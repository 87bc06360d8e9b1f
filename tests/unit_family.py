"""A family of codes to search. A worker process can import this module, but not a test's."""

import longcodes as lc
from longcodes.algebra.polynomials import spell

PARTS = [lc.BCHCode(21, 5), lc.BCHCode(21, 9)]


def draw(stream):
    return lc.PolynomialUnitCode(PARTS, [["1", spell(stream.randint(2, size=21))], ["0", "1"]])
