"""Arithmetic in a finite field, on plain integer arrays.

Public values are ``galois`` arrays. But ``galois`` compiles its routines anew for each field in
each process, so inside the package symbols are plain arrays of the same integers, and an
:class:`Arithmetic`, called ``F`` throughout, does the sums.
"""

from typing import Any

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra import field_kernels
from longcodes.algebra.compiled import Array as Array
from longcodes.algebra.compiled import dense
from longcodes.algebra.field_kernels import Tables
from longcodes.algebra.lazy import cache, cached_property, lock_for
from longcodes.algebra.limits import FIELD_ORDER, excerpt, integer

Field = type[galois.FieldArray]
FieldLike = int | Field


class Arithmetic:
    """GF(p)[x] modulo ``modulus`` (lowest coefficient first), with a primitive element.

    There is one instance for each ``galois`` field: get it from :func:`arithmetic`. A prime field
    computes with its least primitive root, also where its class was made with the root ``named``.
    """

    def __init__(
        self, characteristic: int, modulus: tuple[int, ...], primitive: int, *named: int
    ) -> None:
        self.characteristic = characteristic
        self.modulus = modulus
        self.primitive = primitive
        self._named = named
        self.degree = len(modulus) - 1
        self.order: int = characteristic**self.degree
        self.dtype = np.min_scalar_type(self.order - 1)
        self.tables = _tables(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _instance, (self.characteristic, self.modulus, self.primitive, *self._named)

    def __repr__(self) -> str:
        return f"GF({self.order})"

    @cached_property
    def field(self) -> Field:
        p, modulus = self.characteristic, None
        if self.degree > 1:
            modulus = galois.Poly(self.modulus[::-1], field=arithmetic(p).field)
        # galois evaluates one polynomial as it makes a field, and would compile for a second to do
        # so. A field that exists already keeps the mode that its user chose.
        with lock_for(galois):
            new = all(other.order != self.order for other in galois.FieldArray.__subclasses__())
            mode: Any = galois.GF2.ufunc_mode if self.order == 2 else "auto" if new else None
            field = galois.GF(
                p,
                self.degree,
                irreducible_poly=modulus,
                primitive_element=self._named[0] if self._named else self.primitive,
                verify=False,
                compile="python-calculate" if mode else None,
            )
            if mode:
                field.compile(mode)
        return field

    def public(self, symbols: ArrayLike) -> galois.FieldArray:
        """A ``galois`` copy of the symbols."""
        return self.view(np.array(symbols, self.dtype, order="C"))

    def view(self, symbols: Array) -> galois.FieldArray:
        """Contiguous symbols as a ``galois`` array, without its costly test of each."""
        return np.ndarray.__new__(self.field, symbols.shape, symbols.dtype, symbols)

    def zeros(self, *shape: int) -> Array:
        return np.zeros(shape, self.dtype)

    def digits(self, symbols: ArrayLike) -> Array:
        """The coordinates over GF(p), along a new last axis."""
        places = self.characteristic ** np.arange(self.degree)
        digits: Array = np.asarray(symbols, np.int64)[..., None] // places % self.characteristic
        return digits

    def add(self, a: ArrayLike, b: ArrayLike) -> Array:
        a, b = np.asarray(a, self.dtype), np.asarray(b, self.dtype)
        if self.characteristic == 2:
            return np.asarray(a ^ b)
        if self.degree == 1 and self.order < 128:
            total = np.add(a, b)  # below p, the unsigned difference wraps round and loses
            return np.asarray(np.minimum(total, np.subtract(total, self.dtype.type(self.order))))
        a, b = np.broadcast_arrays(a, b)
        out = self.zeros(*a.shape)
        field_kernels.add_each(self.tables, a.flatten(), b.flatten(), out.reshape(-1))
        return out

    def negative(self, a: ArrayLike) -> Array:
        return self.multiply(self.characteristic - 1, a)

    def subtract(self, a: ArrayLike, b: ArrayLike) -> Array:
        return self.add(a, self.negative(b))

    def multiply(self, a: ArrayLike, b: ArrayLike) -> Array:
        """The products, entry by entry. A scalar is fastest as ``a``; 1 returns ``b`` itself."""
        a, b = np.asarray(a, self.dtype), np.asarray(b, self.dtype)
        if a.ndim == 0 and a == 1:
            return b
        if a.ndim == 0 and b.size > 16 * self.order:
            return look_up(self.multiply(a, np.arange(self.order)), b)
        exp, log = self.tables.exp, self.tables.log
        return np.asarray(exp[log[a] + log[b]], self.dtype)

    def power(self, a: ArrayLike, exponent: ArrayLike) -> Array:
        a, exponent = np.asarray(a, self.dtype), np.asarray(exponent, np.int64)
        if np.any((a == 0) & (exponent < 0)):
            raise ZeroDivisionError(f"zero has no inverse in {self}")
        period = self.order - 1
        powers = self.tables.exp[self.tables.log[a] * (exponent % period) % period]
        return np.asarray(np.where(a == 0, exponent == 0, powers), self.dtype)

    def divide(self, a: ArrayLike, b: ArrayLike) -> Array:
        return self.multiply(self.power(b, -1), a)

    def sum(self, a: Array, axis: int = -1) -> Array:
        if self.characteristic == 2:
            return np.asarray(np.bitwise_xor.reduce(a, axis), self.dtype)
        digits = self.digits(np.moveaxis(a, axis, 0)).sum(0) % self.characteristic
        return np.asarray(digits @ self.characteristic ** np.arange(self.degree), self.dtype)


def look_up(table: Array, indices: Array) -> Array:
    """``table[indices]`` without NumPy's copy of the indices as 64-bit integers."""
    out = np.empty(indices.shape, table.dtype)
    field_kernels.look_up(table, dense(indices).ravel(), out.reshape(-1))
    return out


@cache
def _instance(
    characteristic: int, modulus: tuple[int, ...], primitive: int, *named: int
) -> Arithmetic:
    return Arithmetic(characteristic, modulus, primitive, *named)


def arithmetic(q: FieldLike) -> Arithmetic:
    """The arithmetic of a ``galois`` field, or of ``galois``'s default field of order ``q``.

    >>> int(arithmetic(4).multiply(2, 3))
    1
    """
    if isinstance(q, type) and issubclass(q, galois.FieldArray):
        return _of_field(q)
    return _of_order(integer(q, "q, the order of the field,", 2))


@cache
def _of_field(field: Field) -> Arithmetic:
    FIELD_ORDER.check(field.order, "a field of order {}")
    if field.degree == 1:
        usual, root = _of_order(field.order), int(field.primitive_element)
        return (
            usual
            if root == usual.primitive
            else _instance(field.order, (0, 1), usual.primitive, root)
        )
    modulus = tuple(field.irreducible_poly.coeffs[::-1].tolist())
    return _instance(field.characteristic, modulus, int(field.primitive_element))


@cache
def _of_order(q: int) -> Arithmetic:
    FIELD_ORDER.check(q, "a field of order {}")
    if not galois.is_prime_power(q):
        raise ValueError(f"q, the order of the field, must be a prime power, not {excerpt(q)}")
    (p,), (degree,) = galois.factors(q)
    if degree == 1:
        return _instance(p, (0, 1), galois.primitive_root(p))
    _ = arithmetic(p).field  # before conway_poly makes it the slow way
    with lock_for(galois):
        modulus = galois.conway_poly(p, degree)
    return _instance(p, tuple(modulus.coeffs[::-1].tolist()), p)


def _tables(F: Arithmetic) -> Tables:
    p, period = F.characteristic, F.order - 1
    times_x = np.eye(F.degree, k=1)
    times_x[-1] = -np.array(F.modulus[:-1]) % p
    step = np.zeros_like(times_x)
    for digit in F.digits(F.primitive)[::-1]:
        step = (step @ times_x + digit * np.eye(F.degree)) % p
    # ``block`` holds the digits of consecutive powers, and ``step`` moves it on by its own length.
    block: Array = np.eye(1, F.degree)
    while len(block) < min(period, 4096):
        block, step = np.vstack([block, block @ step % p]), step @ step % p
    pieces = []
    for _ in range(0, period, len(block)):
        pieces.append(block @ float(p) ** np.arange(F.degree))
        block = (block @ step).astype(np.int64) % p
    powers = np.concatenate(pieces)[:period].astype(np.int32)

    exp = np.zeros(4 * period + 1, np.int32)
    exp[: 2 * period] = np.tile(powers, 2)
    log = np.full(F.order, 2 * period, np.int32)
    log[powers] = np.arange(period)
    return Tables(p, F.order, exp, log, log[powers - powers % p + (powers + 1) % p])
