"""Random numbers that will be the same in five years."""

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.limits import integer

Stream = np.random.RandomState
Seed = int | Stream | None


def random_stream(seed: Seed, *branch: int) -> Stream:
    """The stream of a seed; each ``branch`` is an independent one. A stream is returned as it is.

    NumPy promises to keep PCG64's bits and ``RandomState``'s use of them. It makes no such
    promise for ``Generator``, and a cited table must not change.
    """
    if isinstance(seed, Stream):
        return seed
    entropy = None if seed is None else integer(seed, "the seed", 0)
    return Stream(np.random.PCG64(np.random.SeedSequence(entropy, spawn_key=branch)))


def random_symbols(F: Arithmetic, stream: Stream, *shape: int, nonzero: bool = False) -> Array:
    symbols: Array = stream.randint(int(nonzero), F.order, shape, dtype=F.dtype)
    return symbols


def random_nonzero(F: Arithmetic, stream: Stream, count: int, length: int) -> Array:
    """Rows that are not all zero, unless they are empty."""
    rows = random_symbols(F, stream, count, length)
    while length and (zero := ~rows.any(axis=1)).any():
        rows[zero] = random_symbols(F, stream, *rows[zero].shape)
    return rows


def random_positions(stream: Stream, rows: int, length: int, count: int) -> Array:
    """For each row, ``count`` distinct positions in random order, by a partial shuffle."""
    positions = np.tile(np.arange(length, dtype=np.min_scalar_type(length)), (rows, 1))
    every = np.arange(rows)
    for place in range(count):
        other = stream.randint(place, length, rows, dtype=np.int64)
        chosen = positions[every, other]
        positions[every, other] = positions[:, place]
        positions[:, place] = chosen
    return positions[:, :count].astype(np.int64)
