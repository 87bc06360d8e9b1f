"""Sums of products of powers, as papers and programs spell them. Nothing is run as code."""

import re
from typing import NoReturn

from longcodes.algebra.limits import LENGTH, excerpt
from longcodes.algebra.polynomials import Polynomial, ring
from longcodes.notation.elements import ANY_NAME, USUAL_NAME, Elements

_DEEPEST = 50
_CLOSING = {"(": ")", "{": "}"}
_PACKED = r"0b[01]+(?![0-9])|0o[0-7]+(?![0-9])|0x[0-9a-fA-F]+"
_LISTED = r"(?:asc|desc)\([0-9,\s]*\)"
_CONJUGATE = re.compile(
    r"\\(?:bar|overline) ?(?:\{(\\omega|[wω])\}|(\\omega|[wω]))|([wω])[\u0304\u0305]"
)


class Expression:
    """Recursive descent through one polynomial in x or, without ``in_x``, one element."""

    def __init__(self, elements: Elements, text: str, *, in_x: bool) -> None:
        self.elements, self.F, self.ring = elements, elements.F, ring(elements.F)
        self.in_x, self.names = in_x, re.compile(USUAL_NAME if in_x else ANY_NAME)
        if self.F.order == 4:
            text = _CONJUGATE.sub(lambda match: f"({match[match.lastindex or 0]}^2)", text)
        text = re.sub("\\\\cdot|\\\\times|[\u00b7\u22c5\u00d7]", "*", text.replace("**", "^"))
        text = re.sub(r"\\left|\\right|\\[,;! ]|\$(?!\.1)", " ", text)
        text = re.sub(r"x_1(?![0-9])|X", "x", text)
        token = rf"{_PACKED}|{_LISTED}|\\d?frac|{self.names.pattern}|[0-9]+|\S"
        self.tokens = ["", *reversed(re.findall(token, text))]

    def read(self) -> Polynomial:
        polynomial = self._sum(0)
        if self.tokens[-1]:
            self._expected("+, - or the end")
        return polynomial

    def _sum(self, depth: int) -> Polynomial:
        total, sign = self.ring.zero, self._take("+", "-") or "+"
        while sign:
            term = self._product(depth)
            total = total + term if sign == "+" else total - term
            sign = self._take("+", "-")
        return total

    def _product(self, depth: int) -> Polynomial:
        product = self._power(depth)
        while True:
            if self._take("/"):
                product = self._quotient(product, self._power(depth))
                if self._factor_follows():
                    raise ValueError("it is unclear where the divisor ends; put it in brackets")
            elif self._take("*") or self._factor_follows():
                factor = self._power(depth)
                LENGTH.check(product.degree() + factor.degree(), "a polynomial of degree {}")
                product *= factor
            else:
                return product

    def _factor_follows(self) -> bool:
        # A number needs its "*": "x2" is more likely a lost exponent than a product.
        return self.tokens[-1] in ("x", "(") or bool(self.names.fullmatch(self.tokens[-1]))

    def _quotient(self, dividend: Polynomial, divisor: Polynomial) -> Polynomial:
        if divisor.is_zero():
            raise ValueError(f"it divides by zero over {self.F}")
        quotient, remainder = divmod(dividend, divisor)
        if not remainder.is_zero():
            raise ValueError(f"the division is not exact over {self.F}: it leaves a remainder")
        return quotient

    def _power(self, depth: int) -> Polynomial:
        base = self._atom(depth)
        if not self._take("^"):
            return base
        opening = self._take(*_CLOSING)
        exponent = self._number("an exponent of 0 or more")
        if opening and not self._take(_CLOSING[opening]):
            self._expected("a closing bracket")
        LENGTH.check(base.degree() * exponent, "a polynomial of degree {}")
        if base.degree() < 1:
            return self.ring(self.F.power(self.ring.coefficients(base, 1), exponent))
        return self.ring.monomial(exponent) if base.is_gen() else base**exponent

    def _atom(self, depth: int) -> Polynomial:
        if self.in_x and self._take("x"):
            return self.ring.monomial(1)
        if self._take(r"\frac", r"\dfrac"):
            return self._quotient(self._bracketed(depth), self._bracketed(depth))
        if self.tokens[-1] in _CLOSING:
            return self._bracketed(depth)
        if self.names.fullmatch(self.tokens[-1]):
            return self.ring([self.elements.named(self.tokens.pop())])
        if self.in_x and re.fullmatch(f"{_PACKED}|{_LISTED}", self.tokens[-1]):
            return self._coefficients(self._digits(self.tokens.pop()))
        return self._coefficients([self._number("x, " * self.in_x + "a number or a bracket")])

    def _bracketed(self, depth: int) -> Polynomial:
        if depth == _DEEPEST:
            raise ValueError(f"it has brackets more than {_DEEPEST} deep")
        opening = self._take(*_CLOSING) or self._expected("a bracket")
        inner = self._sum(depth + 1)
        if not self._take(_CLOSING[opening]):
            self._expected("a closing bracket")
        return inner

    def _digits(self, token: str) -> list[int]:
        """The coefficients, lowest first, of ``0o13``, ``asc(2101)`` or ``desc(1, 0, 12)``."""
        if token[0] == "0":
            if self.F.order != 2:
                raise ValueError(f"{token[:2]} spells a polynomial over GF(2), not {self.F}")
            return [int(bit) for bit in reversed(f"{int(token, 0):b}")]
        digits = re.findall("[0-9]+", token)
        if len(digits) == 1 and self.F.order <= 10:
            digits = list(digits[0])
        elif len(digits) == 1 and len(digits[0]) > 1:
            raise ValueError(f"over {self.F} the coefficients need commas between them")
        if not digits or max(map(len, digits)) > 18:
            raise ValueError(f"{excerpt(token)} lists no coefficients")
        return [int(digit) for digit in (digits if token[0] == "a" else digits[::-1])]

    def _coefficients(self, values: list[int]) -> Polynomial:
        LENGTH.check(len(values) - 1, "a polynomial of degree {}")
        if max(values) >= self.F.order:
            raise ValueError(
                f"it has the coefficient {max(values)}, which is not in {self.F}: "
                f"its elements are the integers 0 to {self.F.order - 1}"
            )
        self.elements.integer(max(values))
        return self.ring(values)

    def _number(self, expected: str) -> int:
        if not re.fullmatch("[0-9]{1,18}", self.tokens[-1]):
            self._expected(expected if len(self.tokens[-1]) < 18 else "a shorter number")
        return int(self.tokens.pop())

    def _take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def _expected(self, what: str) -> NoReturn:
        found = excerpt(self.tokens[-1]) if self.tokens[-1] else "the end"
        raise ValueError(f"expected {what} but found {found}")
