"""The compiled heart of the distance search: the closest pair between two sets of words.

Words are bit-sliced, with the shape (planes, machine words, count). Two symbols differ when any
of their bits do, so the kernel needs no field arithmetic and serves every q.
"""

import numpy as np

from longcodes.algebra.compiled import dense, inlined, kernel, popcount
from longcodes.algebra.fields import Array

_BLOCK = 1024


def pack(words: Array, q: int) -> Array:
    planes, width = (q - 1).bit_length(), max(1, -(-words.shape[1] // 64))
    packed = np.zeros((planes, width, len(words)), np.uint64)
    _fill(dense(words), packed)
    return packed


@kernel
def _fill(words: Array, packed: Array) -> None:
    for plane in range(packed.shape[0]):
        for w in range(packed.shape[1]):
            for i in range(len(words)):
                symbols, bits = words[i, 64 * w : 64 * w + 64], np.uint64(0)
                for j in range(len(symbols)):
                    bits |= np.uint64((symbols[j] >> plane) & 1) << np.uint64(j)
                packed[plane, w, i] = bits


@inlined
def _distances(word: Array, others: Array, start: int, out: Array, differ: Array) -> None:
    out[:] = 0
    for w in range(others.shape[1]):
        differ[:] = 0
        for plane in range(others.shape[0]):
            bits, row = word[plane, w], others[plane, w, start:]
            for j in range(len(out)):
                differ[j] |= bits ^ row[j]
        for j in range(len(out)):
            out[j] += popcount(differ[j])


@inlined
def _least_distance(word: Array, others: Array, start: int, out: Array, differ: Array) -> int:
    least = 2**62
    if others.shape[1] == 1 and others.shape[0] <= 2:  # q ≤ 4 and one machine word: no stores
        low, high = others[0, 0, start:], others[-1, 0, start:]
        a, b = word[0, 0], word[-1, 0]
        if others.shape[0] == 1:
            for j in range(len(out)):
                least = min(least, popcount(a ^ low[j]))
        else:
            for j in range(len(out)):
                least = min(least, popcount((a ^ low[j]) | (b ^ high[j])))
    elif others.shape[1] == 2 and others.shape[0] <= 2:  # the same with two machine words
        low, high = others[0, 0, start:], others[-1, 0, start:]
        low2, high2 = others[0, 1, start:], others[-1, 1, start:]
        a, b, c, d = word[0, 0], word[-1, 0], word[0, 1], word[-1, 1]
        if others.shape[0] == 1:
            for j in range(len(out)):
                least = min(least, popcount(a ^ low[j]) + popcount(c ^ low2[j]))
        else:
            for j in range(len(out)):
                first = popcount((a ^ low[j]) | (b ^ high[j]))
                least = min(least, first + popcount((c ^ low2[j]) | (d ^ high2[j])))
    else:
        _distances(word, others, start, out, differ)
        for j in range(len(out)):
            least = min(least, out[j])
    return least


@kernel
def closest_pair(few: Array, many: Array, count: int) -> tuple[int, int, int]:
    """The least distance between a word of ``few`` and one of the first ``count`` of ``many``."""
    best = (2**62, 0, 0)
    scratch, differ = np.empty(_BLOCK, np.int64), np.empty(_BLOCK, np.uint64)
    for start in range(0, count, _BLOCK):
        size = min(_BLOCK, count - start)
        out, bits = scratch[:size], differ[:size]
        for i in range(few.shape[2]):
            least = _least_distance(few[:, :, i], many, start, out, bits)
            if least < best[0]:
                _distances(few[:, :, i], many, start, out, bits)
                j = 0
                while out[j] != least:
                    j += 1
                best = (least, i, start + j)
    return best


@kernel
def count_distances(few: Array, many: Array, counts: Array) -> None:
    """Add to ``counts`` the distance between every word of ``few`` and every word of ``many``."""
    out, differ = np.empty(many.shape[2], np.int64), np.empty(many.shape[2], np.uint64)
    for i in range(few.shape[2]):
        _distances(few[:, :, i], many, 0, out, differ)
        for distance in out:
            counts[distance] += 1
