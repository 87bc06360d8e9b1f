"""Naming a short code in a parameter: ``BCH(15, 5)``, ``extended QR(23)`` or a generator matrix."""

import re
from collections.abc import Callable
from pathlib import Path

from longcodes.algebra.fields import Arithmetic, FieldLike, arithmetic
from longcodes.algebra.limits import excerpt, integer
from longcodes.algebra.polynomials import spell
from longcodes.classical.bch import BCHCode
from longcodes.classical.cyclic import CyclicCode
from longcodes.classical.linear_code import LinearCode
from longcodes.classical.parity_check import ParityCheckCode
from longcodes.classical.quadratic_residue import QuadraticResidueCode
from longcodes.classical.reed_solomon import ReedSolomonCode
from longcodes.classical.repetition import RepetitionCode
from longcodes.core.code import Code
from longcodes.exchange.files import code_in, read_code_file
from longcodes.exchange.saved import is_saved_code
from longcodes.matrix_product.reed_muller import ReedMullerCode
from longcodes.notation.matrices import MatrixLike, holds_parity_checks, plain_matrix
from longcodes.notation.text import plain_text
from longcodes.notation.writers import spell_matrix

SPELLINGS = (
    "BCH(length, distance), BCH(length, distance, offset), RM(order, variables), "
    "RS(length, dimension), QR(length), cyclic(length, polynomial), parity(length), "
    'repetition(length), one of these after "extended" or "binary", or a generator matrix'
)
_NAME = re.compile(r"((?:(?:extended|binary)\s+){0,2})([a-z]+)\s*\((.*)\)", re.I | re.S)
#: Words and perhaps their arguments, with nothing that could be the rows of a matrix.
_MEANT_AS_NAME = re.compile(r"[A-Za-z]{2}[\w -]*+(\([^\[\]\n]*|\([^\[\]]*\))?")
#: For each family: its constructor, and the numbers of integers that it takes.
_FAMILIES: dict[str, tuple[Callable[..., LinearCode], set[int]]] = {
    "BCH": (lambda q, length, distance, offset=1: BCHCode(length, distance, q, offset), {2, 3}),
    "RM": (lambda q, order, variables: ReedMullerCode(order, variables, q), {2}),
    "RS": (
        lambda q, length, k: ReedSolomonCode(
            range(integer(length, f"over GF({q}) the length", 1, q)), k, q
        ),
        {2},
    ),
    "QR": (lambda q, length: QuadraticResidueCode(length, q), {1}),
    "parity": (lambda q, length: ParityCheckCode(length, q), {1}),
    "repetition": (lambda q, length: RepetitionCode(length, q), {1}),
}


def named_code(name: MatrixLike, q: FieldLike = 2) -> LinearCode:
    """The code that a parameter names. A "binary" code is read over GF(q).

    >>> named_code("extended BCH(15, 5)")
    [16, 7, ≥6] extended BCH code over GF(2)
    """
    return read_code(arithmetic(q), name)[1]


def read_code(
    F: Arithmetic, value: MatrixLike, what: str = "the generator matrix"
) -> tuple[str, LinearCode]:
    """The standard spelling of a code, which is its name or else its matrix, and the code."""
    if isinstance(value, Path):
        value, what = read_code_file(value), str(value)
    if not isinstance(value, str):
        code: Code = LinearCode(plain_matrix(F, value, what), F.field)
    elif _MEANT_AS_NAME.fullmatch(text := plain_text(value).strip()):
        return _named(F, text)
    else:
        code = code_in(value, F.field, what)
    if not isinstance(code, LinearCode):
        raise ValueError(f"{what} must be a linear code, not the {code}")
    return _spelling(F, value, code), code


def _spelling(F: Arithmetic, value: MatrixLike, code: LinearCode) -> str:
    """A matrix keeps the rows that were given, dependent ones too, as a rerun has recorded it."""
    if isinstance(value, str) and (is_saved_code(value) or holds_parity_checks(F, value)):
        return spell_matrix(code._generator if code.dimension else F.zeros(1, code.length))
    return spell_matrix(plain_matrix(F, value))


def _named(F: Arithmetic, text: str) -> tuple[str, LinearCode]:
    unknown = ValueError(f"{excerpt(text)} names no code; write {SPELLINGS}")
    if not (match := _NAME.fullmatch(text)):
        raise unknown
    prefixes, arguments = sorted(set(match[1].lower().split())), match[3].split(",")
    q = 2 if "binary" in prefixes else F.order
    family = {name.lower(): name for name in (*_FAMILIES, "cyclic")}.get(match[2].lower())
    numbers = [int(part) for part in arguments if re.fullmatch(r"\s*-?[0-9]{1,18}\s*", part)]
    code: LinearCode
    if family == "cyclic" and len(arguments) == 2 and numbers:
        code = cyclic = CyclicCode(numbers[0], arguments[1].strip(), q)
        arguments = [str(cyclic.length), spell(cyclic._coefficients)]
    elif family in _FAMILIES and len(numbers) == len(arguments) in _FAMILIES[family][1]:
        code, arguments = _FAMILIES[family][0](q, *numbers), [str(number) for number in numbers]
    else:
        raise unknown
    code = code.extended() if "extended" in prefixes else code
    return " ".join([*prefixes, f"{family}({', '.join(arguments)})"]), code.over(F.order)
