"""Sharing a batch between a decoder for errors only and one that takes erasures."""

from typing import Any

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.core.decoder import Decoder, Note, Outcome


def route_erasures(
    plain: Decoder[Any], general: Decoder[Any], words: Array, erased: Array, note: Note
) -> Outcome:
    marked = erased.any(axis=1)
    if not marked.any():
        return plain._decode(words, None, note)
    if marked.all():
        return general._decode(words, erased, note)
    first = plain._decode(words[~marked], None, note)
    second = general._decode(words[marked], erased[marked], note)
    back = np.argsort(np.argsort(marked, kind="stable"))

    def merge(a: Array, b: Array) -> Array:
        return np.concatenate([a, b])[back]

    calls = (
        None if first.calls is None or second.calls is None else merge(first.calls, second.calls)
    )
    return Outcome(merge(first.codewords, second.codewords), merge(first.ok, second.ok), calls)
