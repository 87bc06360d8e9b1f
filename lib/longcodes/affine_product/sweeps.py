"""Decoding the rows and the columns of arrays in turn."""

from collections.abc import Callable
from typing import Any

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.core.decoder import Decoder

_MOST_ROUNDS = 16
#: Decoders, each with the consecutive lines that share it.
Bands = list[tuple[Decoder[Any], slice]]


def iterate(
    rows: Bands,
    columns: Bands,
    arrays: Array,
    lost: Array,
    after_round: Callable[[int, Array], None] = lambda number, arrays: None,
) -> Array:
    """Mend the arrays and their erasures in place, until nothing changes. Returns the calls."""
    active, calls = np.arange(len(arrays)), np.zeros((len(arrays), 2), np.int64)
    for number in range(_MOST_ROUNDS):
        now, unknown = arrays[active], lost[active]
        _sweep(rows, now, unknown)
        _sweep(columns, now.swapaxes(1, 2), unknown.swapaxes(1, 2))
        after_round(number, now)
        changed = ((now != arrays[active]) | (unknown != lost[active])).any(axis=(1, 2))
        arrays[active], lost[active] = now, unknown
        calls[active] += arrays.shape[1:]
        if not len(active := active[changed]):
            break
    return calls


def lines_of(arrays: Array, lost: Array, band: slice) -> tuple[Array, Array | None]:
    lines, mask = (np.ascontiguousarray(a[:, band]).reshape(-1, a.shape[2]) for a in (arrays, lost))
    return lines, mask if mask.any() else None


def _sweep(bands: Bands, arrays: Array, lost: Array) -> None:
    for decoder, band in bands:
        found, ok, _ = decoder._decode(*lines_of(arrays, lost, band))
        decoded = ok.reshape(arrays[:, band].shape[:2])
        arrays[:, band][decoded], lost[:, band][decoded] = found[ok], False
