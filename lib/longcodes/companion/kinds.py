"""The kinds of parameter. Each reads a value in any spelling and returns its standard one.

A standard value is a number, or text that this package wrote, or a list of them. So nothing
that a user typed reaches a notebook, a page or a table.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from longcodes.algebra.fields import Arithmetic, arithmetic
from longcodes.algebra.limits import code_length, integer, probability
from longcodes.algebra.polynomials import ring, spell
from longcodes.classical.cyclic import CyclicCode
from longcodes.exchange.names import read_code
from longcodes.notation.lists import rejoined, split_list
from longcodes.notation.matrices import plain_matrix, plain_vector
from longcodes.notation.polynomial_rows import read_rows
from longcodes.notation.polynomials import read_polynomial
from longcodes.notation.text import plain_text
from longcodes.notation.writers import spell_matrix
from longcodes.sum_rank.components import odd_length

_LONGEST_LIST = 256
_KIND = re.compile(r"(list of )?([a-z -]+?)(?: from (\d+)(?: to (\d+))?)?(?: over GF(\d+))?")


@dataclass(frozen=True)
class Context:
    """What a reader needs: the limits in the kind, and the parameters declared earlier."""

    least: int
    most: int | None
    earlier: Mapping[str, Any]

    @property
    def F(self) -> Arithmetic:
        return arithmetic(self.earlier["q"])


def standard(kind: str, value: Any, earlier: Mapping[str, Any]) -> Any:
    """Read a value of a kind such as ``"list of integer from 1 to 9"`` or ``"code over GF4"``.

    >>> standard("list of polynomial", "[(x+1)², X^{3} − 1]", {"q": 3})
    ['x^2 + 2x + 1', 'x^3 + 2']
    """
    match = _KIND.fullmatch(kind)
    if match is None or match[2] not in _READERS:
        raise TypeError(f"{kind!r} is no kind of parameter; there are {', '.join(_READERS)}")
    listed, name, least, most, q = match.groups()
    known = {**earlier, "q": int(q)} if q else earlier
    context = Context(int(least or 0), int(most) if most else None, known)
    value = value.tolist() if isinstance(value, np.ndarray) else value
    if not listed:
        return _READERS[name](value, context)
    items = _items(value, ",; \t\n" if name in _NUMBERS else "," if name == "code" else ",;\n")
    return [_READERS[name](item, context) for item in items]


def _items(value: Any, separators: str) -> list[Any]:
    """A list as it is, or text split at the separators that stand outside all brackets."""
    if isinstance(value, str):
        value = split_list(value, separators)
    items = rejoined(value) if isinstance(value, list | tuple) else [value]
    if not 1 <= len(items) <= _LONGEST_LIST:
        raise ValueError(f"a list must have 1 to {_LONGEST_LIST} items, not {len(items)}")
    return items


def _number(value: Any) -> Any:
    text = plain_text(value).strip() if isinstance(value, str) else ""
    if re.fullmatch(r"[-+]?[0-9]{1,200}", text):
        return int(text)
    if re.fullmatch(r"[-+]?([0-9]{1,20}\.?[0-9]{0,20}|\.[0-9]{1,20})([eE][-+]?[0-9]{1,2})?", text):
        value = float(text)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _polynomial(value: Any, context: Context) -> str:
    return spell(ring(context.F).coefficients(read_polynomial(context.F, value)))


def _generator_polynomial(value: Any, context: Context) -> str:
    return spell(CyclicCode(context.earlier["length"], value, context.F.order)._coefficients)


def _polynomial_rows(value: Any, context: Context) -> list[list[str]]:
    rows = read_rows(context.F, value, context.earlier.get("m"))
    if max(len(rows), len(rows[0])) > _LONGEST_LIST:
        raise ValueError(f"there may be {_LONGEST_LIST} rows, each of as many polynomials")
    return [[spell(ring(context.F).coefficients(entry)) for entry in row] for row in rows]


def _code_or_polynomials(value: Any, context: Context) -> Any:
    return (
        _polynomial_rows(value, context) if context.earlier["m"] else read_code(context.F, value)[0]
    )


_NUMBERS: dict[str, Callable[[Any, Context], Any]] = {
    "field order": lambda value, _: arithmetic(_number(value)).order,
    "integer": lambda value, c: integer(_number(value), "the value", c.least, c.most),
    "length": lambda value, _: code_length(_number(value)),
    "odd length": lambda value, _: odd_length(integer(_number(value), "a block length", 3)),
    "probability": lambda value, _: probability(_number(value), "the value"),
}
_READERS = _NUMBERS | {
    "polynomial": _polynomial,
    "generator polynomial": _generator_polynomial,
    "rows of polynomials": _polynomial_rows,
    "matrix": lambda value, c: spell_matrix(plain_matrix(c.F, value)),
    "vector": lambda value, c: spell_matrix(
        plain_matrix(c.F, [plain_vector(c.F, value, "it")], "the vector")
    ),
    "code or polynomials": _code_or_polynomials,
    "code": lambda value, c: read_code(c.F, value)[0],
}
