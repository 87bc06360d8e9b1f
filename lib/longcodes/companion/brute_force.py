"""The independent side of a check: enumeration and plain linear algebra, blind to structure."""

import dataclasses
import itertools
import math
from typing import Any

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra import linear
from longcodes.algebra.fields import Array, Field, arithmetic
from longcodes.algebra.limits import CANDIDATES, MATRIX_ENTRIES
from longcodes.algebra.randomness import Stream, random_symbols
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code, Distance, settled
from longcodes.core.decoder import Decoder
from longcodes.core.effort import BRIEF_WORK, Effort
from longcodes.simulation.channels import Channel, transmit_batch

CHAPTER_SEARCH = dataclasses.replace(
    Effort.brief(), work=10 * BRIEF_WORK, shortfall="a chapter searches for seconds only"
)


def exact_distance(code: Code) -> Distance:
    """The code's own exact distance, within a fixed amount of work."""
    return settled(code, code._bounds(CHAPTER_SEARCH)).upper


def searched_distance(code: LinearCode) -> Distance:
    """The minimum distance, found from the generator matrix alone."""
    return exact_distance(LinearCode(code.generator_matrix))


def parameters_of(code: LinearCode) -> str:
    """[n, k, d], with the dimension by rank and the distance by search."""
    return f"[{code.length}, {rank(code.generator_matrix)}, {searched_distance(code)}]"


def GF(q: int) -> Field:
    """``galois.GF(q)``, without the second that galois takes to compile for a new field."""
    return arithmetic(q).field


def all_vectors(q: int, length: int) -> Array:
    MATRIX_ENTRIES.check(q**length * length, "a list of {} symbols")
    return linear.span(arithmetic(q), np.eye(length, dtype=int))


def all_codewords(code: Code) -> galois.FieldArray:
    MATRIX_ENTRIES.check(code.size * int(np.prod(code.word_shape)), "a list of {} symbols")
    return code.encode(all_vectors(code._message_F.order, code.dimension))


def all_errors(q: int, length: int, weight: int) -> Array:
    """Every error of exactly this weight."""
    supports = np.array(list(itertools.combinations(range(length), weight)), int)
    values = np.array(list(itertools.product(range(1, q), repeat=weight)), int)
    errors = arithmetic(q).zeros(len(supports), len(values), length)
    np.put_along_axis(errors, supports[:, None].repeat(len(values), 1), values[None], axis=2)
    return errors.reshape(-1, length)


def all_splits(total: int, parts: int, most: int) -> Array:
    """Every way to write ``total`` as an ordered sum of ``parts`` numbers from 0 to ``most``."""
    CANDIDATES.check(100 * math.comb(total + parts - 1, total), "a search of {} steps")
    bars = itertools.combinations(range(total + parts - 1), parts - 1)
    splits = np.array([np.diff([-1, *places, total + parts - 1]) - 1 for places in bars])
    return np.asarray(splits[splits.max(axis=1) <= most])


def errors_in_blocks(code: Code, splits: Array, stream: Stream) -> galois.FieldArray:
    """One random error for each row of ``splits``, with those weights in its equal blocks."""
    shape = (*splits.shape, code.length // splits.shape[1])
    wrong = stream.random_sample(shape).argsort(axis=2, kind="stable") < splits[..., None]
    errors = random_symbols(code._F, stream, *shape, nonzero=True) * wrong
    return code._F.public(errors.reshape(len(splits), code.length))


def rank(matrix: galois.FieldArray) -> int:
    """The rank of a list of words, each of any shape."""
    rows = np.asarray(matrix).reshape(len(matrix), int(np.prod(matrix.shape[1:])))
    return linear.rank(arithmetic(type(matrix)), rows)


def times(a: galois.FieldArray, b: ArrayLike) -> galois.FieldArray:
    """``a @ b``, without the seconds that galois takes to compile it."""
    F = arithmetic(type(a))
    return F.public(linear.matmul(F, a, b))


def weight(words: ArrayLike, axis: Any = -1) -> Array:
    return np.asarray(np.count_nonzero(np.asarray(words), axis=axis))[()]


def same(a: ArrayLike, b: ArrayLike) -> Array:
    """Whether each word of one batch is that of the other."""
    equal = np.asarray(a) == np.asarray(b)
    return np.asarray(equal.all(axis=tuple(range(1, equal.ndim))))


def recovered(decoder: Decoder[Any], noise: Channel | Array, count: int, stream: Stream) -> Array:
    """Whether each of some random nonzero codewords is decoded after a channel or an error."""
    F, sent = decoder.code._F, decoder.code.random_codewords(count, stream)
    if isinstance(noise, Channel):
        result = decoder.decode(*transmit_batch(noise, sent, stream))
    else:
        result = decoder.decode(F.add(sent, noise))
    return np.asarray(result.ok & same(result.codewords, sent))
