"""Counting the positions in which rows differ."""

import numpy as np

from longcodes.algebra.compiled import dense, kernel
from longcodes.algebra.fields import Array


def distances(a: Array, b: Array) -> Array:
    """The Hamming distance between each row of ``a`` and the same row of ``b``."""
    return weights(a != b)


def weights(mask: Array) -> Array:
    """The number of true entries in each row."""
    counts = np.empty(len(mask), np.int64)
    _count(dense(mask).view(np.uint8), counts)
    return counts


def penalties(words: Array, codewords: Array, erased: Array | None) -> Array:
    """2·errors + erasures, for each row."""
    if erased is None:
        return 2 * distances(words, codewords)
    total: Array = 2 * weights((words != codewords) & ~erased) + weights(erased)
    return total


def radii(reach: int, erased: Array) -> Array:
    """How many errors each row may have beside its erasures; negative if there are too many."""
    return np.asarray((reach - 1 - weights(erased)) // 2)


@kernel
def _count(flags: Array, counts: Array) -> None:
    for i in range(flags.shape[0]):
        total = np.uint32(0)
        for j in range(flags.shape[1]):
            total = np.uint32(total + flags[i, j])
        counts[i] = total
