"""What the names and numbers in a text mean as elements of a field."""

import re
from decimal import Decimal

from longcodes.algebra.extensions import from_conway
from longcodes.algebra.fields import Arithmetic, arithmetic
from longcodes.algebra.limits import excerpt

_NUMBER = re.compile(r"[-+]?(0|[1-9][0-9]{0,17})(\.[0-9]{0,20})?([eE][-+]?[01]?[0-9])?")
_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "zeta": "ζ", "theta": "θ", "omega": "ω"}
#: GAP's generator of a field, such as Z(4), Z(2^2) or Z(2,17).
GAP_ROOT = r"Z\([0-9]{1,9}(?:[\^,][0-9]{1,2})?\)"
#: The names that systems give to a root of the modulus. These may stand beside x.
USUAL_NAME = (
    rf"{GAP_ROOT}|\\?(?:{'|'.join(_GREEK)})|z_\{{[0-9]{{1,2}}\}}|z_?[0-9]{{1,2}}"
    r"|(?:\$|[A-WYZ][A-Z]?[0-9]{0,4})\.1|[awzα-ω]"
)
#: In a matrix any letter will do, except x and those that pass for 0 and 1.
ANY_NAME = rf"{USUAL_NAME}|[b-km-np-vy]"


def whole_number(text: str) -> int | None:
    """An integer, also as 2.0 or 1.2e+01. A leading zero may mean symbols that ran together."""
    number = Decimal(text) if _NUMBER.fullmatch(text) else None
    return int(number) if number is not None and number == number.to_integral_value() else None


class Elements:
    """The elements of one matrix or polynomial, which must all be written in one way.

    Over GF(4) the integer 2 is ω to ``galois`` and 0 to every system that names ω. So a text
    may use a name or the integers from p up, but not both; and it may use one name only.
    """

    def __init__(self, F: Arithmetic) -> None:
        self.F = F
        self.defined: dict[str, int] = {}
        self._name = ""
        self._integer = 0

    def integer(self, value: int) -> int:
        if value >= self.F.characteristic:
            self._integer = value
            self._require_one_way()
        return value

    def named(self, name: str) -> int:
        F, name = self.F, _GREEK.get(name.lstrip("\\"), name)
        if name.startswith("Z("):
            base, exponent, *_ = (*map(int, re.findall("[0-9]+", name)), 1)
            return self.generator(base**exponent, name)
        if name in self.defined:
            value = self.defined[name]
        elif F.degree == 1:
            powers = ' If galois printed powers, use its "int" form.' * (name == "α")
            raise ValueError(f"{excerpt(name)} is no element of {F}; is q the right order?{powers}")
        elif (sage := re.fullmatch(r"z\D*([0-9]+)\D*", name)) and int(sage[1]) != F.degree:
            value = self.generator(F.characteristic ** int(sage[1]), name)
        elif name == "α" and F.primitive != F.characteristic:
            raise ValueError(
                f"α could be the root of the modulus or, as galois prints it, the primitive "
                f"element {F.primitive} of this {F}; write integers, or w for the root"
            )
        else:
            value = F.characteristic
        if self._name not in ("", name):
            raise ValueError(f"both {self._name} and {name} are used; give the root one name")
        self._name = name
        self._require_one_way()
        return value

    def generator(self, order: int, name: str) -> int:
        """The root of Conway's polynomial for a subfield, which GAP calls Z(order)."""
        F = self.F
        if not is_subfield(order, F):
            raise ValueError(f"{name} is no element of {F}; is q the right order?")
        conway = arithmetic(F.order)
        return int(from_conway(F)[conway.power(conway.primitive, (F.order - 1) // (order - 1))])

    def _require_one_way(self) -> None:
        if self._name and self._integer:
            raise ValueError(
                f"beside {self._name}, the integer {self._integer} could be an element's number "
                f"or a multiple of 1; write every element of {self.F} in one way"
            )


def is_subfield(order: int, F: Arithmetic) -> bool:
    return any(F.characteristic**e == order for e in range(1, F.degree + 1) if F.degree % e == 0)
