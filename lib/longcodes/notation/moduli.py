"""The modulus that a heading gives its field, which must be that of the field in use."""

import contextlib
import re
from collections.abc import Iterator

from longcodes.algebra.fields import Arithmetic, arithmetic
from longcodes.algebra.polynomials import Polynomial, ring, spell
from longcodes.notation.elements import USUAL_NAME, Elements
from longcodes.notation.expressions import Expression
from longcodes.notation.statements import names_a_field
from longcodes.notation.text import plain_text

#: Beside the name of a field: a modulus as Sage takes it, or as an equation for its root.
_DECLARED = re.compile(
    r"modulus ?= ?([x0-9^*+ -]{1,200})|, (?:where )?([\w\\{}^*+ -]{1,200}) = 0\b"
)
_NAME = rf"(?:{USUAL_NAME}|[^\W\d])(?![^\W\d])"
_TERM = rf"(?:[0-9]{{1,7}} ?\*? ?)?{_NAME}(?:(?:\^|\*\*)\{{?[0-9]{{1,2}}\}}?)?|[0-9]{{1,7}}"
_SUM = rf"(?<![\w^])((?:- ?)?(?>{_TERM})(?: ?[-+] ?(?>{_TERM})){{0,24}}+)"
_EQUATION = re.compile(rf"{_SUM} ?= ?{_SUM}")
_CALLED = r"(?i:modulus|root of|(?:irreducible|primitive|defining|field)[ _]poly(?:nomial)?)"
_LINK = r"""(?: is|[ :=("'<]|\w\(\w\) ?=){0,8}"""


def require_stated_modulus(F: Arithmetic, text: str) -> None:
    """Refuse text whose heading gives the field another modulus, also in a comment."""
    prime = ring(arithmetic(F.characteristic))
    for line in plain_text(text[:2000]).splitlines() if F.degree > 1 else ():
        for modulus in _moduli(F, line):
            if modulus != prime(F.modulus):
                spelled = spell(prime.coefficients(modulus))
                raise ValueError(
                    f"the text names another modulus than that of {F} here; in Python, give "
                    f'q=galois.GF({F.order}, irreducible_poly="{spelled}")'
                )


def _moduli(F: Arithmetic, line: str) -> Iterator[Polynomial]:
    """In looser wordings, a polynomial counts only if it could define the field."""
    if names_a_field(line) and (declared := _DECLARED.search(line)):
        yield _read(F, declared[1] or declared[2])
    quotient = rf"\D{F.characteristic}[)}}]?\[\w\] ?/|ext ?<[^|]{{1,40}}\|"
    texts = [f"{left} - ({right})" for left, right in _EQUATION.findall(line)]
    for text in texts + re.findall(rf"(?:{_CALLED}|{quotient}){_LINK}{_SUM}", line):
        with contextlib.suppress(ValueError):
            polynomial, names = _read(F, text), set(re.findall(_NAME, text))
            if len(names) == 1 and polynomial.degree() == F.degree and polynomial.is_irreducible():
                yield polynomial.monic()


def _read(F: Arithmetic, text: str) -> Polynomial:
    in_x = re.sub(rf"{_NAME}|\\?[^\W\d]\w*", "x", text)
    return Expression(Elements(arithmetic(F.characteristic)), in_x, in_x=True).read()
