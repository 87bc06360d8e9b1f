"""Reading field elements, words and matrices, from lists and arrays."""

import math
from numbers import Integral
from typing import Any

import galois
import numpy as np

from longcodes.algebra.compiled import dense
from longcodes.algebra.fields import Arithmetic, Array, FieldLike, arithmetic
from longcodes.algebra.limits import excerpt, matrix_shape


def implied_field(value: object, q: FieldLike | None) -> Arithmetic:
    """The field that ``q`` names or that a ``galois`` value carries."""
    while isinstance(value, list | tuple) and value:
        value = value[0]
    carried = _carried(value)
    if carried is not None and (q is None or (isinstance(q, Integral) and q == carried.order)):
        return carried
    if q is None:
        raise ValueError("give the order of the field, as in q=2, or pass a galois value")
    return arithmetic(q)


def callers(F: Arithmetic, value: object) -> Arithmetic:
    """``F`` in the class of the caller's array, which may have another primitive element."""
    while isinstance(value, list | tuple) and value:
        value = value[0]
    other = _carried(value) or F
    return other if (other.order, other.modulus) == (F.order, F.modulus) else F


def require_field(F: Arithmetic, other: Arithmetic, what: str) -> None:
    if (other.order, other.modulus) != (F.order, F.modulus):
        detail = " with another modulus" if other.order == F.order else ""
        raise ValueError(f"{what} is over {other}{detail}, but must be over {F}")


def rectangular(value: Any, what: str) -> Array:
    try:
        return np.asarray(value)
    except ValueError:
        raise ValueError(f"the rows of {what} must all have the same length") from None


def read_symbols(
    F: Arithmetic, value: Any, what: str, *, signed: bool = False, ignored: Array | None = None
) -> Array:
    """``value`` as a plain array over ``F``, which may share its memory.

    ``signed`` admits negative integers over a prime field. Whatever stands at the ``ignored``
    places becomes zero.
    """
    for carried in _fields_within(value):
        require_field(F, carried, what)
    array = rectangular(_as_array(F, value, what), what)
    if ignored is not None and array.dtype.kind in "biufO":
        array = np.where(ignored, np.zeros((), array.dtype), array)
    least = 1 - F.order if signed and F.degree == 1 else 0
    if array.dtype.kind not in "biu":
        for entry in array.ravel().tolist():
            whole = isinstance(entry, Integral) or (isinstance(entry, float) and entry.is_integer())
            if not whole:
                raise ValueError(f"{what} must hold integers, not {excerpt(entry)}")
    for extreme in (int(array.min()), int(array.max())) if array.size else ():
        if not least <= extreme < F.order:
            raise ValueError(
                f"{what} holds {excerpt(extreme)}, which is not in {F}: "
                f"write its elements as the integers 0 to {F.order - 1}"
                + ", with spaces between them"
                * (signed and extreme >= 10 and F.order <= 10)
            )
    if least:
        array = array.astype(np.int64) % F.order
    return dense(array, F.dtype)


def read_batch(
    F: Arithmetic, value: Any, shape: tuple[int, ...], what: str, ignored: Array | None = None
) -> tuple[Array, tuple[int, ...]]:
    """Any batch of words or messages as one flat row each, and the shape of the batch."""
    array = read_symbols(F, value, f"the {what}", ignored=ignored)
    if array.shape[-len(shape) :] != shape:
        expected = f"{shape[0]} symbols" if len(shape) == 1 else f"the shape {shape}"
        raise ValueError(f"a {what} has {expected}, but this array has the shape {array.shape}")
    batch = array.shape[: -len(shape)]
    return array.reshape(math.prod(batch), math.prod(shape)), batch


def _as_array(F: Arithmetic, value: Any, what: str, depth: int = 8) -> Any:
    """``bytes`` and SciPy's sparse arrays in a form that NumPy reads as their symbols."""
    if isinstance(value, bytes | bytearray):
        if F.order != 256:
            raise ValueError(f"{what} is bytes, which are symbols of GF(256) and not of {F}")
        return np.frombuffer(value, np.uint8)
    if hasattr(value, "toarray"):
        matrix_shape(math.prod(value.shape[:-1]), value.shape[-1])
        return value.toarray()
    if isinstance(value, list | tuple) and value and depth and not isinstance(value[0], int):
        return [_as_array(F, item, what, depth - 1) for item in value]
    return value


def _carried(value: object) -> Arithmetic | None:
    value = value.coeffs if isinstance(value, galois.Poly) else value
    return arithmetic(type(value)) if isinstance(value, galois.FieldArray) else None


def _fields_within(value: object, depth: int = 8) -> set[Arithmetic]:
    if isinstance(value, list | tuple) and depth:
        nested = (item for item in value if not isinstance(item, int))
        return {field for item in nested for field in _fields_within(item, depth - 1)}
    carried = _carried(value)
    return set() if carried is None else {carried}
