"""Light words from random information sets. They lower the upper bound, and prove nothing."""

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.lazy import cache
from longcodes.algebra.linear import matmul
from longcodes.algebra.randomness import random_stream
from longcodes.classical.distance.combinations import combinations, count_combinations
from longcodes.classical.distance.kernels import closest_pair, pack
from longcodes.classical.distance.plans import Form

_TABLE_WORDS = 2**12
_TABLE_SYMBOLS = 2**24


def probe(F: Arithmetic, generator: Array, numbers: range) -> Array:
    """The lightest word with few symbols on each half of one of these random information sets."""
    return min((_probe(F, generator, number) for number in numbers), key=np.count_nonzero)


def probe_work(F: Arithmetic, generator: Array) -> int:
    """That of one information set, in machine words compared."""
    dimension, length = generator.shape
    table = len(_light_messages(F, dimension - dimension // 2, length))
    pairs = table**2 * (F.order - 1).bit_length() * -(-length // 64)
    return int(10**6 + pairs + (dimension + table) * dimension * length)


def _probe(F: Arithmetic, generator: Array, number: int) -> Array:
    dimension, length = generator.shape
    form = Form.of(F, generator, random_stream(number).permutation(length))
    halves = form.rows[: dimension // 2], form.rows[dimension // 2 :]
    few, many = (matmul(F, _light_messages(F, len(half), length), half) for half in halves)
    # Both tables begin with zero, and a word's distance from zero is its weight.
    words = [min(form.rows, key=np.count_nonzero)]
    for left, right in ((few, many[1:]), (few[1:], many[:1])):
        if len(left) and len(right):
            _, i, j = closest_pair(pack(left, F.order), pack(right, F.order), len(right))
            words.append(F.subtract(left[i], right[j]))
    return form.restore(min(words, key=np.count_nonzero))


def _light_messages(F: Arithmetic, size: int, length: int) -> Array:
    """Those of weight 0, 1, … up to 3, as far as they fit a small table."""
    weight, room = 0, min(_TABLE_WORDS, _TABLE_SYMBOLS // length)
    while weight < min(3, size) and count_combinations(F.order, size, weight + 1) <= room:
        weight += 1
    return _messages(F, size, weight)


@cache
def _messages(F: Arithmetic, size: int, most: int) -> Array:
    units = np.eye(size, dtype=F.dtype) if most else F.zeros(0, size)
    return np.concatenate([combinations(F, units, weight) for weight in range(most + 1)])
