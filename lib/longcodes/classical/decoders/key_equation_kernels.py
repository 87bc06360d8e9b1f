"""The compiled steps of key-equation decoding."""

import numpy as np

from longcodes.algebra.compiled import Array, inlined, kernel
from longcodes.algebra.field_kernels import Tables, negative, plus, reciprocal, times


@kernel
def erasure_locators(
    field: Tables, points: Array, erased: Array, out: Array, degrees: Array
) -> None:
    """Multiply each row of ``out`` by 1 - X·x for every erased point X, while there is room."""
    for i in range(erased.shape[0]):
        for position in range(erased.shape[1]):
            if erased[i, position]:
                degrees[i] += 1
                factor = negative(field, points[position])
                for j in range(degrees[i] if degrees[i] < out.shape[1] else 0, 0, -1):
                    out[i, j] = plus(field, out[i, j], times(field, factor, out[i, j - 1]))


@kernel
def berlekamp_massey(field: Tables, syndromes: Array, locators: Array, degrees: Array) -> None:
    """Grow each locator into the shortest recurrence that all its word's sequences obey.

    This is Schmidt and Sidorenko's form for several sequences. The locator comes in as
    prod(1 - X·x) and leaves reversed, as prod(x - X), which keeps a root X = 0.
    """
    words, sequences, count = syndromes.shape
    saved = np.empty((sequences, count + 1), np.int64)  # the locator before its last growth
    state = np.empty((sequences, 3), np.int64)  # its degree, its step, and -1/its discrepancy
    locator = np.empty(count + 1, np.int64)
    for i in range(words):
        degree = degrees[i]
        for j in range(count + 1):
            locator[j] = locators[i, j]
        for s in range(sequences):
            state[s, 0], state[s, 1], state[s, 2] = degree, degree - 1, 0
        for n in range(degree, count):
            for s in range(sequences):
                discrepancy = 0
                for j in range(degree + 1 if degree <= n else 0):
                    term = times(field, locator[j], syndromes[i, s, np.uint64(n - j)])
                    discrepancy = plus(field, discrepancy, term)
                if discrepancy:
                    degree = _amend(field, locator, degree, n, discrepancy, saved[s], state[s])
        degrees[i] = degree
        for j in range(count + 1):
            locators[i, j] = locator[degree - j] if j <= degree <= count else 0


@inlined
def _amend(
    field: Tables, locator: Array, degree: int, n: int, discrepancy: int, saved: Array, state: Array
) -> int:
    shift, factor = n - state[1], times(field, discrepancy, state[2])
    reach = int(state[0] + shift)
    grows = reach > degree
    for j in range(max(reach, degree), -1, -1):  # downwards, so ``saved`` is read before written
        old = locator[j]
        if factor and shift <= j <= reach:
            locator[j] = plus(field, old, times(field, factor, saved[np.uint64(j - shift)]))
        if grows:
            saved[j] = old
    if not grows:
        return degree
    state[0], state[1], state[2] = degree, n, negative(field, reciprocal(field, discrepancy))
    return reach


@kernel
def find_roots(evaluations: Array, degrees: Array, positions: Array, ok: Array) -> None:
    """List where each locator vanishes. A word fails unless it has all its roots there."""
    found = np.empty(evaluations.shape[1] + 1, np.int64)
    for i in range(len(evaluations)):
        count = np.uint64(0)
        for position in range(evaluations.shape[1]):
            found[count] = position
            count += np.uint64(evaluations[i, position] == 0)
        ok[i] &= count == degrees[i]
        for j in range(degrees[i] if ok[i] else 0):
            positions[i, j] = found[j]


@kernel
def forney(
    field: Tables, syndromes: Array, locators: Array, degrees: Array, roots: Array, out: Array
) -> None:
    """The values Y with S_j = sum(Y·X^j): for b = locator/(x - X), Y = sum(b_j·S_j)/b(X)."""
    quotient, value = np.empty(roots.shape[1], np.int64), np.empty(roots.shape[1], np.int64)
    total = np.empty(roots.shape[1], np.int64)
    for i in range(syndromes.shape[0]):
        for s in range(syndromes.shape[1]):
            degree = degrees[i]
            for e in range(degree):
                quotient[e], value[e], total[e] = 0, 0, 0
            for j in range(degree - 1, -1, -1):
                coefficient, syndrome = locators[i, j + 1], syndromes[i, s, j]
                for e in range(degree):  # the roots are independent, so their look-ups overlap
                    quotient[e] = plus(field, times(field, quotient[e], roots[i, e]), coefficient)
                    value[e] = plus(field, times(field, value[e], roots[i, e]), quotient[e])
                    total[e] = plus(field, total[e], times(field, quotient[e], syndrome))
            for e in range(degree):
                out[i, s, e] = times(field, total[e], reciprocal(field, value[e]))


@kernel
def subtract_errors(
    field: Tables, words: Array, degrees: Array, positions: Array, errors: Array, ok: Array
) -> None:
    """Correct the words in place. An error of -1 lies outside the field, and its word fails."""
    for i in range(len(words)):
        for e in range(degrees[i]):
            if errors[i, e] < 0:
                ok[i] = False
            else:
                position = positions[i, e]
                words[i, position] = plus(field, words[i, position], negative(field, errors[i, e]))
