"""Finding a shift that keeps a linear code, from its generator matrix alone."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.linear import matmul, row_reduce
from longcodes.algebra.randomness import random_stream, random_symbols

LAYOUTS = ("interleaved", "side-by-side")
_PROBES = 4


@dataclass(frozen=True)
class Shift:
    """Rotates each row of positions in ``blocks``, and multiplies what wraps round by ``twist``.

    Any other position stays.
    """

    blocks: Array
    layout: str
    twist: int = 1

    @property
    def index(self) -> int:
        return len(self.blocks)

    @property
    def m(self) -> int:
        return int(self.blocks.shape[1])

    def __call__(self, F: Arithmetic, words: Array) -> Array:
        shifted = words.copy()
        shifted[:, self.blocks[:, 1:]] = words[:, self.blocks[:, :-1]]
        shifted[:, self.blocks[:, 0]] = F.multiply(self.twist, words[:, self.blocks[:, -1]])
        return shifted


def shift_of(length: int, index: int, layout: str) -> Shift:
    """The plain shift of ``index`` blocks in one of the :data:`LAYOUTS`."""
    positions = np.arange(length)
    if layout == "interleaved":
        return Shift(positions.reshape(-1, index).T, layout)
    return Shift(positions.reshape(index, -1), layout)


def shifts(F: Arithmetic, generator: Array) -> Iterator[Shift]:
    """The shifts that keep the span of the rows, those with the longest blocks first."""
    return _keeping(F, generator, _candidates(generator.shape[1]))


def bordered_shifts(F: Arithmetic, generator: Array) -> Iterator[Shift]:
    """Also those that leave the last or the first position alone, as in an extended code."""
    length = generator.shape[1]
    shorter = _candidates(length - 1)
    moved = [replace(shift, blocks=shift.blocks + 1) for shift in shorter]
    candidates = sorted([*_candidates(length), *shorter, *moved], key=lambda shift: -shift.m)
    return _keeping(F, generator, candidates)


def _candidates(length: int) -> list[Shift]:
    indices = [index for index in range(1, length) if length % index == 0]
    return [shift_of(length, i, layout) for i in indices for layout in LAYOUTS[: min(i, 2)]]


def _keeping(F: Arithmetic, generator: Array, candidates: list[Shift]) -> Iterator[Shift]:
    reduced, pivots = row_reduce(F, generator)
    probes = matmul(F, random_symbols(F, random_stream(0), _PROBES, len(reduced)), reduced)

    def residue(words: Array) -> Array:
        return F.subtract(words, matmul(F, words[:, pivots], reduced))

    def twist(shift: Shift, words: Array) -> int:
        """The twist with which the shift keeps these words in the code; 0 if there is none."""
        plain = residue(shift(F, words))
        if not plain.any():
            return 1
        if F.order == 2:
            return 0
        rest = residue(replace(shift, twist=0)(F, words))
        wrapped = F.subtract(plain, rest)
        if not wrapped.any():
            return 0
        place = np.unravel_index(np.argmax(wrapped != 0), wrapped.shape)
        factor = F.negative(F.divide(rest[place], wrapped[place]))
        return 0 if F.add(rest, F.multiply(factor, wrapped)).any() else int(factor)

    for shift in candidates:
        if twist(shift, probes) and (found := twist(shift, reduced)):
            yield replace(shift, twist=found)
