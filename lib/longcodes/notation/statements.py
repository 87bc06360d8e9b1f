"""What a printout says about its own field and size, which must be true of what is read."""

import re

from longcodes.algebra.fields import Arithmetic

_ORDER = re.compile(
    r"(?:\bGF ?\(|\bFiniteField\(|\border=|Finite Field (?:in \w+ )?of size |\bq ?= ?"
    r"|\bover F_?\{?|\d\]_\{?)\s*([0-9]{1,9})(?:\s*(?:\^|\*\*|,(?=\s*[0-9]+\)))\s*([0-9]{1,2}))?"
)
_RING = re.compile(
    r"(?:\b(?:IntegerRing|Integers|IntegerModRing|Zmod|ZmodnZ)\(|[Ii]ntegers mod(?:ulo)? "
    r"|\bover (?:the ring )?(?:Z|\\mathbb ?\{?Z\}?)[_/]?\{?)([0-9]{1,9})"
)
_GAP_ORDER = re.compile(r"\bZ\(([0-9]{1,9})(?:[\^,]([0-9]{1,2}))?\)")
_H = r"(?-i:(?:\\\w{1,9}\{H\}|H)(?:_?[xzXZ0-9]|_\{\w{1,9}\})?)"
#: A title, a variable or a command that says which of a code's two matrices follows.
_WHICH_MATRIX = re.compile(
    r"(?im)(?P<checks>^[^\w\n]*(?:the )?(?:parity[- ]?)?check matrix\b"
    r"|^[^\w#%\n]*(?:h(?:_\w{1,9}|_\{\w{1,9}\})?|parmat) ?:?=(?!.*\bx\b)"
    rf"|^(?:[^\w\n]*|sage: |gap> )(?:(?:print|display)\()?{_H}(?: ?:?=(?!.*\bx\b)|\)?[:;]? *$)"
    # In a title that does not speak of the generator, the name may also come last.
    rf"|^(?![#%]|.*generator)(?:.*(?:check matrix|parity checks|(?:matrix|[:,]) {_H})|{_H} matrix)"
    r"[ :=]*$"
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
    for size in map(int, _RING.findall(text)):
        if size != F.characteristic:
            raise ValueError(f"says that the entries are integers modulo {size}, not in {F}")
    stated = _MODULUS.search(text)
    if stated and int(stated[1]) != sum(bit << i for i, bit in enumerate(F.modulus)):
        raise ValueError(
            f"names another modulus than that of {F} here; in Python, "
            f"give q=galois.GF({F.order}, irreducible_poly={stated[1]})"
        )


def names_a_field(line: str) -> bool:
    return bool(_ORDER.search(line))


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
