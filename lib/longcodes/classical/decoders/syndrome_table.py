"""Decoding by looking the syndrome up."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import MATRIX_ENTRIES
from longcodes.algebra.linear import LinearMap
from longcodes.classical.decoders.information_set import InformationSetDecoder
from longcodes.classical.distance.combinations import combinations, count_combinations
from longcodes.core.decoder import Decoder, HypothesisError, Note, Outcome, silent
from longcodes.core.routing import route_erasures

if TYPE_CHECKING:
    from longcodes.classical.linear_code import LinearCode


class SyndromeTableDecoder(Decoder["LinearCode"]):
    """Keeps every error within the radius. A word with erasures goes to a search instead."""

    name = "syndrome-table"

    def __init__(self, code: LinearCode, reach: int | None = None) -> None:
        super().__init__(code, reach)
        if not self.fits(code):
            raise HypothesisError("needs a code with fewer than 2^63 syndromes")
        MATRIX_ENTRIES.check(self.symbols(code, self._reach), "a syndrome table of {} symbols")
        units = np.eye(code.length if self.radius else 1, code.length, dtype=self._F.dtype)
        errors = np.concatenate([combinations(self._F, units, w) for w in range(self.radius + 1)])
        keys = self._keys(errors)
        order = np.argsort(keys)
        self._sorted_keys, self._corrections = keys[order], self._F.negative(errors[order])

    @cached_property
    def _search(self) -> InformationSetDecoder:
        return InformationSetDecoder(self.code, self._reach)

    @cached_property
    def _syndromes(self) -> LinearMap:
        return LinearMap(self._F, np.asarray(self.code.parity_check_matrix).T)

    @staticmethod
    def fits(code: LinearCode) -> bool:
        return bool(code._F.order ** (code.length - code.dimension) < 2**63)

    @staticmethod
    def symbols(code: LinearCode, reach: int) -> int:
        """The size of the table."""
        weights = range(min((reach - 1) // 2, code.length) + 1)
        return code.length * sum(count_combinations(code._F.order, code.length, w) for w in weights)

    def _keys(self, words: Array) -> Array:
        syndromes = self._syndromes(words)
        keys: Array = syndromes @ self._F.order ** np.arange(syndromes.shape[1], dtype=np.int64)
        return keys

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        if erased is not None:
            return route_erasures(self, self._search, words, erased, note)
        keys = self._keys(words)
        found = np.searchsorted(self._sorted_keys, keys) % len(self._sorted_keys)
        return Outcome(
            self._F.add(words, self._corrections[found]), self._sorted_keys[found] == keys
        )
