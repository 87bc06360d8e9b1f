"""The exact distance of a small sum-rank code."""

from functools import partial

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.algebra.limits import MATRIX_ENTRIES
from longcodes.algebra.linear import span
from longcodes.core.code import Code, bounds_of_parts
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds

_PAIRS_AT_ONCE = 2**22


def lightest_pair(first: Code, second: Code, effort: Effort) -> Bounds:
    """Bounds whose word is the two coefficients, as rows.

    One coefficient alone gives twice its weight. With both, the weight depends on the two
    supports only and is at least the larger of them, so only light supports need be paired.
    """
    codes = first, second
    parts = bounds_of_parts(codes, effort)
    alone = Bounds.least(
        part.mapped(partial(np.multiply, row[:, None]), 2)
        for part, row in zip(parts, np.eye(2, dtype=np.uint8), strict=True)
    )
    pair, best = alone.word, alone.upper
    lower = min(alone.lower, max(part.lower for part in parts))
    if lower == best or not all(part.is_exact for part in parts):
        return Bounds(lower, best, pair).waiting_for(parts if lower < best else [])
    if max(code.size for code in codes) * first.length > MATRIX_ENTRIES.value:
        return Bounds(lower, best, pair, f"a list of all words is past {MATRIX_ENTRIES.advice}")
    a1, a2 = (_light_words(code, best) for code in codes)
    s1, s2 = (a1 != 0).astype(np.float32), (a2 != 0).astype(np.float32)
    step = max(1, _PAIRS_AT_ONCE // len(a2))
    for start in range(0, len(a1), step):
        if effort.expired or start * len(a2) * 16 > effort.work:
            return Bounds(lower, best, pair, effort.shortfall)
        part = s1[start : start + step]
        weights = 2 * part.sum(axis=1)[:, None] + 2 * s2.sum(axis=1) - 3 * (part @ s2.T)
        i, j = np.unravel_index(weights.argmin(), weights.shape)
        if weights[i, j] < best:
            pair, best = np.array([a1[start + i], a2[j]]), int(weights[i, j])
        if best == lower:
            break
    return Bounds(best, best, pair)


def _light_words(code: Code, below: int) -> Array:
    """One nonzero word for each support of fewer than ``below`` positions."""
    F = code._message_F
    words = code._encode(span(F, np.eye(code.dimension, dtype=F.dtype))[1:])
    words = words[np.count_nonzero(words, axis=1) < below]
    packed = np.ascontiguousarray(np.packbits(words != 0, axis=1))
    return np.asarray(words[np.unique(packed.view(f"V{packed.shape[1]}"), return_index=True)[1]])
