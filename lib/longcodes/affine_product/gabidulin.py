"""Binary Gabidulin codes (Gabidulin, 1985)."""

import itertools
from typing import Any, NamedTuple

import numpy as np

from longcodes.affine_product import gabidulin_kernels as kernels
from longcodes.algebra.compiled import dense
from longcodes.algebra.fields import Array, arithmetic
from longcodes.algebra.limits import integer
from longcodes.algebra.polynomials import ring
from longcodes.core.code import DistanceOf
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.effort import Effort
from longcodes.core.hamming import weights
from longcodes.core.knowledge import Bounds
from longcodes.core.rank_metric import RankMetricCode


class Linearised(NamedTuple):
    """Linearised polynomials with some ``terms`` over GF(2^n), whose modulus is x^n + ``tail``.

    A message is their coefficients, as bits, and a word the matrix of the map.
    """

    n: int
    terms: int
    tail: np.uint64

    def evaluate(self, messages: Array) -> Array:
        values = np.empty((len(messages), self.n), np.uint64)
        polynomials = self._pack(messages.reshape(len(messages), self.terms, self.n))
        kernels.evaluate(polynomials, self.tail, values)
        return self._unpack(values).swapaxes(1, 2).reshape(len(messages), self.n**2)

    def interpolate(self, words: Array, lost_rows: Array, lost_columns: Array) -> Array:
        """The message that fits the lines which are not lost, if the error is small enough."""
        polynomials = np.zeros((len(words), self.terms), np.uint64)
        lost = dense(lost_rows), dense(lost_columns)
        kernels.interpolate(self._columns(words), *lost, self.tail, polynomials)
        return self._unpack(polynomials).reshape(len(words), self.n * self.terms)

    def ranks(self, words: Array) -> Array:
        ranks = np.zeros(len(words), np.int64)
        kernels.ranks(self._columns(words), ranks)
        return ranks

    def _pack(self, bits: Array) -> Array:
        """The last axis as the bits of field elements."""
        return dense((bits.astype(np.uint64) << np.arange(self.n, dtype=np.uint64)).sum(axis=-1))

    def _unpack(self, elements: Array) -> Array:
        octets = elements.astype("<u8")[..., None].view(np.uint8)
        return np.unpackbits(octets, -1, bitorder="little")[..., : self.n]

    def _columns(self, words: Array) -> Array:
        return self._pack(words.reshape(len(words), self.n, self.n).swapaxes(1, 2))


class GabidulinCode(RankMetricCode):
    """The binary n × n matrices of the maps f_0 x + f_1 x² + f_2 x⁴ + … of GF(2^n), for n ≤ 64.

    With k = n - ``distance`` + 1 terms, two of them differ by a matrix of rank at least
    ``distance``, and all distances of this code are ranks. A message is the n·k bits of the f_i.
    GF(2^n) is built on the least irreducible polynomial of degree n.

    The decoder corrects an error of rank e beside r erased rows and c columns that hold any other
    erasure, if 2e + r + c is less than the distance.

    >>> import longcodes as lc
    >>> lc.GabidulinCode(8, distance=5).decoder()
    welch-berlekamp decoder of radius 2 for the [8 × 8, 32, ≥5] Gabidulin code over GF(2)
    """

    _kind = "Gabidulin code"

    def __init__(self, n: int, distance: int) -> None:
        self._n = integer(n, "the size n of the matrices", 1, 64)
        self._terms = self._n - integer(distance, "the rank distance", 1, self._n) + 1
        super().__init__(arithmetic(2), self._n**2)
        self.dimension = self._n * self._terms
        R = ring(self._F)
        moduli = (R([*(tail >> i & 1 for i in range(n)), 1]) for tail in itertools.count(1, 2))
        self._tail = np.uint64(1 + 2 * next(i for i, f in enumerate(moduli) if f.is_irreducible()))

    @property
    def word_shape(self) -> tuple[int, ...]:
        return self._n, self._n

    @property
    def _structure(self) -> Linearised:
        return Linearised(self._n, self._terms, self._tail)

    def _encode(self, messages: Array) -> Array:
        return self._structure.evaluate(messages)

    def _unencode(self, codewords: Array) -> Array:
        spare = np.tile(np.arange(self._n) >= self._terms, (len(codewords), 1))
        return self._structure.interpolate(codewords, np.zeros_like(spare), spare)

    def _ranks(self, words: Array) -> Array:
        return self._structure.ranks(words)

    def _guarantee(self, distance_of: DistanceOf) -> int:
        return self._n - self._terms + 1

    def _search(self, effort: Effort) -> Bounds:
        """The word that vanishes on k - 1 columns meets the guarantee, so it is a lightest."""
        word = self._F.zeros(1, self.length)
        word[0, self._terms - 1] = 1
        lightest = self._encode(self._unencode(word))[0]
        return Bounds.of(lightest, self._weight(lightest))

    def _choose_decoder(self) -> Decoder[Any]:
        return GabidulinDecoder(self)


class GabidulinDecoder(Decoder[GabidulinCode]):
    """Interpolates, and keeps the answer if the error's rank is small enough."""

    name = "welch-berlekamp"

    def _cost(self) -> int:
        return self.code._structure.n**3

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        rows, columns = self._lost_lines(words, erased)
        note("lost lines", rows=rows, columns=columns)
        codewords = self.code._encode(self.code._structure.interpolate(words, rows, columns))
        return Outcome(codewords, self._accepts(words, codewords, erased))

    def _accepts(self, words: Array, codewords: Array, erased: Array | None) -> Array:
        rows, columns = self._lost_lines(words, erased)
        kept = ~(rows[:, :, None] | columns[:, None, :]).reshape(words.shape)
        rank = self.code._structure.ranks((words ^ codewords) * kept)
        return np.asarray(2 * rank + weights(rows) + weights(columns) < self._reach)

    def _lost_lines(self, words: Array, erased: Array | None) -> tuple[Array, Array]:
        shape = (len(words), *self.code.word_shape)
        lost = np.zeros(shape, bool) if erased is None else erased.reshape(shape)
        rows = np.asarray(lost.all(axis=2))
        return rows, np.asarray((lost & ~rows[:, :, None]).any(axis=1))
