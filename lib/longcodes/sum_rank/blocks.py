"""Binary 2 × 2 matrices as the maps x ↦ a_1 x + a_2 x² of GF(4).

Column j of a matrix holds the image of ω^j, in the basis (1, ω).
"""

import numpy as np

from longcodes.algebra.compiled import dense
from longcodes.algebra.fields import Array, arithmetic, look_up
from longcodes.algebra.lazy import cache
from longcodes.core.hamming import weights


@cache
def _tables() -> tuple[Array, Array]:
    """The four bits of the map a_1 + 4·a_2, as one machine word; and the map of each number."""
    F, (a2, a1) = arithmetic(4), np.divmod(np.arange(16), 4)
    images = [F.add(F.multiply(a1, x), F.multiply(a2, F.multiply(x, x))) for x in (1, 2)]
    bits = np.array([image >> row & 1 for row in (0, 1) for image in images], np.uint8).T
    return dense(bits).view(np.uint32).ravel(), np.argsort(_numbers(bits).ravel()).astype(np.uint8)


def _numbers(words: Array) -> Array:
    """Each four bits as a number. The product moves bit 8i to bit 24 + i, with no carries."""
    return np.asarray((dense(words).view("<u4") * np.uint32(0x01020408) >> 24).astype(np.uint8))


def matrices(first: Array, second: Array) -> Array:
    """Flat words from their coefficients a_1 and a_2."""
    return look_up(_tables()[0], first | second << 2).view(np.uint8)


def coefficients(words: Array) -> tuple[Array, Array]:
    maps = look_up(_tables()[1], _numbers(words))
    return maps & 3, maps >> 2


def rank_sums(first: Array, second: Array) -> Array:
    """The weights: a block has rank 2 if one coefficient is nonzero, and rank 1 if both are."""
    one, other = first != 0, second != 0
    return np.asarray(2 * weights(one ^ other) + weights(one & other))
