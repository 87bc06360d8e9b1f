"""The sizes past which work is refused. An environment variable raises each of them."""

import math
import os
from dataclasses import dataclass
from numbers import Integral, Real


class LimitError(ValueError):
    """The work that was asked for is past a stated limit. The message says how to raise it.

    >>> import longcodes as lc
    >>> try:
    ...     lc.RepetitionCode(10**6)
    ... except lc.LimitError as error:
    ...     print(str(error).split(";")[0])
    a length of 1,000,000 is past the limit of 65,536
    """


@dataclass(frozen=True)
class Limit:
    variable: str
    default: int

    @property
    def value(self) -> int:
        text = os.environ.get(self.variable)
        if text is None:
            return self.default
        try:
            return int(float(text))
        except (ValueError, OverflowError):
            raise ValueError(f"{self.variable} must be a number, not {excerpt(text)}") from None

    @property
    def advice(self) -> str:
        return (
            f"the limit of {magnitude(self.value)}; "
            f"set the environment variable {self.variable} to raise it"
        )

    def check(self, size: int, what: str) -> None:
        """Refuse ``size`` if it is too large. ``what`` has ``{}`` where the size belongs."""
        if size > self.value:
            raise LimitError(f"{what.replace('{}', magnitude(size))} is past {self.advice}")


FIELD_ORDER = Limit("LONGCODES_MAX_FIELD_ORDER", 2**22)
LENGTH = Limit("LONGCODES_MAX_LENGTH", 2**16)
MATRIX_ENTRIES = Limit("LONGCODES_MAX_MATRIX_ENTRIES", 2**26)
SEARCH = Limit("LONGCODES_MAX_SEARCH", 10**12)
CANDIDATES = Limit("LONGCODES_MAX_CANDIDATES", 10**7)
SUBSETS = Limit("LONGCODES_MAX_SUBSETS", 10**4)


def magnitude(number: int) -> str:
    """A count that fits in a message, however large it is."""
    if abs(number) < 10**15:
        return f"{number:,}"
    return f"about {'-' * (number < 0)}10^{round(math.log10(abs(number)))}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def excerpt(value: object) -> str:
    """A value as an error message quotes it."""
    if isinstance(value, Integral) and abs(int(value)) >= 10**15:
        return magnitude(int(value))
    text = repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= 80 else text[:77] + "..."


def integer(value: object, name: str, least: int | None = None, most: int | None = None) -> int:
    """``value`` as an ``int``, or a ``ValueError`` that states the rule for ``name``."""
    if isinstance(value, Integral) and not isinstance(value, bool):
        number = int(value)
        if (least is None or least <= number) and (most is None or number <= most):
            return number
    rule = f" of at least {least}" if most is None else f" from {least} to {most}"
    raise ValueError(f"{name} must be an integer{rule * (least is not None)}, not {excerpt(value)}")


def code_length(value: object, name: str = "the length") -> int:
    length = integer(value, name, 1)
    LENGTH.check(length, "a length of {}")
    return length


def matrix_shape(rows: int, columns: int) -> None:
    LENGTH.check(columns, "a length of {}")
    MATRIX_ENTRIES.check(rows * columns, "a matrix of {} entries")


def probability(value: object, name: str) -> float:
    if isinstance(value, Real) and not isinstance(value, bool) and 0 <= float(value) <= 1:
        return float(value)
    raise ValueError(f"{name} must be a number from 0 to 1, not {excerpt(value)}")
