"""The sum-rank metric, and two ways to read a Hamming-metric word in it."""

from collections.abc import Sequence
from typing import Any

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Arithmetic, Array, FieldLike, arithmetic
from longcodes.algebra.symbols import implied_field, read_symbols

Blocks = ArrayLike | Sequence[ArrayLike]


def sum_rank_weight(blocks: Blocks, q: FieldLike | None = None) -> Any:
    """The sum of the ranks of a word's blocks.

    ``blocks`` has the shape (..., t, n, m), or is one word as a list of matrices of any sizes.

    >>> import longcodes as lc
    >>> int(lc.sum_rank_weight([[[1, 2], [2, 1]], [[1, 0, 0], [0, 1, 0]]], q=3))
    3
    """
    F = implied_field(blocks, q)
    return _ranks(F, _read(F, blocks)).sum(axis=-1)


def sum_rank_distance(first: Blocks, second: Blocks, q: FieldLike | None = None) -> Any:
    """The sum-rank weight of the difference of two words, or of two batches.

    >>> import longcodes as lc
    >>> int(lc.sum_rank_distance([[[1, 0], [0, 1]]], [[[0, 1], [1, 0]]], q=2))
    1
    """
    F = implied_field(first, q)
    a, b = _read(F, first), _read(F, second)
    if a.shape[-3:] != b.shape[-3:]:
        raise ValueError(f"the words have different shapes, {a.shape[-3:]} and {b.shape[-3:]}")
    return _ranks(F, F.subtract(a, b)).sum(axis=-1)


def embed_hamming(words: ArrayLike, q: FieldLike | None = None) -> galois.FieldArray:
    """Binary or quaternary words as binary 2 × 2 blocks.

    A quaternary symbol becomes the first row of a block, which keeps the weight. Four bits fill
    a block, which keeps at least a quarter of it.

    >>> import longcodes as lc
    >>> lc.embed_hamming([3], q=4).tolist(), lc.embed_hamming([1, 0, 1, 1], q=2).tolist()
    ([[[1, 1], [0, 0]]], [[[1, 0], [1, 1]]])
    """
    F = implied_field(words, q)
    symbols = read_symbols(F, words, "the word")
    if F.order not in (2, 4) or symbols.ndim == 0 or (F.order == 2 and symbols.shape[-1] % 4):
        raise ValueError(
            "give quaternary words, or binary words whose length is a multiple of 4, "
            f"not an array of the shape {symbols.shape} over {F}"
        )
    bits = symbols if F.order == 2 else symbols[..., None] >> np.arange(4) & 1
    blocks = symbols.shape[-1] // 4 if F.order == 2 else symbols.shape[-1]
    return arithmetic(2).public(bits.reshape(*symbols.shape[:-1], blocks, 2, 2))


def _read(F: Arithmetic, blocks: Any) -> Array:
    """Blocks of different sizes are filled up with zeros, which changes no rank."""
    if isinstance(blocks, list | tuple) and blocks:
        parts = [read_symbols(F, block, "a block") for block in blocks]
        if all(part.ndim == 2 for part in parts):
            height, width = np.max([part.shape for part in parts], axis=0).tolist()
            padded = F.zeros(len(parts), height, width)
            for block, part in zip(padded, parts, strict=True):
                block[: len(part), : part.shape[1]] = part
            return padded
    array = read_symbols(F, blocks, "the word")
    if array.ndim < 3:
        raise ValueError(f"a word is a list of matrices, not an array of the shape {array.shape}")
    return array


def _ranks(F: Arithmetic, blocks: Array) -> Array:
    """Gaussian elimination on all the blocks at once."""
    ranks = np.zeros(blocks.shape[:-2], np.int64)
    for j in range(blocks.shape[-1] if blocks.size else 0):
        column = blocks[..., j : j + 1]
        pivot = np.take_along_axis(blocks, (column != 0).argmax(axis=-2)[..., None], axis=-2)
        lead = pivot[..., j : j + 1]
        ranks += lead[..., 0, 0] != 0
        blocks = F.subtract(blocks, F.multiply(F.divide(column, lead + (lead == 0)), pivot))
    return ranks
