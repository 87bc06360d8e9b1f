"""What a printout says about its own field and size, which must be true of what is read."""

import re

from longcodes.algebra.fields import Arithmetic

_ORDER = re.compile(
    r"(?:\bGF ?\(|\bFiniteField\(|\border=|Finite Field (?:in \w+ )?of size )"
    r"\s*([0-9]{1,9})(?:\s*(?:\^|\*\*|,)\s*([0-9]{1,2}))?"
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


def stated_order(text: str) -> int | None:
    """The order of the first field that the text names."""
    stated = _ORDER.search(text)
    return int(stated[1]) ** int(stated[2] or 1) if stated else None


def stated_shape(title: str) -> tuple[int, int] | None:
    """The numbers of rows and columns in a title of Magma's, MATLAB's or Julia's."""
    if code := _CODE.search(title):
        return int(code[2]), int(code[1])
    array = _ARRAY.search(title)
    return (int(array[1]), int(array[2])) if array else None
