"""The channels that the quasi-cyclic, power-line and sum-rank codes are made for."""

import math
from dataclasses import dataclass

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.limits import integer, probability
from longcodes.algebra.randomness import Stream, random_positions, random_symbols
from longcodes.simulation.channels import Channel, word_axes

_BLOCKS = (np.arange(16)[:, None] >> np.arange(4) & 1).astype(np.uint8)
_INVERTIBLE = _BLOCKS[:, 0] & _BLOCKS[:, 3] != _BLOCKS[:, 1] & _BLOCKS[:, 2]


@dataclass(frozen=True)
class PhasedBursts(Channel):
    """A uniform nonzero error in each of ``bursts`` aligned groups of ``size`` positions.

    >>> import galois
    >>> import longcodes as lc
    >>> word = lc.PhasedBursts(2, size=3).transmit(galois.GF2.Zeros(12), seed=0).words
    >>> sum(map(any, word.reshape(4, 3).tolist()))
    2
    """

    bursts: int
    size: int

    def __post_init__(self) -> None:
        integer(self.bursts, "the number of bursts", 0)
        integer(self.size, "the size of a burst", 1)

    def _transmit(self, F: Arithmetic, words: Array, stream: Stream) -> tuple[Array, None]:
        groups, rest = divmod(words.shape[1], self.size)
        if rest:
            raise ValueError(f"the size {self.size} must divide the length {words.shape[1]}")
        hit = _choose(stream, len(words), groups, self.bursts, "bursts")
        noise = random_symbols(F, stream, len(words) * self.bursts, self.size)
        while (zero := ~noise.any(axis=1)).any():
            noise[zero] = random_symbols(F, stream, *noise[zero].shape)
        errors = F.zeros(len(words), groups, self.size)
        errors[hit] = noise
        return F.add(words, errors.reshape(words.shape)), None


@dataclass(frozen=True)
class PowerLineChannel(Channel):
    """The detector's output for binary matrices, with one row a frequency and one column a time.

    Fades clear rows, narrowband noise fills other rows, and impulses fill columns. Then background
    noise flips exactly ``flips`` entries, and each entry with ``flip_probability``; it spares no
    stuck line.

    >>> import galois
    >>> import numpy as np
    >>> import longcodes as lc
    >>> channel = lc.PowerLineChannel(narrowband=1, impulses=1)
    >>> word = channel.transmit(galois.GF2.Zeros((4, 4))).words
    >>> int(np.count_nonzero(word))
    7
    """

    narrowband: int = 0
    impulses: int = 0
    fades: int = 0
    flips: int = 0
    flip_probability: float = 0.0

    def __post_init__(self) -> None:
        for name in ("narrowband", "impulses", "fades", "flips"):
            integer(getattr(self, name), name, 0)
        probability(self.flip_probability, "the flip probability")

    def _transmit(self, F: Arithmetic, words: Array, stream: Stream) -> tuple[Array, None]:
        _require_binary(F, "a power line")
        count, m, n = words.shape
        _require_room(self.narrowband + self.fades, m, "narrowband and faded rows")
        rows = random_positions(stream, count, m, self.narrowband + self.fades)
        received = words.copy()
        received[np.arange(count)[:, None], rows] = (np.arange(rows.shape[1]) < self.narrowband)[
            :, None
        ]
        received |= _choose(stream, count, n, self.impulses, "impulses")[:, None, :]
        received ^= _choose(stream, count, m * n, self.flips, "flips").reshape(words.shape)
        if self.flip_probability:
            received ^= stream.random_sample(words.shape) < self.flip_probability
        return received, None


@dataclass(frozen=True)
class SumRankErrors(Channel):
    """A uniformly random error of exactly this sum-rank weight, on binary 2 × 2 blocks.

    >>> import galois
    >>> import longcodes as lc
    >>> int(lc.sum_rank_weight(lc.SumRankErrors(5).transmit(galois.GF2.Zeros((4, 2, 2))).words))
    5
    """

    weight: int

    def __post_init__(self) -> None:
        integer(self.weight, "the weight", 0)

    def _transmit(self, F: Arithmetic, words: Array, stream: Stream) -> tuple[Array, None]:
        _require_binary(F, "a sum-rank channel")
        if words.shape[2:] != (2, 2):
            raise ValueError(
                f"the blocks must be 2 × 2, but a word has the shape {words.shape[1:]}"
            )
        (count, t), w = words.shape[:2], self.weight
        _require_room(w, 2 * t, "units of sum-rank weight")
        # There are 6 blocks of rank 2 and 9 of rank 1.
        choices = range(max(0, w - t), w // 2 + 1)
        ways = [
            math.comb(t, j) * math.comb(t - j, w - 2 * j) * 6**j * 9 ** (w - 2 * j) for j in choices
        ]
        total = sum(ways)
        full = stream.choice(choices, count, p=[way / total for way in ways])[:, None]
        places = random_positions(stream, count, t, min(w, t))
        order = np.arange(places.shape[1])
        rank_2 = _BLOCKS[_INVERTIBLE][stream.randint(6, size=places.shape, dtype=np.uint8)]
        rank_1 = _BLOCKS[~_INVERTIBLE][stream.randint(1, 10, places.shape, dtype=np.uint8)]
        noise = np.where((order < full)[..., None], rank_2, rank_1) * (order < w - full)[..., None]
        received = words.copy()
        received[np.arange(count)[:, None], places] ^= noise.reshape(*places.shape, 2, 2)
        return received, None


def _choose(stream: Stream, count: int, places: int, chosen: int, what: str) -> Array:
    _require_room(chosen, places, what)
    mask = np.zeros((count, places), bool)
    mask[np.arange(count)[:, None], random_positions(stream, count, places, chosen)] = True
    return mask


def _require_room(wanted: int, room: int, what: str) -> None:
    if wanted > room:
        raise ValueError(f"{wanted} {what} do not fit in a word, which has room for {room}")


def _require_binary(F: Arithmetic, what: str) -> None:
    if F.order != 2:
        raise ValueError(f"{what} carries binary words, not words over {F}")


word_axes.register(PowerLineChannel, lambda _: 2)
word_axes.register(SumRankErrors, lambda _: 3)
