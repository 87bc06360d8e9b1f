"""The classical bounds on the best distance of a linear [n, k] code over GF(q), for k ≥ 1."""

import bisect
from collections.abc import Iterator


def singleton(q: int, n: int, k: int) -> int:
    return n - k + 1


def griesmer(q: int, n: int, k: int) -> int:
    """The greatest d for which the sum of ⌈d/q^i⌉ over i < k is at most n.

    >>> griesmer(2, 7, 3)
    4
    """

    def least_length(d: int) -> int:
        large = min(k, d.bit_length())  # the later terms are all 1
        return sum(-(-d // int(q**i)) for i in range(large)) + k - large

    return bisect.bisect_right(range(1, n + 1), n, key=least_length)


def sphere_packing(q: int, n: int, k: int) -> int:
    """The greatest d whose balls fit. For an even d they must fit with one position deleted.

    >>> sphere_packing(2, 23, 12), sphere_packing(2, 24, 12)
    (7, 8)
    """
    odd = 2 * _balls_below(q, n, q ** (n - k) + 1) - 1
    even = 2 * _balls_below(q, n - 1, q ** (n - k) // q + 1)
    return min(odd + (even > odd), n)


def gilbert_varshamov(q: int, n: int, k: int) -> int:
    """A distance that some linear code reaches: columns of its checks can be chosen greedily.

    >>> gilbert_varshamov(2, 7, 4)
    3
    """
    return 1 + _balls_below(q, n - 1, q ** (n - k))


def _balls_below(q: int, n: int, size: int) -> int:
    """How many of the balls of radius 0, 1, …, n have fewer words than ``size``."""
    return next((radius for radius, words in enumerate(_balls(q, n)) if words >= size), n + 1)


def _balls(q: int, n: int) -> Iterator[int]:
    total, sphere = 0, 1
    for radius in range(n + 1):
        total, sphere = total + sphere, sphere * (n - radius) * (q - 1) // (radius + 1)
        yield total
