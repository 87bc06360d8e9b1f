"""List decoding one error past the radius (Hernando and Ruano, 2013)."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Array
from longcodes.algebra.symbols import callers
from longcodes.core.decoder import HypothesisError, silent
from longcodes.core.hamming import distances
from longcodes.matrix_product.component_calls import CandidateDecoder
from longcodes.matrix_product.mixing import ScalarMixing


@dataclass(frozen=True)
class Listed:
    """The result of ``list_decode``, with the batch axes of its input.

    Attributes:
        codewords: The lists, of the shape (..., longest list, length), filled up with zeros.
        sizes: The number of codewords in each list.
        component_decodings: How often each word called the decoder of each component.

    >>> import longcodes as lc
    >>> code = lc.MatrixProductCode([lc.BCHCode(7, 3), lc.RepetitionCode(7)], "1 1; 0 1")
    >>> listed = code.decoder("right-inverse").list_decode([1, 1] + [0] * 8 + [1, 0, 0, 0])
    >>> int(listed.sizes), bool(listed.holds([0] * 14))
    (2, True)
    """

    codewords: galois.FieldArray
    sizes: Array
    component_decodings: Array

    def holds(self, words: ArrayLike) -> Array:
        """Whether each word is in its list."""
        same = (np.asarray(self.codewords) == np.asarray(words)[..., None, :]).all(axis=-1)
        found: Array = (same & (np.arange(same.shape[-1]) < self.sizes[..., None])).any(axis=-1)
        return found


class ListDecoder(CandidateDecoder[ScalarMixing]):
    """The decoders ``"right-inverse"`` and ``"subsets"``, which can go one error past the radius.

    >>> import longcodes as lc
    >>> code = lc.MatrixProductCode([lc.BCHCode(7, 3), lc.RepetitionCode(7)], "1 1; 0 1")
    >>> decoder = code.decoder("subsets")
    >>> decoder.radius, bool(decoder.list_decode([1, 1, 1] + [0] * 11).holds([0] * 14))
    (2, True)
    """

    @abstractmethod
    def _blocks_combined(self, i: int) -> int:
        """How many blocks' errors add up in the word that DC_i is given."""

    def list_decode(self, received: ArrayLike) -> Listed:
        """All the codewords within ``radius + 1`` of each word.

        Raises:
            HypothesisError: If one more error could overwhelm a component. The paper's
                conditions rule that out: l even, d_1 odd and its inequalities strict.
        """
        self._require_room()
        words, _, shape = self._read(received, None)
        lists, sizes = self._F.zeros(len(words), 1, words.shape[1]), np.zeros(len(words), np.int64)
        calls = []
        for chunk in self._chunks(words):
            batch = self._start(words[chunk], None, silent)
            for rows, candidates in self._candidates(batch):
                near = distances(words[chunk][rows], candidates) <= self.radius + 1
                lists = _add(lists, sizes, chunk.start + rows[near], candidates[near])
            calls.append(batch.calls)
        return Listed(
            callers(self._F, received).public(lists.reshape(shape + lists.shape[1:])),
            sizes.reshape(shape)[()],
            np.concatenate(calls).reshape(*shape, len(self._inner)),
        )

    def _require_room(self) -> None:
        l, errors = self._mixing.l, self.radius + 1
        for i, decoder in enumerate(self._inner):
            count = self._blocks_combined(i)
            # The lightest blocks are heaviest when the errors are spread evenly.
            worst = count * (errors // l) + max(0, errors % l - (l - count))
            if min(worst, decoder.code.length) > decoder.radius:
                raise HypothesisError(
                    f'List decoding with "{self.name}" needs room for one more error (an odd d1, '
                    f"and the other distances to spare): {errors} errors in {l} blocks can leave "
                    f"{worst} for C{i + 1}, whose decoder corrects {decoder.radius}. "
                    f"decode() applies, up to {self.radius} errors."
                )


def _add(lists: Array, sizes: Array, rows: Array, codewords: Array) -> Array:
    """Append the codewords that are new to their rows' lists, making room if need be."""
    while len(rows):
        _, first = np.unique(rows, return_index=True)
        listed = np.arange(lists.shape[1]) < sizes[rows[first], None]
        known = ((lists[rows[first]] == codewords[first, None]).all(axis=2) & listed).any(axis=1)
        new = rows[first[~known]]
        if sizes[new].max(initial=0) == lists.shape[1]:
            lists = np.concatenate([lists, np.zeros_like(lists[:, :1])], axis=1)
        lists[new, sizes[new]] = codewords[first[~known]]
        sizes[new] += 1
        rows, codewords = np.delete(rows, first), np.delete(codewords, first, axis=0)
    return lists
