"""Decoding by trying light errors on a few information sets."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.compiled import dense
from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.limits import CANDIDATES, LimitError
from longcodes.algebra.linear import row_reduce
from longcodes.classical.decoders.search_kernels import search_information_sets
from longcodes.classical.distance.combinations import count_combinations
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.hamming import radii, weights

if TYPE_CHECKING:
    from longcodes.classical.linear_code import LinearCode

_MOST_BYTES = 2**32


class InformationSetDecoder(Decoder["LinearCode"]):
    """A deterministic search that is sure to find the codeword within the radius."""

    name = "information-set"

    def __init__(self, code: LinearCode, reach: int | None = None) -> None:
        super().__init__(code, reach)
        self._candidates = self.cost(code, self._reach)
        CANDIDATES.check(self._candidates, f"decoding the {code}, at {{}} candidates a word,")
        if not self.fits(code, self._reach):
            raise LimitError(
                f"the information sets of the {code} would take more than {_MOST_BYTES >> 30} GB; "
                "decoder(radius=…) needs fewer for a smaller radius"
            )
        self._generator = row_reduce(self._F, code._generator)[0]

    @staticmethod
    def fits(code: LinearCode, reach: int) -> bool:
        """Whether there is room for a generator matrix and a list of columns for each set."""
        sets = min(code.length // max(code.dimension, 1), reach // 2) + 1
        return bool(sets * code.length * (code.dimension + 8) <= _MOST_BYTES)

    @staticmethod
    def cost(code: LinearCode, reach: int) -> int:
        """The candidates for one word without erasures, if the sets are as disjoint as can be."""
        if code.dimension == 0:
            return 1
        full, rest = divmod(code.length, code.dimension)
        overlaps, candidates, lower = [0] * full + [code.dimension - rest], 0, 0
        for weight in range(code.dimension + 1):
            for overlap in overlaps:
                if overlap <= weight and 2 * lower < reach:
                    candidates += count_combinations(code._F.order, code.dimension, weight)
                    lower += 1
        return candidates + code.dimension * code.length // 8

    def _cost(self) -> int:
        return self._candidates

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        erased = np.zeros(words.shape, bool) if erased is None else erased
        return search_within(self._F, self._generator, words, erased, radii(self._reach, erased))


def search_within(
    F: Arithmetic, reduced: Array, words: Array, erased: Array, radii: Array
) -> Outcome:
    """Find a codeword within each radius. The unerased columns must have full rank."""
    if not len(reduced):
        return Outcome(np.zeros_like(words), weights((words != 0) & ~erased) <= radii)
    codewords, ok = words.copy(), np.zeros(len(words), bool)
    search_information_sets(F.tables, reduced, codewords, dense(erased), radii, ok)
    return Outcome(codewords, ok)
