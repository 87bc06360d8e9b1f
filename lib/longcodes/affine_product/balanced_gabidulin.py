"""The power-line code of Proposition 5 (Kiah, 2013)."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from longcodes.affine_product.gabidulin import GabidulinCode
from longcodes.affine_product.stuck_lines import StuckLineDecoder, StuckLines
from longcodes.algebra.fields import Array
from longcodes.classical.code import Code, Distance, DistanceOf
from longcodes.classical.decoder import Decoder, Note, Outcome, silent
from longcodes.classical.distance.brouwer_zimmermann import find_lightest
from longcodes.classical.distance.effort import Effort
from longcodes.classical.distance.knowledge import Bounds
from longcodes.classical.hamming import weights
from longcodes.matrix_product.gmd_step import decode_outer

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
        self._n, self.dimension = self._gabidulin._n, self._gabidulin.dimension

    @property
    def word_shape(self) -> tuple[int, ...]:
        return 2 * self._n, 2 * self._n

    def _spread(self, matrices: Array) -> Array:
        copies = matrices.reshape(len(matrices), 1, self._n, 1, self._n) ^ _COMPLEMENTED
        return np.asarray(copies.reshape(len(matrices), self.length))

    def _vote(self, words: Array, erased: Array | None) -> tuple[Array, Array, Array]:
        """Each entry of M by a majority of its copies, the votes cast, and the votes against."""
        shape = (len(words), 2, self._n, 2, self._n)
        cast = np.ones(shape, bool) if erased is None else ~erased.reshape(shape)
        ones, votes = (
            a.sum(axis=(1, 3), dtype=np.uint8).reshape(len(words), self._n**2)
            for a in ((words.reshape(shape) ^ _COMPLEMENTED) * cast, cast)
        )
        return (2 * ones > votes).astype(np.uint8), votes, np.minimum(ones, votes - ones)

    def _encode(self, messages: Array) -> Array:
        return self._spread(self._gabidulin._encode(messages))

    def _unencode(self, codewords: Array) -> Array:
        return self._gabidulin._unencode(self._vote(codewords, None)[0])

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        return 4 * distance_of(self._gabidulin)

    def _search(self, effort: Effort) -> Bounds:
        inner = self._gabidulin
        found = find_lightest(self._F, inner._generator, effort.for_part(), inner.designed_distance)
        return found.mapped(lambda M: np.tile(M.reshape(inner.word_shape), (2, 2)).ravel(), 4)

    def _choose_decoder(self) -> Decoder[Any]:
        return VotingDecoder(self)

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {CrisscrossDecoder.name: CrisscrossDecoder}


class VotingDecoder(Decoder[BalancedGabidulinCode]):
    """The four copies are an inner repetition code, so the GMD step applies."""

    name = "gmd"

    def _cost(self) -> int:
        return self.code._gabidulin.decoder()._cost()

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        symbols, votes, against = self.code._vote(words, erased)
        outer = self.code._gabidulin.decoder()
        M, ok, trials = decode_outer(outer, symbols, 4 - votes + 2 * against, 4, note)
        codewords = self.code._spread(M)
        return Outcome(codewords, ok & self._accepts(words, codewords, erased), trials[:, None])


class CrisscrossDecoder(StuckLineDecoder[BalancedGabidulinCode]):
    """An entry of M is lost only with both its rows or both its columns: whole lines of M.

    ``radius`` counts stuck lines: any this many, of whatever kinds, are corrected.
    """

    def __init__(self, code: BalancedGabidulinCode) -> None:
        self._inner = code._gabidulin.decoder()
        super().__init__(code, 2 * min(code._n, 2 * self._inner._reach) - 1)

    def _cost(self) -> int:
        return self._inner._cost()

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        lines = self._stuck_lines(words, note)
        symbols, votes, _ = self.code._vote(words, lines.erased)
        M, ok, _ = self._inner._decode(symbols, votes == 0, note)
        return Outcome(self.code._spread(M), ok & self._few(lines), np.ones((len(ok), 1), np.int64))

    def _accepts(self, words: Array, codewords: Array, erased: Array | None) -> Array:
        lines = self._stuck_lines(words, silent)
        symbols, votes, _ = self.code._vote(words, lines.erased)
        M = self.code._vote(codewords, None)[0]
        return np.asarray(self._few(lines) & self._inner._accepts(symbols, M, votes == 0))

    def _few(self, lines: StuckLines) -> Array:
        return np.asarray(np.maximum(weights(lines.rows), weights(lines.columns)) < self.code._n)
