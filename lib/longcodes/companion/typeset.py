"""Values as Markdown with TeX, which both the book and JupyterLab typeset."""

import math
import re
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.polynomials import spell
from longcodes.core.code import Code
from longcodes.core.decoder import Decoder

_MOST_TERMS = 32
_MOST_ROWS, _MOST_COLUMNS = 16, 32


def escape(text: str) -> str:
    """Text that stays text in Markdown.

    >>> escape("<b>$x$</b>")
    '\\\\<b\\\\>\\\\$x\\\\$\\\\</b\\\\>'
    """
    return re.sub(r"[\\`*_{}\[\]<>$|#&~@]", r"\\\g<0>", " ".join(text.split()))


def tex(value: Any) -> str:
    """A number, polynomial, vector or matrix as TeX. A long one is cut short.

    >>> tex(galois.Poly([1, 0, 1])), tex((1, 2))
    ('x^{2} + 1', '(1, 2)')
    """
    if isinstance(value, galois.Poly):
        return " + ".join(_terms(value.coeffs[::-1]))
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, set | frozenset):
        return rf"\{{{', '.join(map(tex, sorted(value)))}\}}"
    if not isinstance(value, list | tuple):
        return r"\infty" if value == math.inf else str(value)
    if not value or not isinstance(value[0], list | tuple):
        return f"({', '.join(_cut(value, 4 * _MOST_COLUMNS))})"
    rows = [" & ".join(_cut(row, _MOST_COLUMNS)) for row in value[:_MOST_ROWS]]
    rows += [r"\vdots"] * (len(value) > _MOST_ROWS)
    return r"\begin{pmatrix}" + r" \\ ".join(rows) + r"\end{pmatrix}"


def inline(value: Any) -> str:
    """A value within a line of Markdown. Polynomials and lists can break across lines."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, Integral):
        return f"{int(value):,}" if abs(int(value)) >= 10**4 else str(value)
    if isinstance(value, str | Code | Decoder):
        return escape(str(value))
    if isinstance(value, galois.Poly):
        return _sum(_terms(value.coeffs[::-1]))
    if isinstance(value, np.ndarray):
        return inline(value.tolist())
    if isinstance(value, set | frozenset):
        return rf"\{{{', '.join(map(inline, sorted(value)))}\}}"
    if isinstance(value, list | tuple) and not (value and isinstance(value[0], list)):
        return f"({', '.join(str(v) if type(v) is int else inline(v) for v in value)})"
    return f"${tex(value)}$"


def as_polynomial(word: ArrayLike) -> str:
    """A word as a polynomial within a line, with its positions in order.

    >>> as_polynomial([1, 0, 2])
    '$1 + 2x^{2}$'
    """
    return _sum(_terms(word)[::-1])


def grid(headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    """A Markdown table. Strings are Markdown already; other values are typeset."""
    lines = [headings, ["---"] * len(headings), *rows]
    cells = ([cell if isinstance(cell, str) else inline(cell) for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def show(*paragraphs: str) -> None:
    """Put Markdown on the page."""
    from IPython.display import Markdown, display

    display(Markdown("\n\n".join(paragraphs)))  # type: ignore[no-untyped-call]


def output(value: Any) -> str:
    """The value of a cell. A dictionary is a list of lines, and a tuple loses its brackets.

    >>> output((7, True)), output({"zeros": [1, 2]})
    ('7, yes', '- zeros: (1, 2)')
    """
    if isinstance(value, tuple) and value and all(map(_is_row_of_polynomials, value)):
        return f"$${tex(value)}$$"
    if isinstance(value, dict):
        return "\n".join(f"- {inline(key)}: {inline(entry)}" for key, entry in value.items())
    return ", ".join(map(inline, value)) if isinstance(value, tuple) else inline(value)


def typeset_outputs() -> None:
    """Have the notebook show the value of a cell as mathematics."""
    from IPython.core.getipython import get_ipython

    if (shell := get_ipython()) and shell.display_formatter:
        plain = [int, str, tuple, list, set, dict, np.integer, np.bool_, np.ndarray]
        for kind in [*plain, galois.Poly, Code, Decoder]:
            shell.display_formatter.formatters["text/markdown"].for_type(kind, _output_or_none)


def _output_or_none(value: Any) -> str | None:
    """What cannot be typeset is left to the notebook."""
    return output(value) if _is_mathematics(value) else None


def _is_row_of_polynomials(value: Any) -> bool:
    return isinstance(value, tuple) and all(isinstance(entry, galois.Poly) for entry in value)


def _is_mathematics(value: Any) -> bool:
    if isinstance(value, dict):
        return all(map(_is_mathematics, value.values()))
    if isinstance(value, tuple | list | set):
        return all(map(_is_mathematics, value))
    if isinstance(value, np.ndarray):
        return value.ndim <= 2
    return isinstance(value, int | float | str | np.generic | galois.Poly | Code | Decoder)


def _terms(coefficients: ArrayLike) -> list[str]:
    terms = spell(coefficients, "x^{{{}}}").split(" + ")
    return terms if len(terms) <= _MOST_TERMS else [*terms[:4], r"\cdots", *terms[-4:]]


def _sum(terms: list[str]) -> str:
    pieces = [" + ".join(terms[start : start + 3]) for start in range(0, len(terms), 3)]
    return " ".join(f"${'{}+ ' * bool(i)}{piece}$" for i, piece in enumerate(pieces))


def _cut(entries: Sequence[Any], most: int) -> list[str]:
    return [tex(entry) for entry in entries[:most]] + [r"\cdots"] * (len(entries) > most)
