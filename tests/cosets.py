"""Cosets, and the matrices whose lines lie in them, from the definitions."""

import itertools

import numpy as np

import longcodes as lc
import oracles


def as_set(words):
    return {tuple(np.ravel(word).tolist()) for word in np.array(words)}


def all_words(code):
    return code.encode(oracles.vectors(code.field.order, code.dimension))


def with_these_lines(rows, columns):
    """Every matrix whose row i is in the list ``rows[i]`` and column j in ``columns[j]``."""
    columns = [as_set(words) for words in columns]
    candidates = (np.array(choice) for choice in itertools.product(*map(np.array, rows)))
    return as_set(
        [
            M
            for M in candidates
            if all(tuple(c) in s for c, s in zip(M.T.tolist(), columns, strict=True))
        ]
    )


def coset(code, shift):
    return oracles.add(code.field, oracles.codewords(code), shift)


def with_ones(rng, q, length, dimension):
    return lc.LinearCode(
        np.vstack([np.ones(length, int), rng.integers(0, q, (dimension - 1, length))]), q=q
    )
