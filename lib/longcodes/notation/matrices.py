"""The one reader of matrices and vectors, from arrays, text and files."""

import re
from pathlib import Path
from typing import Any, Protocol

import galois
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Arithmetic, Array, FieldLike
from longcodes.algebra.limits import excerpt
from longcodes.algebra.symbols import implied_field, read_symbols
from longcodes.notation import sparse_formats
from longcodes.notation.elements import Elements
from longcodes.notation.entries import read_entries
from longcodes.notation.moduli import require_stated_modulus
from longcodes.notation.printed import read_printed
from longcodes.notation.statements import says_parity_checks, stated_order
from longcodes.notation.text import Line, LineError, numbered_lines, plain_text, read_text
from longcodes.notation.wrappers import without_inner_calls


class Sparse(Protocol):
    def toarray(self) -> Any: ...


MatrixLike = ArrayLike | Sparse | str | Path


def read_matrix(source: MatrixLike, q: FieldLike | None = None) -> galois.FieldArray:
    r"""A ``galois`` matrix from text (a ``str``), a file (a ``Path``), lists or an array.

    Text may be what NumPy, ``galois``, Sage, GAP, Magma or MATLAB printed, or LaTeX, CSV,
    MatrixMarket or alist. What is abridged or ambiguous raises ``ValueError``, with the line and
    the cause. Every constructor reads its matrices in this way.

    >>> import longcodes as lc
    >>> lc.read_matrix("[1 w w^2]\n[0 1 w + 1]", q=4).tolist()
    [[1, 2, 3], [0, 1, 3]]
    >>> try:
    ...     lc.read_matrix("[[1 0 ... 1]]", q=2)
    ... except ValueError as error:
    ...     print(str(error).split(";")[0])
    line 1 of the matrix is abridged, and omits entries
    """
    F = field_of(source, q)
    return F.public(plain_matrix(F, source))


def field_of(source: MatrixLike, q: FieldLike | None) -> Arithmetic:
    """The field that ``q`` names, that a ``galois`` array carries, or that a text states."""
    if q is None and isinstance(source, str | Path):
        q = stated_order(read_text(source) if isinstance(source, Path) else source)
    return implied_field(source, q)


def plain_matrix(F: Arithmetic, value: MatrixLike, what: str = "the matrix") -> Array:
    """A new plain matrix."""
    matrix = _symbols(F, value, what, vector=False)
    if matrix.ndim != 2 or matrix.shape[1] == 0:
        raise ValueError(
            f'{what} must be a list of rows, as in [[1, 1], [0, 1]] or "1 1; 0 1", '
            f"not an array of shape {matrix.shape}"
        )
    return matrix.copy()


def plain_vector(F: Arithmetic, value: MatrixLike, what: str) -> Array:
    """A new plain vector from a list, an array, or one row of text."""
    vectors = _symbols(F, value if isinstance(value, str | Path) else [value], what, vector=True)
    if vectors.ndim != 2 or len(vectors) != 1:
        raise ValueError(f"{what} must be one row of symbols, as in [1, 0, 1]")
    vector: Array = vectors[0].copy()
    return vector


def holds_parity_checks(F: Arithmetic, text: str) -> bool:
    """Whether the text says so, or is an alist: the format in which checks are passed around."""
    return says_parity_checks(text) or sparse_formats.is_alist(F, numbered_lines(text))


def _symbols(F: Arithmetic, value: Any, what: str, *, vector: bool) -> Array:
    if isinstance(value, Path):
        value, what = read_text(value), str(value)
    try:
        if isinstance(value, str):
            return _of_text(F, value, what, vector=vector)
        if _has_names(value):
            rows = [plain_text(", ".join(map(str, row))) for row in value]
            return read_entries(Elements(F), [Line(*row) for row in enumerate(rows, 1)])
    except LineError as error:
        raise error.of(what) from None
    return read_symbols(F, value, what, signed=True)


def _of_text(F: Arithmetic, text: str, what: str, *, vector: bool) -> Array:
    require_stated_modulus(F, text)
    if re.search(r"(?m)^# type: sparse", text):
        raise ValueError(f"{what} is in Octave's sparse format; save full(G) instead")
    lines = numbered_lines(without_inner_calls(F, text))
    if sparse_formats.is_matrix_market(lines):
        return sparse_formats.read_matrix_market(F, lines)
    if sparse_formats.is_alist(F, lines):
        return sparse_formats.read_alist(F, lines)
    matrix = read_printed(F, lines, vector=vector)
    if not matrix.size:
        raise ValueError(
            f'{what} must be a list of rows, as in "1 1; 0 1", but {excerpt(text)} holds no rows'
            + "; for a file, give a pathlib.Path" * bool(re.fullmatch(r".+\.[a-z]{3,5}", text))
        )
    return matrix


def _has_names(value: object) -> bool:
    """Whether nested lists name some elements, as YAML's ``[[1, w], [0, 1]]`` does."""
    if not isinstance(value, list | tuple) or not all(isinstance(r, list | tuple) for r in value):
        return False
    texts = [entry for row in value for entry in row if type(entry) is not int]
    plain = all(isinstance(text, str) and not set(text) & set(",;&") for text in texts)
    return plain and any(not text.isdigit() for text in texts)
