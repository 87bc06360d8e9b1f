"""Counting the multiplications in a field that a key-equation decoding makes."""

import types
from typing import Any
from unittest import mock

import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.field_kernels import Tables
from longcodes.algebra.fields import Array
from longcodes.algebra.linear import LinearMap
from longcodes.classical.decoders import key_equation, key_equation_kernels
from longcodes.core.decoder import Decoder


def multiplications(decoder: Decoder[Any], word: ArrayLike) -> int:
    """Decode one word with the kernels run as plain Python, around a counter.

    A vector times a matrix counts one for each entry, although it is read from tables.
    """
    count, apply = 0, LinearMap.__call__

    def times(field: Tables, a: int, b: int) -> int:
        nonlocal count
        count += 1
        return int(field.exp[field.log[a] + field.log[b]])

    def counted_map(linear: LinearMap, words: Array) -> Array:
        nonlocal count
        out = apply(linear, words)
        count += words.shape[1] * out.size
        return out

    names = dict(vars(key_equation_kernels))
    for name, kernel in vars(key_equation_kernels).items():
        if getattr(kernel, "__module__", "") == key_equation_kernels.__name__:
            names[name] = types.FunctionType(kernel.py_func.__code__, names)
    names |= {"times": times, "plus": lambda _, a, b: int(a) ^ int(b), "negative": lambda _, a: a}
    expected = decoder.decode(word)
    with (
        mock.patch.object(key_equation, "kernels", types.SimpleNamespace(**names)),
        mock.patch.object(LinearMap, "__call__", counted_map),
    ):
        result = decoder.decode(word)
    if not np.array_equal(result.codewords, expected.codewords) or not count:
        raise TypeError("only key-equation decoding in characteristic 2 can be counted")
    return count
