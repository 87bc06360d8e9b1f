"""For each kind of decoder: error patterns at its limit, and ``excess`` steps past it."""

import numpy as np

import longcodes as lc
import oracles
from longcodes.core.delegating import NarrowDecoder


def hamming(decoder, rng, sent, excess):
    """Errors and erasures with 2·errors + erasures = d - 1 + excess, or as near as can be."""
    code, count, length = decoder.code, len(sent), int(np.prod(sent.shape[1:]))
    narrow = isinstance(decoder, NarrowDecoder)
    total = min(2 * decoder.radius if narrow else code.designed_distance - 1, 2 * length) + excess
    errors = np.full(count, (total + (excess > 0)) // 2)
    if decoder.takes_erasures:
        errors[count // 4 :] = rng.integers(0, total // 2 + 1, count - count // 4)
    erasures = np.maximum(total - 2 * errors, 0) * decoder.takes_erasures
    return oracles.noise(rng, code.field.order, count, length, errors, erasures)


def iterative(decoder, rng, sent, excess):
    weights = decoder.radius + rng.integers(0, 1 + sent[0].size * bool(excess), len(sent))
    return oracles.noise(rng, decoder.code.field.order, len(sent), sent[0].size, weights)


def bursts(decoder, rng, sent, excess):
    code, q = decoder.code, decoder.code.field.order
    values, _ = oracles.noise(rng, q**code.index, len(sent), code.m, decoder.radius + excess)
    errors = values[..., None] // q ** np.arange(code.index) % q
    return errors, np.zeros(errors.shape, bool)


def sum_rank(decoder, rng, sent, excess):
    weight = min(decoder.radius + excess, 2 * decoder.code.length)
    blocks = oracles.vectors(2, 4).reshape(16, 2, 2)
    ranks = np.array([oracles.rank(decoder.code.field, block) for block in blocks])
    errors = np.zeros(sent.shape, int)
    for error in errors:
        full = rng.integers(max(0, weight - len(error)), weight // 2 + 1)
        for place, rank in zip(
            rng.permutation(len(error)), [2] * full + [1] * (weight - 2 * full), strict=False
        ):
            error[place] = rng.choice(blocks[ranks == rank])
    return errors, np.zeros(errors.shape, bool)


def rank(decoder, rng, sent, excess):
    """An error of rank e, with r rows and c columns erased: 2e + r + c = d - 1 + excess."""
    n, total = sent.shape[1], decoder.code.designed_distance - 1 + excess
    errors, erased = np.zeros(sent.shape, int), np.zeros(sent.shape, bool)
    for error, lost in zip(errors, erased, strict=True):
        e = rng.integers(0, total // 2 + 1)
        r = rng.integers(0, total - 2 * e + 1)
        error[:] = rng.integers(0, 2, (n, e)) @ rng.integers(0, 2, (e, n)) % 2
        lost[rng.permutation(n)[:r]] = lost[:, rng.permutation(n)[: total - 2 * e - r]] = True
    return errors, erased


def _lines(rng, size, count):
    """Any lines, or lines in pairs half the size apart: the worst for a code of two copies."""
    order = rng.permutation(size)
    if size % 2 == 0 and rng.integers(2):
        order = (rng.permutation(size // 2)[:, None] + [0, size // 2]).ravel()
    return order[:count]


def stuck_lines(decoder, rng, sent, excess):
    received = np.array(sent)
    for word in received:
        lines = decoder.radius + excess + sent.shape[1] * (excess > 0) * rng.integers(2)
        columns = rng.choice([0, lines, rng.integers(0, lines + 1)])
        rows = _lines(rng, len(word), lines - columns)
        word[rows] = rng.integers(0, 2, (len(rows), 1))
        word[:, _lines(rng, word.shape[1], columns)] = 1
    return received ^ np.array(sent), np.zeros(sent.shape, bool)


BY_NAME = {
    "burst": bursts,
    "iterative": iterative,
    "noisy-lines": stuck_lines,
    "power-line": stuck_lines,
    "three-trial": sum_rank,
    "two-step": sum_rank,
    "welch-berlekamp": rank,
}


def patterns(decoder: lc.Decoder, rng, sent, excess=0):
    """Errors and an erasure mask, each of the shape of the sent words."""
    errors, erased = BY_NAME.get(decoder.name, hamming)(decoder, rng, sent, excess)
    return errors.reshape(sent.shape), erased.reshape(sent.shape)
