"""Linearised polynomials over GF(2^n), n ≤ 64. An element is a machine word of its bits."""

from typing import Any

import numpy as np

from longcodes.algebra.compiled import Array, inlined, kernel

_ZERO, _ONE = np.uint64(0), np.uint64(1)


@inlined
def _times(a: Any, b: Any, n: int, tail: Any) -> Any:
    """The product modulo x^n + tail."""
    product, top = _ZERO, _ONE << np.uint64(n - 1)
    while b:
        if b & _ONE:
            product ^= a
        a = ((a ^ top) << _ONE) ^ tail if a & top else a << _ONE
        b >>= _ONE
    return product


@inlined
def _value(f: Array, terms: int, x: Any, n: int, tail: Any) -> Any:
    total = _ZERO
    for i in range(terms):
        total ^= _times(f[i], x, n, tail)
        x = _times(x, x, n, tail)
    return total


@inlined
def _frobenius(x: Any, power: int, n: int, tail: Any) -> Any:
    for _ in range(power % n):
        x = _times(x, x, n, tail)
    return x


@kernel
def evaluate(polynomials: Array, tail: Any, out: Array) -> None:
    """``out[w, j]`` becomes the value of polynomial w at x^j."""
    n = out.shape[1]
    for w in range(len(out)):
        for j in range(n):
            out[w, j] = _value(polynomials[w], polynomials.shape[1], _ONE << np.uint64(j), n, tail)


@kernel
def interpolate(
    values: Array, lost_rows: Array, lost_columns: Array, tail: Any, out: Array
) -> None:
    """The f of ``out.shape[1]`` terms that fits the values up to an error of small rank, if any.

    Welch and Berlekamp's method: find the least pair with W(value) = N(point) at each column that
    is not lost, and W zero on the bit of each lost row. Then N = W∘f. Two pairs are kept, one
    whose leading term is in W and one in N, and each condition raises the degree of the lesser.
    """
    n, k = values.shape[1], out.shape[1]
    size = 2 * n + k + 1
    for w in range(len(values)):
        pairs = np.zeros((2, 2, size), np.uint64)
        degrees = [k - 1, 0]
        misses = [_ZERO, _ZERO]
        pairs[0, 0, 0] = pairs[1, 1, 0] = _ONE
        for condition in range(2 * n):
            j = condition % n
            if (not lost_rows[w, j]) if condition < n else lost_columns[w, j]:
                continue
            bit = _ONE << np.uint64(j)
            point, value = (_ZERO, bit) if condition < n else (bit, values[w, j])
            for p in range(2):
                misses[p] = _value(pairs[p, 0], degrees[p] - k + 2, value, n, tail)
                misses[p] ^= _value(pairs[p, 1], degrees[p] + 1, point, n, tail)
            p = 1 if misses[1] and (not misses[0] or degrees[1] <= degrees[0]) else 0
            if not misses[p]:
                continue
            for side in range(2):
                lesser, other = pairs[p, side], pairs[1 - p, side]
                for i in range(max(degrees) + 1 if misses[1 - p] else 0):
                    other[i] = _times(other[i], misses[p], n, tail)
                    other[i] ^= _times(lesser[i], misses[1 - p], n, tail)
                for i in range(degrees[p] + 1, -1, -1):
                    lesser[i] = _times(lesser[i], misses[p], n, tail)
                    lesser[i] ^= _times(lesser[i - 1], lesser[i - 1], n, tail) if i else _ZERO
            degrees[p] += 1

        W, N, low = pairs[0, 0], pairs[0, 1], 0
        while not W[low]:
            low += 1
        inverse, square = _ONE, W[low]
        for _ in range(n - 1):
            square = _times(square, square, n, tail)
            inverse = _times(inverse, square, n, tail)
        for i in range(k):
            rest = N[low + i]
            for a in range(1, i + 1):
                if W[low + a]:
                    rest ^= _times(W[low + a], _frobenius(out[w, i - a], low + a, n, tail), n, tail)
            out[w, i] = _frobenius(_times(rest, inverse, n, tail), -low, n, tail)


@kernel
def ranks(columns: Array, out: Array) -> None:
    """The rank over GF(2) of each row of machine words, which it overwrites."""
    for w in range(len(columns)):
        for j in range(columns.shape[1]):
            if columns[w, j]:
                out[w] += 1
                for later in range(j + 1, columns.shape[1]):
                    columns[w, later] = min(columns[w, later], columns[w, later] ^ columns[w, j])
