"""What a printout says about its own field and size, which must be true of what is read."""

import re

from longcodes.algebra.fields import Arithmetic, arithmetic
from longcodes.algebra.polynomials import ring, spell
from longcodes.notation.elements import Elements
from longcodes.notation.expressions import Expression

_ORDER = re.compile(
    r"(?:\bGF ?\(|\bFiniteField\(|\border=|Finite Field (?:in \w+ )?of size |\bq ?= ?"
    r"|\bover F_?\{?|\d\]_\{?)\s*([0-9]{1,9})(?:\s*(?:\^|\*\*|,(?=\s*[0-9]+\)))\s*([0-9]{1,2}))?"
)
_GAP_ORDER = re.compile(r"\bZ\(([0-9]{1,9})(?:[\^,]([0-9]{1,2}))?\)")
#: A modulus as Sage takes it, or as an equation for its root.
_EQUATION = re.compile(
    r"modulus ?= ?([x0-9^*+ -]{1,200})|, (?:where )?([\w\\{}^*+ -]{1,200}) = 0\b"
)
#: A title, a variable or a command that says which of a code's two matrices follows.
_WHICH_MATRIX = re.compile(
    r"(?im)(?P<checks>^[^\w\n]*(?:the )?(?:parity[- ]?)?check matrix\b"
    r"|^[^\w#%\n]*(?:h(?:_\w{1,9}|_\{\w{1,9}\})?|parmat) ?:?=|^[^\w\n]*(?-i:H) ?:?="
    r"|check_?mat(?:rix)? ?\()"
    r"|^[^\w\n]*(?:the )?generator matrix\b|generator_?mat(?:rix)? ?\("
)
#: MATLAB names its modulus, which for GF(64) and some larger fields is not Conway's.
_MODULUS = re.compile(r"Primitive polynomial = [^(]{0,200}\(([0-9]{1,9}) decimal\)")
_CODE = re.compile(r"\[([0-9]{1,9}), ?([0-9]{1,9})[0-9,. ]{0,20}\].{0,200}Linear Code over")
_ARRAY = re.compile(r"^\s*([0-9]{1,9}) ?[x×] ?([0-9]{1,9}) (?:\w+ )?(?:array|matrix|Matrix)")


def require_stated_field(F: Arithmetic, text: str) -> None:
    """Refuse text that names another field. The prime field's integers mean the same in ``F``."""
    for base, exponent in _ORDER.findall(text):
        order = int(base) ** int(exponent or 1)
        if order not in (F.order, F.characteristic):
            raise ValueError(f"says that the field is GF({order}), but q is {F.order}")
    stated = _MODULUS.search(text)
    if stated and int(stated[1]) != sum(bit << i for i, bit in enumerate(F.modulus)):
        raise ValueError(
            f"names another modulus than that of {F} here; in Python, "
            f"give q=galois.GF({F.order}, irreducible_poly={stated[1]})"
        )


def require_stated_modulus(F: Arithmetic, text: str) -> None:
    """Refuse text whose heading gives the field another modulus, also in a comment."""
    for line in text[:2000].splitlines() if F.degree > 1 else ():
        if _ORDER.search(line) and (stated := _EQUATION.search(line)):
            spelled = re.sub(r"\\?[^\W\d]\w*", "x", stated[1] or stated[2])
            prime = arithmetic(F.characteristic)
            modulus = Expression(Elements(prime), spelled, in_x=True).read()
            if modulus != ring(prime)(F.modulus):
                spelled = spell(ring(prime).coefficients(modulus))
                raise ValueError(
                    f"the text names another modulus than that of {F} here; in Python, give "
                    f'q=galois.GF({F.order}, irreducible_poly="{spelled}")'
                )


def stated_order(text: str) -> int | None:
    """The order of the first field that the text names, or the largest of GAP's elements."""
    found = _ORDER.findall(text)[:1] or _GAP_ORDER.findall(text)
    return max((int(base) ** int(exponent or 1) for base, exponent in set(found)), default=None)


def says_parity_checks(text: str) -> bool:
    """Whether the last title, variable or command that names the matrix calls it the checks."""
    said = list(_WHICH_MATRIX.finditer(text[:2000]))
    return bool(said and said[-1]["checks"])


def stated_shape(title: str) -> tuple[int, int] | None:
    """The numbers of rows and columns in a title of Magma's, MATLAB's or Julia's."""
    if code := _CODE.search(title):
        return int(code[2]), int(code[1])
    array = _ARRAY.search(title)
    return (int(array[1]), int(array[2])) if array else None
