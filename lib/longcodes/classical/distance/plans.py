"""Which messages to encode, on which information sets, and what that proves.

Once every message of weight at most w has been encoded on an information set, a word not yet seen
has more than w nonzero symbols on it. The plain plan adds that up over sets that overlap as little
as possible. If a shift of order m keeps the code, one set stands for its m shifts: with at most
k_j of its positions in any one block, a word none of whose shifts was seen weighs at least
m(w + 1)/k_j (Grassl, 2006).
"""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.linear import row_reduce
from longcodes.algebra.randomness import random_stream
from longcodes.algebra.tasks import spend
from longcodes.classical.distance.combinations import count_combinations
from longcodes.classical.distance.divisibility import Weights
from longcodes.classical.symmetry import Shift

#: A code with at most this many words is searched on one information set, with no preparation.
FEW_WORDS = 2**16
#: The work, for each column, of arranging the columns of one more information set.
SORTING = 200
_FORM_BYTES = 2**30


class Form(NamedTuple):
    """A systematic generator matrix, with its columns reordered to end in the identity."""

    rows: Array
    columns: Array

    @classmethod
    def of(cls, F: Arithmetic, generator: Array, order: Array) -> "Form":
        """That on the first information set in this order of the columns."""
        rows, pivots = row_reduce(F, generator, order)
        rest = np.ones(generator.shape[1], bool)
        rest[pivots] = False
        columns = np.concatenate([np.flatnonzero(rest), pivots])
        return cls(np.ascontiguousarray(rows[:, columns]), columns)

    @property
    def pivots(self) -> Array:
        return self.columns[-len(self.rows) :]

    def restore(self, word: Array) -> Array:
        return word[np.argsort(self.columns)]


class Round(NamedTuple):
    """All ``words`` of one message ``weight`` on one form, and the bound that they leave proved."""

    form: int
    weight: int
    words: int
    lower: float


class Plan(NamedTuple):
    """``overlaps`` counts the positions that each set shares with earlier ones. A shift multiplies
    the bound of a single set by ``gain``."""

    q: int
    dimension: int
    overlaps: tuple[int, ...]
    weights: Weights
    gain: Fraction = Fraction(1)
    forms: tuple[Form, ...] = ()

    def rounds(self) -> Iterator[Round]:
        done, levels = [0] * len(self.overlaps), range(1, self.dimension + 1)
        total = self.overlaps.count(0)
        for level, (form, overlap) in itertools.product(levels, enumerate(self.overlaps)):
            while overlap <= level > done[form]:
                weight = done[form] = done[form] + 1
                total += weight >= overlap
                lower = self.weights.round_up(math.ceil(self.gain * total))
                words = count_combinations(self.q, self.dimension, weight) // (self.q - 1)
                yield Round(form, weight, words, math.inf if weight == self.dimension else lower)

    def words_to(self, bound: float) -> int:
        """How many words it takes to prove this bound."""
        words = 0
        for step in self.rounds():
            words += step.words
            if step.lower >= bound:
                break
        return words


def ideal_plan(q: int, dimension: int, length: int, weights: Weights) -> Plan:
    """What the plain plan is at best, for counting its words before any form is made."""
    full, rest = divmod(length, dimension)
    return Plan(q, dimension, (0,) * full + (dimension - rest,) * bool(rest), weights)


def shift_plan(F: Arithmetic, generator: Array, shift: Shift, weights: Weights) -> Plan | None:
    """One information set, taken from the blocks in turn. ``None`` if they hold none.

    If it is spread unevenly, a few other orders within the blocks are tried.
    """
    dimension = len(generator)
    blocks, tried = shift.blocks, list[tuple[int, Form]]()
    for attempt in range(_attempts(generator) + 1):
        form = Form.of(F, generator, blocks.T.ravel())
        if len(form.rows) < dimension:
            return None
        tried.append((int(np.isin(blocks, form.pivots).sum(axis=1).max()), form))
        if tried[-1][0] == -(-dimension // shift.index):
            break
        stream = random_stream(attempt)
        blocks = np.array([stream.permutation(block) for block in stream.permutation(blocks)])
    most, form = min(tried, key=lambda pair: pair[0])
    return Plan(F.order, dimension, (0,), weights, Fraction(shift.m, most), (form,))


def listing_plan(F: Arithmetic, generator: Array, weights: Weights) -> Plan:
    """One information set alone, on which at worst every word is listed once."""
    form = Form.of(F, generator, np.arange(generator.shape[1]))
    return Plan(F.order, len(generator), (0,), weights, forms=(form,))


def plain_plan(F: Arithmetic, generator: Array, weights: Weights, goal: float = math.inf) -> Plan:
    """Greedy information sets, from the best of a few fixed orders of the columns.

    Each set proves at least 1, so no more are made than the ``goal``, or than there is room for.
    """
    dimension, length = generator.shape
    if F.order**dimension <= FEW_WORDS:
        return listing_plan(F, generator, weights)
    most = max(2, min(goal, _FORM_BYTES // (length * (dimension + 8))))
    overlaps, forms = _greedy(F, generator, np.arange(length), most)
    for attempt in range(_attempts(generator)):
        if not any(overlaps[: length // dimension]):
            break
        other = _greedy(F, generator, random_stream(attempt).permutation(length), most)
        if [*other[0], dimension] < [*overlaps, dimension]:
            overlaps, forms = other
    return Plan(F.order, dimension, tuple(overlaps), weights, forms=tuple(forms))


def _attempts(generator: Array) -> int:
    return 0 if len(generator) * generator.size > 10**7 else 16


def _greedy(
    F: Arithmetic, generator: Array, unused: Array, most: float
) -> tuple[list[int], list[Form]]:
    everything = np.arange(generator.shape[1])
    overlaps = list[int]()
    forms = list[Form]()
    while len(forms) < most and generator[:, unused].any():
        spend(SORTING * len(everything))
        form = Form.of(F, generator, np.concatenate([unused, np.setdiff1d(everything, unused)]))
        forms.append(form)
        overlaps.append(int(np.count_nonzero(~np.isin(form.pivots, unused))))
        unused = unused[~np.isin(unused, form.pivots)]
    return overlaps, forms
