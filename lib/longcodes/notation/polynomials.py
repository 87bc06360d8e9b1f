"""Reading one polynomial."""

import re
from numbers import Integral
from pathlib import Path

import galois

from longcodes.algebra.fields import Arithmetic
from longcodes.algebra.limits import LENGTH, LimitError, excerpt
from longcodes.algebra.polynomials import Polynomial, ring
from longcodes.algebra.symbols import implied_field, require_field
from longcodes.notation.elements import USUAL_NAME, Elements
from longcodes.notation.expressions import Expression
from longcodes.notation.moduli import require_stated_modulus
from longcodes.notation.statements import require_stated_field
from longcodes.notation.text import numbered_lines, read_text

PolynomialLike = str | int | galois.Poly | Path
_EXAMPLE = '"x^3 + 2x + 1"'
_COEFFICIENTS = re.compile(r"[\[(]?\s*+-?\d++([\s,]++-?\d++)++\s*+[\])]?|\[\s*+\d*+\s*+\]")
_LABEL = re.compile(r"\A\$?[A-WYZa-wyz][\w{},]{0,12}(\([xX]\))? ?:?=")
_GALOIS = re.compile(r"Poly\((.*), (GF\(.*\))\)")


def read_polynomial(F: Arithmetic, value: object, what: str = "the polynomial") -> Polynomial:
    """A polynomial over ``F`` from text, a file, a constant or a ``galois.Poly``.

    >>> from longcodes.algebra.fields import arithmetic
    >>> F = arithmetic(3)
    >>> ring(F).coefficients(read_polynomial(F, "(x - 1)(X² + 1)")).tolist()
    [2, 1, 2, 1]
    """
    if isinstance(value, galois.Poly):
        require_field(F, implied_field(value, None), what)
        LENGTH.check(value.degree, "a polynomial of degree {}")
        return ring(F)(value.coeffs[::-1].tolist())
    if isinstance(value, Path):
        value, what = read_text(value), f"{what} in {value},"
    if isinstance(value, Integral) and not isinstance(value, bool) and abs(int(value)) < 10**18:
        if 0 <= int(value) < F.characteristic:  # the many zeros and ones of a matrix need no parser
            return ring(F)([int(value)])
        value = str(value)
    if isinstance(value, str) and not _COEFFICIENTS.fullmatch(value.strip()):
        try:
            return _of_text(F, value)
        except LimitError:
            raise
        except ValueError as error:
            advice = f"; write it as in {_EXAMPLE}" * str(error).startswith("expected")
            if re.fullmatch("[0-9]{2,}", value.strip()):
                advice = "; for a string of coefficients write asc(…) or desc(…), naming its order"
            raise ValueError(f"cannot read {what} {excerpt(value)}: {error}{advice}") from None
    if hasattr(value, "__len__"):
        raise ValueError(
            f"{what} is a list of coefficients, {excerpt(value)}, which could run in either "
            f"order; write it with powers of x, as in {_EXAMPLE}, or inside asc(…) or desc(…)"
        )
    raise ValueError(f"{what} must be text such as {_EXAMPLE}, not {excerpt(value)}")


def _of_text(F: Arithmetic, text: str) -> Polynomial:
    require_stated_modulus(F, text)
    text = " ".join(line.text.strip() for line in numbered_lines(text))
    text = _LABEL.sub("", text).strip()
    text = text.rstrip(";") if text.endswith(";") else text.removesuffix(".")
    if printed := _GALOIS.fullmatch(text):
        require_stated_field(F, printed[2])
        text = printed[1]
        if re.search(r"\([^()x]*+x", text):
            raise ValueError("galois wrote its coefficients in x too; print them as integers")
    polynomial = Expression(Elements(F), text, in_x=True).read()
    # No system prints an element as z^3 + z + 1 in GF(4); a person who does means a polynomial.
    if "x" not in text.lower() and re.search(r"\S ?[-+]", text):
        for name, exponent in re.findall(rf"({USUAL_NAME})(?:\^|\*\*)[{{(]?([0-9]+)", text):
            if int(exponent) >= F.degree and not name.startswith("Z("):
                raise ValueError(f"{name} is an element of {F} here; the variable is x")
    return polynomial
