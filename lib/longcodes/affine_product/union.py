"""The union of cosets, equation (6)."""

import itertools
import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from longcodes.affine_product.coset import AffineCode, read_shift, require_ones
from longcodes.algebra.fields import Array
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import SUBSETS
from longcodes.algebra.randomness import random_nonzero
from longcodes.algebra.symbols import read_symbols, rectangular
from longcodes.classical.linear_code import LinearCode, linear_code, require_factors, residues
from longcodes.classical.repetition import RepetitionCode
from longcodes.core.code import Code, Distance, DistanceOf
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds
from longcodes.matrix_product.product import ProductCode
from longcodes.notation.matrices import MatrixLike, plain_matrix


class Cosets(NamedTuple):
    """The classical product, and the representatives of the cosets of its two codes."""

    product: ProductCode
    us: Array
    vs: Array

    def shifts(self, i: Any, j: Any) -> Array:
        """The representatives (5) of the cosets with these numbers of u and v."""
        U = self.product._F.add(self.us[i, None, :], self.vs[j, :, None])
        return U.reshape(*np.shape(i), self.product.length)


class CosetUnionCode(Code):
    """The union of the affine products for every u in ``us`` and every v in ``vs``.

    Both codes must contain the all-one word. The size is rarely a power of q, so a message is a
    plain integer array: the number of u, the number of v, and then the information matrix.

    >>> import longcodes as lc
    >>> ones, pairs = lc.RepetitionCode(4), "0 0 1 1; 0 1 0 1; 0 1 1 0"
    >>> union = lc.CosetUnionCode(ones, pairs, ones, pairs)
    >>> union, union.encode([0, 2, 1])[0].tolist()
    ((4 × 4, 18) union of cosets over GF(2), [1, 1, 0, 0])
    """

    _kind = "union of cosets"

    def __init__(
        self, row_code: LinearCode, us: MatrixLike, column_code: LinearCode, vs: MatrixLike
    ) -> None:
        require_factors(row_code, column_code)
        self._product = ProductCode(row_code.systematic(), column_code.systematic())
        super().__init__(row_code._F, self._product.length)
        self._us, self._vs = _cosets(row_code, us, "row"), _cosets(column_code, vs, "column")
        SUBSETS.check(len(self._us) * len(self._vs), "a union of {} cosets")
        power = round(math.log(len(self._us) * len(self._vs), self._F.order))
        if self._F.order**power == len(self._us) * len(self._vs):
            self.dimension = self._product.dimension + power

    @property
    def size(self) -> int:
        return len(self._us) * len(self._vs) * self._product.size

    @property
    def word_shape(self) -> tuple[int, ...]:
        return self._vs.shape[1], self._us.shape[1]

    def _parameters(self) -> str:
        return f"({self._shape_text()}, {self.size}{self._distance_text()})"

    @property
    def _message_length(self) -> int:
        return 2 + self._product.dimension

    def _read_messages(self, messages: ArrayLike) -> tuple[Array, tuple[int, ...]]:
        array = rectangular(messages, "the message")
        if array.shape[-1:] != (self._message_length,) or array.dtype.kind not in "iu":
            raise ValueError(
                f"a message is {self._message_length} integers: the numbers of u and v, and the "
                f"information; this array of {array.dtype} has the shape {array.shape}"
            )
        rows = array.reshape(-1, self._message_length).astype(np.int64)
        read_symbols(self._F, rows[:, 2:], "the information")
        for numbers, name, cosets in zip(rows.T, "uv", (self._us, self._vs), strict=False):
            if ((numbers < 0) | (numbers >= len(cosets))).any():
                raise ValueError(f"the number of {name} must be from 0 to {len(cosets) - 1}")
        return rows, array.shape[:-1]

    def _random_messages(self, count: int, stream: np.random.RandomState) -> Array:
        numbers = [stream.randint(len(c), size=count, dtype=np.int64) for c in (self._us, self._vs)]
        return np.column_stack(
            [*numbers, random_nonzero(self._F, stream, count, self._product.dimension)]
        )

    @property
    def _structure(self) -> Cosets:
        return Cosets(self._product, self._us, self._vs)

    def _encode(self, messages: Array) -> Array:
        words = self._product._encode(messages[:, 2:].astype(self._F.dtype))
        return self._F.add(words, self._structure.shifts(messages[:, 0], messages[:, 1]))

    def _unencode(self, codewords: Array) -> Array:
        arrays, product = codewords.reshape(len(codewords), *self.word_shape), self._product
        i = _number(product.row_code, self._us, arrays[:, 0])
        j = _number(product.column_code, self._vs, arrays[:, :, 0])
        return np.column_stack([i, j, product._unencode(codewords)])

    @cached_property
    def _steps(self) -> list[LinearCode]:
        """Linear codes that hold the lightest differences of two codewords.

        Words with different u differ in every row, by at least the lightest word of the row code
        extended by u - u'. That word in every row is itself a difference, up to a factor.
        """
        F, product, steps = self._F, self._product, list[LinearCode]()
        m, n = self.word_shape
        for code, cosets, size in (
            (product.row_code, self._us, m),
            (product.column_code, self._vs, n),
        ):
            gaps = {F.subtract(a, b).tobytes() for a, b in itertools.combinations(cosets, 2)}
            for gap in sorted(gaps):
                span = linear_code(F, np.vstack([code._generator, np.frombuffer(gap, F.dtype)]))
                ones = RepetitionCode(size, F.field)
                steps.append(
                    ProductCode(span, ones) if cosets is self._us else ProductCode(ones, span)
                )
        return [product, *steps]

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        return min(map(distance_of, self._steps))

    def _search(self, effort: Effort) -> Bounds:
        return Bounds.least(code._bounds(effort.for_part()) for code in self._steps)

    def _choose_decoder(self) -> Decoder[Any]:
        return EachCosetDecoder(self)


class EachCosetDecoder(Decoder[CosetUnionCode]):
    """Decodes in one coset after another, until the answer is within the radius of the union."""

    name = "each-coset"

    def __init__(self, code: CosetUnionCode) -> None:
        super().__init__(code)
        self._inner = code._structure.product.decoder()

    def _cost(self) -> int:
        return self._inner._cost() * len(self.code._structure.us) * len(self.code._structure.vs)

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        F, cosets = self._F, self.code._structure
        codewords, ok = words.copy(), np.zeros(len(words), bool)
        calls = np.zeros((len(words), 2), np.int64)
        for i, j in itertools.product(range(len(cosets.us)), range(len(cosets.vs))):
            rows, U = np.flatnonzero(~ok), cosets.shifts(i, j)
            mask = None if erased is None else erased[rows]
            found, decoded, spent = self._inner._decode(F.subtract(words[rows], U), mask)
            codewords[rows] = F.add(found, U)
            ok[rows] = decoded & self._accepts(words[rows], codewords[rows], mask)
            calls[rows] += np.asarray(spent)
            note("coset", numbers=(i, j), accepted=ok[rows])
            if ok.all():
                break
        return Outcome(codewords, ok, calls)


def _cosets(code: LinearCode, shifts: MatrixLike, role: str) -> Array:
    require_ones(code, f"the {role} code")
    what = f"a coset vector of the {role} code"
    vectors = [read_shift(code, row, what) for row in plain_matrix(code._F, shifts, what)]
    cosets = np.array([AffineCode(code, vector)._structure.shift for vector in vectors])
    if not vectors or len(np.unique(cosets, axis=0)) < len(cosets):
        raise ValueError(f"the coset vectors of the {role} code must lie in distinct cosets")
    return cosets


def _number(code: LinearCode, cosets: Array, lines: Array) -> Array:
    """The number of the coset that each line lies in; 0 if it lies in none."""
    rest = residues(code, lines)
    return np.asarray((rest[:, None] == cosets).all(axis=2).argmax(axis=1))
