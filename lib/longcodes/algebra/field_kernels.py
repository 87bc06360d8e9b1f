"""Compiled arithmetic. The tables are an argument, so one compilation serves every field."""

from typing import NamedTuple

import numpy as np

from longcodes.algebra.compiled import Array, inlined, kernel, popcount


class Tables(NamedTuple):
    """Logarithms to a primitive element g.

    ``log[0]`` is 2(q - 1) and ``exp`` is zero from there on, so a product needs no test for
    zero. ``zech[i]`` is log(1 + g^i).
    """

    characteristic: int
    order: int
    exp: Array
    log: Array
    zech: Array


@inlined
def times(field: Tables, a: int, b: int) -> int:
    # Unsigned indices spare the test for a negative one.
    exponent = np.uint32(field.log[np.uint32(a)] + field.log[np.uint32(b)])
    return int(np.int64(field.exp[exponent]))


@inlined
def plus(field: Tables, a: int, b: int) -> int:
    x, y = int(np.int64(a)), int(np.int64(b))
    if field.characteristic == 2:
        return x ^ y
    if field.characteristic == field.order:
        return x + y - field.order if x + y >= field.order else x + y
    if x == 0 or y == 0:
        return x + y
    low = min(field.log[x], field.log[y])
    return int(np.int64(field.exp[low + field.zech[max(field.log[x], field.log[y]) - low]]))


@inlined
def negative(field: Tables, a: int) -> int:
    return times(field, a, field.characteristic - 1)


@inlined
def reciprocal(field: Tables, a: int) -> int:
    return int(np.int64(field.exp[field.order - 1 - field.log[a]]))


@inlined
def add_multiple(field: Tables, target: Array, factor: int, row: Array) -> None:
    """``target += factor * row``, over the length of ``row``."""
    if factor == 0:
        return
    if field.characteristic == 2 and factor == 1:
        for j in range(len(row)):
            target[j] ^= row[j]
    elif field.order == 3:
        for j in range(len(row)):
            target[j] = np.uint8(target[j] + factor * row[j]) % np.uint8(3)
    else:
        for j in range(len(row)):
            target[j] = plus(field, target[j], times(field, factor, row[j]))


@kernel
def add_each(field: Tables, a: Array, b: Array, out: Array) -> None:
    for i in range(len(out)):
        out[i] = plus(field, a[i], b[i])


@kernel
def look_up(table: Array, indices: Array, out: Array) -> None:
    for i in range(len(out)):
        out[i] = table[indices[i]]


@kernel
def multiply_matrices(field: Tables, b: Array, a: Array, out: Array) -> None:
    for i in range(a.shape[0]):
        for k in range(a.shape[1]):
            add_multiple(field, out[i], a[i, k], b[k])


@inlined
def pivot(field: Tables, matrix: Array, row: int, column: int) -> bool:
    """Make ``column`` the unit vector of ``row``, if that row or a later one is nonzero there."""
    source = row
    while source < len(matrix) and matrix[source, column] == 0:
        source += 1
    if source == len(matrix):
        return False
    scale = reciprocal(field, matrix[source, column])
    for j in range(matrix.shape[1]):
        entry = times(field, scale, matrix[source, j])
        matrix[source, j] = matrix[row, j]
        matrix[row, j] = entry
    for other in range(len(matrix)):
        if other != row:
            add_multiple(field, matrix[other], negative(field, matrix[other, column]), matrix[row])
    return True


@kernel
def eliminate(field: Tables, matrix: Array, columns: Array, pivots: Array, rank: int) -> int:
    """Go on row-reducing in place, with these ``columns``. Fills ``pivots``; returns the rank."""
    for column in columns:
        if pivot(field, matrix, rank, column):
            pivots[rank] = column
            rank += 1
    return rank


@kernel
def add_table_rows(table: Array, words: Array, out: Array) -> None:
    """In characteristic 2, sum the rows ``table[position, digit, value]`` that a word selects."""
    digits, mask = table.shape[1], table.shape[2] - 1
    step = popcount(mask)
    if table.size > 2**19:  # one position's rows stay in the cache while every word uses them
        for k in range(words.shape[1]):
            for i in range(words.shape[0]):
                for digit in range(digits):
                    value = np.uint64((words[i, k] >> step * digit) & mask)
                    for j in range(out.shape[1] if value else 0):
                        out[i, j] ^= table[k, digit, value, j]
        return
    for i in range(words.shape[0]):
        for digit in range(digits):
            if out.shape[1] <= 4:  # a short row is better summed in a register
                for j in range(out.shape[1]):
                    total = out[i, j]
                    for k in range(words.shape[1]):
                        total ^= table[k, digit, np.uint64((words[i, k] >> step * digit) & mask), j]
                    out[i, j] = total
            else:
                for k in range(words.shape[1]):
                    value = np.uint64((words[i, k] >> step * digit) & mask)
                    for j in range(out.shape[1]):
                        out[i, j] ^= table[k, digit, value, j]


@kernel
def add_digit_rows(rows: Array, p: int, words: Array, out: Array) -> None:
    """Sum each digit of a word times its row, and reduce modulo p only at the end.

    The sums are integers below 2^22, which single floats hold exactly and divide fast.
    """
    columns, modulus = out.shape[1], np.float32(p)
    sums, packed = np.empty(rows.shape[2], np.float32), np.empty(columns, np.float32)
    for i in range(words.shape[0]):
        sums[:] = 0
        for k in range(words.shape[1]):
            symbol = np.uint32(words[i, k])
            for digit in range(rows.shape[1]):
                rest = (
                    np.uint32(symbol // np.uint32(p)) if digit + 1 < rows.shape[1] else np.uint32(0)
                )
                factor, symbol = np.float32(symbol - rest * np.uint32(p)), rest
                for j in range(len(sums)):
                    sums[j] += factor * rows[k, digit, j]
        packed[:] = 0
        for start in range(len(sums) - columns, -1, -max(columns, 1)):
            part = sums[start : start + columns]
            for j in range(columns):
                packed[j] = packed[j] * modulus + (part[j] - modulus * np.floor(part[j] / modulus))
        for j in range(columns):
            out[i, j] = np.int32(packed[j])
