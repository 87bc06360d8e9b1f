"""Channels for the Hamming metric."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import singledispatch
from typing import cast

import galois
import numpy as np

from longcodes.algebra.fields import Arithmetic, Array, arithmetic
from longcodes.algebra.limits import integer, probability
from longcodes.algebra.randomness import (
    Seed,
    Stream,
    random_positions,
    random_stream,
    random_symbols,
)
from longcodes.core.results import Received


class Channel(ABC):
    """The base of every channel. A subclass is a dataclass of its parameters.

    >>> import longcodes as lc
    >>> code = lc.BCHCode(15, 5)
    >>> sent = code.random_codewords(100, seed=1)
    >>> received = lc.FixedErrors(1, erasures=2).transmit(sent, seed=2)
    >>> bool((code.decoder().decode(*received).codewords == sent).all())
    True
    """

    def transmit(self, words: galois.FieldArray, seed: Seed = None) -> Received:
        """Send any batch of words, given as a ``galois`` array.

        A channel for vectors takes the last axis for a word, so flatten a matrix first.
        """
        if not isinstance(words, galois.FieldArray) or words.ndim < word_axes(self):
            raise ValueError("a channel takes a galois array of words, such as encode() returns")
        F, shape = arithmetic(type(words)), words.shape
        rows = np.asarray(words, F.dtype).reshape(-1, *shape[-word_axes(self) :])
        received, erased = self._transmit(F, rows, random_stream(seed))
        mask = None if erased is None else erased.reshape(shape)
        return Received(F.public(received.reshape(shape)), mask)

    @abstractmethod
    def _transmit(self, F: Arithmetic, words: Array, stream: Stream) -> tuple[Array, Array | None]:
        """Send plain words, with one batch axis, without changing them."""


@singledispatch
def word_axes(channel: Channel) -> int:
    """How many of the last axes make one word. A channel for matrices registers its own."""
    return 1


def transmit_batch(channel: Channel, words: galois.FieldArray, stream: Stream) -> Received:
    """Send words along the first axis. A channel for vectors takes each whole, as one."""
    if word_axes(channel) not in (1, words.ndim - 1):
        raise ValueError(
            f"{type(channel).__name__} cannot carry words of the shape {words.shape[1:]}"
        )
    flat = words.reshape(len(words), -1) if word_axes(channel) == 1 else words
    received, erased = channel.transmit(cast(galois.FieldArray, flat), stream)
    mask = None if erased is None else erased.reshape(words.shape)
    return Received(cast(galois.FieldArray, received.reshape(words.shape)), mask)


@dataclass(frozen=True)
class FixedErrors(Channel):
    """Exactly this many errors and erasures, in uniformly random distinct positions.

    :meth:`~Channel.transmit` puts them in each row along the last axis, so flatten a word that
    is a matrix. :func:`error_rates` does that itself.

    >>> import galois
    >>> import numpy as np
    >>> import longcodes as lc
    >>> word = lc.FixedErrors(3).transmit(galois.GF2.Zeros(10), seed=0).words
    >>> int(np.count_nonzero(word))
    3
    """

    errors: int
    erasures: int = 0

    def __post_init__(self) -> None:
        integer(self.errors, "the number of errors", 0)
        integer(self.erasures, "the number of erasures", 0)

    def _transmit(self, F: Arithmetic, words: Array, stream: Stream) -> tuple[Array, Array | None]:
        if self.errors + self.erasures > words.shape[1]:
            raise ValueError(
                f"{self.errors} errors and {self.erasures} erasures do not fit "
                f"in a word of length {words.shape[1]}"
            )
        errors, erasures = np.full(len(words), self.errors), np.full(len(words), self.erasures)
        return _corrupt(F, words, errors, erasures, stream)


@dataclass(frozen=True)
class SymmetricChannel(Channel):
    """Each symbol is erased with one probability, or replaced by another with the other.

    ``SymmetricChannel(p)`` is the q-ary symmetric channel, and ``SymmetricChannel(0, p)`` the
    erasure channel.

    >>> import galois
    >>> import longcodes as lc
    >>> lc.SymmetricChannel(1).transmit(galois.GF2([0, 1, 1])).words
    GF([1, 0, 0], order=2)
    """

    error_probability: float
    erasure_probability: float = 0.0

    def __post_init__(self) -> None:
        total = probability(self.error_probability, "the error probability")
        total += probability(self.erasure_probability, "the erasure probability")
        probability(round(total, 12), "the sum of the error and erasure probabilities")

    def _transmit(self, F: Arithmetic, words: Array, stream: Stream) -> tuple[Array, Array | None]:
        erasures = stream.binomial(words.shape[1], self.erasure_probability, len(words))
        share = self.error_probability and self.error_probability / (1 - self.erasure_probability)
        errors = stream.binomial(words.shape[1] - erasures, min(share, 1.0))
        return _corrupt(F, words, np.asarray(errors), erasures, stream)


def _corrupt(
    F: Arithmetic, words: Array, errors: Array, erasures: Array, stream: Stream
) -> tuple[Array, Array | None]:
    """An erased position gets a uniform symbol, so that a decoder cannot lean on it."""
    most = int((errors + erasures).max(initial=0))
    positions = random_positions(stream, len(words), words.shape[1], most)
    order, places = np.arange(positions.shape[1]), (np.arange(len(words))[:, None], positions)
    wrong = order < errors[:, None]
    noise = random_symbols(F, stream, *positions.shape, nonzero=True) * wrong
    received, erased = words.copy(), None
    if erasures.any():
        lost = ~wrong & (order < (errors + erasures)[:, None])
        noise += random_symbols(F, stream, *positions.shape) * lost
        erased = np.zeros(words.shape, bool)
        erased[places] = lost
    received[places] = F.add(words[places], noise)
    return received, erased
