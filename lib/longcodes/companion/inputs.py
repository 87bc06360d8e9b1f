"""Codes from a chapter's parameters, with a drawn value for each default that no longer fits."""

import contextlib
import math
from collections.abc import Sequence
from typing import Any

import galois
import numpy as np

from longcodes.algebra.cyclotomic import cyclotomic_cosets
from longcodes.algebra.fields import arithmetic
from longcodes.algebra.limits import FIELD_ORDER, LimitError
from longcodes.algebra.polynomials import ring
from longcodes.algebra.randomness import Stream, random_symbols
from longcodes.classical.bch import BCHCode
from longcodes.classical.cyclic import CyclicCode
from longcodes.classical.linear_code import LinearCode
from longcodes.companion.chapter import Chapter
from longcodes.companion.draws import random_generators, random_matrix
from longcodes.core.decoder import HypothesisError
from longcodes.exchange.names import named_code
from longcodes.matrix_product.code import MatrixProductCode
from longcodes.matrix_product.matrices import nonsingular_by_columns
from longcodes.notation.matrices import plain_matrix
from longcodes.notation.writers import spell_matrix
from longcodes.quasi_cyclic.burst import burst_decoder
from longcodes.quasi_cyclic.code import QuasiCyclicCode


def easy_length(q: int, least: int, most: int) -> int:
    """The first length prime to q in a range whose splitting field is smallest."""
    lengths = [n for n in range(least, most + 1) if math.gcd(n, q) == 1]
    return min(lengths, key=lambda n: max(map(len, cyclotomic_cosets(q, n))))


def matrix_with_rows(chapter: Chapter, q: int, rows: int | None) -> galois.FieldArray:
    """The parameter ``matrix``. ``rows`` is the number of components, if they were changed."""
    F, wanted = arithmetic(q), rows or min(q, 3)

    def build(text: str) -> galois.FieldArray:
        matrix = plain_matrix(F, text)
        if rows not in (None, len(matrix)):
            raise ValueError(f"it needs a row for each of {rows} components, but has {len(matrix)}")
        return F.public(matrix)

    def draw(_: Stream) -> str:
        if wanted > q:
            return spell_matrix(np.triu(np.ones((wanted, wanted), int)))
        return spell_matrix(nonsingular_by_columns(wanted, wanted, q))

    return chapter.given("matrix", build, draw, made_for=["q"])


def matrix_product(chapter: Chapter) -> MatrixProductCode:
    """The code of the parameters ``q``, ``components`` and ``matrix``. Drawn codes are nested."""
    q, own = chapter.value("q"), not chapter.unchanged("components")
    A = matrix_with_rows(chapter, q, len(chapter.value("components")) if own else None)

    def draw(stream: Stream) -> list[galois.FieldArray]:
        rows = random_matrix(q, len(A) + 1, 2 * len(A) + 2, stream)
        return [rows[: len(rows) - i] for i in range(len(A))]

    def build(names: list[str]) -> MatrixProductCode:
        return MatrixProductCode([named_code(name, q) for name in names], A)

    return chapter.given("components", build, draw, made_for=["q"])


def cyclic_matrix_product(chapter: Chapter, distances: Any) -> MatrixProductCode:
    """The code of the parameters ``q``, ``length``, ``polynomials`` and ``matrix``.

    Drawn components are BCH codes of the designed distances ``distances(s, l)``.
    """
    q, own = chapter.value("q"), not chapter.unchanged("polynomials")
    A = matrix_with_rows(chapter, q, len(chapter.value("polynomials")) if own else None)
    m = chapter.given("length", int, lambda _: easy_length(q, 15, 31), [] if own else ["q"])

    def draw(stream: Stream) -> Sequence[galois.Poly]:
        return nested_generators(q, m, distances(*A.shape), stream)

    def build(polynomials: list[str]) -> MatrixProductCode:
        code = MatrixProductCode([CyclicCode(m, f, q) for f in polynomials], A)
        if code.dimension == 0:
            raise ValueError("every component is the zero code")
        return code

    return chapter.given("polynomials", build, draw, made_for=["q", "length"])


def nested_generators(q: int, m: int, designs: Sequence[int], stream: Stream) -> list[galois.Poly]:
    """Those of nested cyclic codes: BCH codes of these designed distances, if there are any."""
    if math.gcd(m, q) > 1:  # take ever more factors of x^m - 1
        R, s = ring(arithmetic(q)), len(designs)
        factors = [f for f, power in R.factors(R.cycle(m)) for _ in range(power)]
        counts = (len(factors) * i // (s + 1) for i in range(1, s + 1))
        return [R.public(math.prod(factors[:count], start=R.one)) for count in counts]
    offset, designs = 1 if stream.randint(2) else 0, [min(d, m) for d in designs]
    codes = [BCHCode(m, d, q, offset) for d in designs]
    codes = codes if codes[-1].dimension else [BCHCode(m, d, q) for d in designs]
    return [code.generator_polynomial for code in codes]


def cyclic_components(chapter: Chapter) -> list[CyclicCode]:
    """The codes of the parameters ``q``, ``length`` and ``polynomials``."""
    q, own = chapter.value("q"), not chapter.unchanged("polynomials")
    m = chapter.given("length", int, lambda _: easy_length(q, 11, 17), [] if own else ["q"])

    def build(polynomials: list[str]) -> list[CyclicCode]:
        if not (codes := [CyclicCode(m, f, q) for f in polynomials])[0].dimension:
            raise ValueError("the first component is the zero code")
        return codes

    def draw(stream: Stream) -> Sequence[galois.Poly]:
        return nested_generators(q, m, [max(2, m // 3), m], stream)

    return chapter.given("polynomials", build, draw, made_for=["q", "length"])


def quasi_cyclic(chapter: Chapter) -> QuasiCyclicCode:
    """The code of the parameters ``q``, ``m`` and ``generators``.

    A drawn code has index 2, and the zeros of a BCH code so that its bounds are not trivial.
    """
    q, own = chapter.value("q"), not chapter.unchanged("generators")
    m = chapter.given("m", int, lambda _: easy_length(q, 13, 21), [] if own else ["q"])

    def draw(stream: Stream) -> list[list[galois.Poly]]:
        F = arithmetic(q)
        R = ring(F)
        g = R(BCHCode(m, min(4, m), q)._coefficients) if math.gcd(m, q) == 1 else R.one
        rest = R.factors(R.cycle(m) // g)
        extra = rest[stream.randint(len(rest))][0]
        rows = [[g, g * R(random_symbols(F, stream, m)) % R.cycle(m)], [R.zero, g * extra]]
        return [[R.public(entry) for entry in row] for row in rows]

    def build(rows: list[list[str]]) -> QuasiCyclicCode:
        if not (code := QuasiCyclicCode(rows, m, q)).dimension:
            raise ValueError(f"they generate the zero code modulo x^{m} - 1")
        return code

    return chapter.given("generators", build, draw, made_for=["q", "m"])


def cyclic_column(chapter: Chapter, row_code: QuasiCyclicCode) -> CyclicCode:
    """The code of the parameters ``column_length`` and ``column_polynomial``.

    A default that would need too large a field gives way to a smaller one, or to length 1.
    """
    q, m = chapter.value("q"), row_code.m

    def field_order(n: int) -> int:
        return int(q ** max(map(len, cyclotomic_cosets(q, n * m)))) if math.gcd(m, q) == 1 else q

    def length(n: int) -> int:
        if math.gcd(n, m * q) > 1:
            raise ValueError(f"{n} must be prime to m = {m} and to q = {q}")
        is_default = chapter.unchanged("column_length", "column_polynomial")
        if is_default and field_order(n) > FIELD_ORDER.value:
            raise ValueError("its field is too large")
        return n

    def least_field(_: Stream) -> int:
        lengths = [n for n in range(2, 24) if math.gcd(n, q * row_code.length) == 1][:3]
        n = min(lengths, key=field_order)
        return n if field_order(n) <= FIELD_ORDER.value else 1

    def column(polynomial: str) -> CyclicCode:
        if not (code := CyclicCode(n, polynomial, q)).dimension:
            raise ValueError("it generates the zero code")
        return code

    n = chapter.given("column_length", length, least_field)
    return chapter.given("column_polynomial", column, lambda _: "x - 1" if n > 1 else "1")


def burst_column(chapter: Chapter, row_code: QuasiCyclicCode) -> CyclicCode:
    """The same; but if the user chose none and it corrects no burst, the best small one."""
    column = cyclic_column(chapter, row_code)
    if chapter.is_chosen("column_length", "column_polynomial"):
        return column
    try:
        row_code.burst_decoder(column)
    except (HypothesisError, LimitError):
        with contextlib.suppress(HypothesisError, LimitError):
            column = burst_decoder(row_code).bound.column_code
            chapter.replace("column_length", column.length)
            chapter.replace("column_polynomial", column.generator_polynomial)
    return column


def own_code(chapter: Chapter) -> LinearCode:
    """The code of the parameters ``q``, ``m`` and ``code``."""
    q, m = chapter.value("q"), chapter.value("m")

    def build(value: Any) -> LinearCode:
        if not (code := QuasiCyclicCode(value, m, q) if m else named_code(value, q)).dimension:
            raise ValueError("it is the zero code, which has no word to weigh")
        return code

    return chapter.given("code", build, lambda stream: random_generators(q, 2, m, stream), ["m"])
