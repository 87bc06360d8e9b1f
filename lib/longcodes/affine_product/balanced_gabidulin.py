"""The power-line code of Proposition 5 (Kiah, 2013)."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from longcodes.affine_product.gabidulin import GabidulinCode
from longcodes.affine_product.stuck_lines import StuckLineDecoder, StuckLines
from longcodes.algebra.fields import Array
from longcodes.classical.distance.brouwer_zimmermann import Search
from longcodes.core.code import Code, Distance, DistanceOf
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.effort import Effort
from longcodes.core.gmd_step import decode_outer
from longcodes.core.hamming import weights
from longcodes.core.knowledge import Bounds

_COMPLEMENTED = np.array([[0, 1], [1, 0]], np.uint8)[:, None, :, None]


class BalancedGabidulinCode(Code):
    """The 2n × 2n matrices [[M, M + J], [M + J, M]], for M in a Gabidulin code and J all one.

    Every row and column has weight n. The decoder ``"power-line"`` corrects i < n impulse columns
    and r < n narrowband or faded rows if ⌊i/2⌋ + ⌊r/2⌋ is less than the rank ``distance``. Each
    flip that neither hides a stuck line nor fakes one uses at most 2 more of that distance.
    ``designed_distance`` and the default decoder are in the Hamming metric.

    >>> import longcodes as lc
    >>> lc.BalancedGabidulinCode(4, distance=4)
    [8 × 8, 4, ≥16] balanced Gabidulin code over GF(2)
    """

    _kind = "balanced Gabidulin code"

    def __init__(self, n: int, distance: int) -> None:
        self._gabidulin = GabidulinCode(n, distance)
        super().__init__(self._gabidulin._F, 4 * self._gabidulin.length)
        self._n, self.dimension = self._gabidulin.word_shape[0], self._gabidulin.dimension

    @property
    def word_shape(self) -> tuple[int, ...]:
        return 2 * self._n, 2 * self._n

    @property
    def _structure(self) -> GabidulinCode:
        return self._gabidulin

    def _encode(self, messages: Array) -> Array:
        return _spread(self._gabidulin._encode(messages))

    def _unencode(self, codewords: Array) -> Array:
        return self._gabidulin._unencode(_vote(codewords, None)[0])

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        return 4 * distance_of(self._gabidulin)

    def _search(self, effort: Effort) -> Bounds:
        inner = self._gabidulin
        found = Search(self._F, inner._generator, effort.for_part(), inner.designed_distance).run()
        return found.mapped(lambda M: np.tile(M.reshape(inner.word_shape), (2, 2)).ravel(), 4)

    def _choose_decoder(self) -> Decoder[Any]:
        return VotingDecoder(self)

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {CrisscrossDecoder.name: CrisscrossDecoder}


class VotingDecoder(Decoder[BalancedGabidulinCode]):
    """The four copies are an inner repetition code, so the GMD step applies."""

    name = "gmd"

    def _cost(self) -> int:
        return self.code._structure.decoder()._cost()

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        symbols, votes, against = _vote(words, erased)
        outer = self.code._structure.decoder()
        M, ok, trials = decode_outer(outer, symbols, 4 - votes + 2 * against, 4, note)
        codewords = _spread(M)
        return Outcome(codewords, ok & self._accepts(words, codewords, erased), trials[:, None])


class CrisscrossDecoder(StuckLineDecoder[BalancedGabidulinCode]):
    """An entry of M is lost only with both its rows or both its columns: whole lines of M.

    ``radius`` counts stuck lines: any this many, of whatever kinds, are corrected.
    """

    def __init__(self, code: BalancedGabidulinCode) -> None:
        self._inner = code._structure.decoder()
        super().__init__(code, 2 * min(code._structure.word_shape[0], 2 * self._inner._reach) - 1)

    def _cost(self) -> int:
        return self._inner._cost()

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        lines = self._stuck_lines(words, note)
        symbols, votes, _ = _vote(words, lines.erased)
        M, ok, _ = self._inner._decode(symbols, votes == 0, note)
        return Outcome(_spread(M), ok & self._few(lines), np.ones((len(ok), 1), np.int64))

    def _accepts(self, words: Array, codewords: Array, erased: Array | None) -> Array:
        lines = self._stuck_lines(words, silent)
        symbols, votes, _ = _vote(words, lines.erased)
        M = _vote(codewords, None)[0]
        return np.asarray(self._few(lines) & self._inner._accepts(symbols, M, votes == 0))

    def _few(self, lines: StuckLines) -> Array:
        return np.asarray(
            np.maximum(weights(lines.rows), weights(lines.columns))
            < self.code._structure.word_shape[0]
        )


def _spread(matrices: Array) -> Array:
    """The words that hold four copies of these flat matrices M."""
    count, n = len(matrices), math.isqrt(matrices.shape[1])
    return np.asarray(
        (matrices.reshape(count, 1, n, 1, n) ^ _COMPLEMENTED).reshape(count, 4 * n * n)
    )


def _vote(words: Array, erased: Array | None) -> tuple[Array, Array, Array]:
    """Each entry of M by a majority of its copies, the votes cast, and the votes against."""
    count, n = len(words), math.isqrt(words.shape[1]) // 2
    shape = (count, 2, n, 2, n)
    cast = np.ones(shape, bool) if erased is None else ~erased.reshape(shape)
    ones, votes = (
        copies.sum(axis=(1, 3), dtype=np.uint8).reshape(count, n * n)
        for copies in ((words.reshape(shape) ^ _COMPLEMENTED) * cast, cast)
    )
    return (2 * ones > votes).astype(np.uint8), votes, np.minimum(ones, votes - ones)
