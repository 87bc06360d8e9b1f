"""The Gilbert–Varshamov bound by exact counting, to compare the asymptotic rates with."""

import math


def gilbert_varshamov(q: int, length: int, distance: int) -> float:
    """The dimension that the bound promises."""
    ball = term = 1
    for w in range(1, distance):
        term = term * (length - w + 1) * (q - 1) // w
        ball += term
    return length - math.log(ball, q)
