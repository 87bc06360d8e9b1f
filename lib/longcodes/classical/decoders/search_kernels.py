"""Compiled searches for the codeword near a word, in a code without structure."""

import numpy as np

from longcodes.algebra.compiled import Array, inlined, kernel
from longcodes.algebra.field_kernels import (
    Tables,
    add_multiple,
    negative,
    pivot,
    plus,
    times,
)


@kernel
def scan_codewords(
    codewords: Array, words: Array, erased: Array, radii: Array, found: Array
) -> None:
    """Set ``found`` to the first codeword within each word's radius, where there is one."""
    for i in range(len(words)):
        for c in range(len(codewords) if radii[i] >= 0 else 0):
            errors = np.int32(0)
            for j in range(words.shape[1]):
                errors = np.int32(errors + ((codewords[c, j] != words[i, j]) & ~erased[i, j]))
            if errors <= radii[i]:
                found[i] = c
                break


@kernel
def search_information_sets(
    field: Tables, generator: Array, words: Array, erased: Array, radii: Array, ok: Array
) -> None:
    """Replace each word by the codeword within its radius, where there is one.

    As in the Brouwer–Zimmermann search, once all errors of weight w have been tried on each of
    several disjoint information sets, a codeword not yet seen has more than w on each.
    """
    dimension, length = generator.shape
    most = min(length // dimension, max(radii.max(), 0) if len(radii) else 0) + 1
    bases = np.empty((most, dimension, length), generator.dtype)
    columns = np.empty((most, length), np.int64)  # the pivots, then the other unerased columns
    overlaps, done = np.empty(most, np.int64), np.empty(most, np.int64)
    used = np.empty(length, np.int64)
    sums, choices = np.empty((dimension + 1, length), generator.dtype), np.empty(length, np.int64)
    sets = unerased = 0
    for i in range(len(words)):
        changed = i == 0
        for j in range(length):
            changed |= erased[i, j] != erased[i - 1, j]
        if changed:
            unerased = length - erased[i].sum()
            sets = _choose_sets(
                field, generator, erased[i], radii[i], bases, columns, overlaps, used
            )
        done[:] = -1
        lower = 0
        for level in range(dimension + 1):
            for s in range(sets):
                while overlaps[s] <= level > done[s] and lower <= radii[i] and not ok[i]:
                    done[s] += 1
                    lower += done[s] >= overlaps[s]
                    ok[i] = _try_weight(
                        field,
                        bases[s],
                        columns[s, :unerased],
                        words[i],
                        done[s],
                        radii[i],
                        sums,
                        choices,
                    )
            if ok[i] or lower > radii[i]:
                break


@inlined
def _choose_sets(
    field: Tables,
    generator: Array,
    erased: Array,
    radius: int,
    bases: Array,
    columns: Array,
    overlaps: Array,
    used: Array,
) -> int:
    """Fill in greedy information sets that avoid the erasures, and return how many are of use."""
    dimension, length = generator.shape
    unused = 0
    for j in range(length):
        used[j] = -1 if erased[j] else len(bases)  # else the last set that holds the column
        unused += not erased[j]
    for s in range(len(bases)):
        if s > radius or dimension - unused > radius - s or unused == 0:
            return s
        for row in range(dimension):
            for j in range(length):
                bases[s, row, j] = generator[row, j]
        rank = overlaps[s] = 0
        for reuse in range(2):
            for j in range(length):
                wanted = 0 <= used[j] < s if reuse else used[j] == len(bases)
                if wanted and pivot(field, bases[s], rank, j):
                    columns[s, rank], used[j] = j, s
                    rank, unused = rank + 1, unused - 1 + reuse
                    overlaps[s] += reuse
        for j in range(length):
            if used[j] >= 0 and used[j] != s:
                columns[s, rank] = j
                rank += 1
    return len(bases)


@inlined
def _try_weight(
    field: Tables,
    basis: Array,
    columns: Array,
    word: Array,
    weight: int,
    radius: int,
    sums: Array,
    choices: Array,
) -> bool:
    """Try each error of ``weight`` on one information set. ``sums`` holds codeword - word."""
    dimension, units = len(basis), field.order - 1
    for j in range(len(word)):
        sums[0, j] = negative(field, word[j])
    for row in range(dimension):
        add_multiple(field, sums[0], word[columns[row]], basis[row])
    # choices[depth] numbers the next (row, coefficient) to try. The last row is only compared.
    depth, choices[0] = 0, 0
    while depth >= 0:
        if depth >= weight - 1:
            for row in range(choices[depth] // units, dimension if weight else 1):
                for coefficient in range(min(weight, 1), units + 1 if weight else 1):
                    errors = weight
                    for j in columns[dimension:]:
                        term = times(field, coefficient, basis[row, j])
                        errors += plus(field, sums[depth, j], term) != 0
                        if errors > radius:
                            break
                    if errors <= radius:
                        add_multiple(field, word, 1, sums[depth])
                        add_multiple(field, word, coefficient, basis[row])
                        return True
            depth -= 1
        elif choices[depth] // units > dimension - weight + depth:
            depth -= 1
        else:
            row, coefficient = choices[depth] // units, choices[depth] % units + 1
            for j in range(len(word)):
                sums[depth + 1, j] = sums[depth, j]
            add_multiple(field, sums[depth + 1], coefficient, basis[row])
            choices[depth] += 1
            depth += 1
            choices[depth] = (row + 1) * units
    return False
