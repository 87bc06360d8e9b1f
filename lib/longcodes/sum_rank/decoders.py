"""Decoding in the sum-rank metric with Hamming-metric decoders."""

from __future__ import annotations

from abc import abstractmethod
from typing import TYPE_CHECKING

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.core.decoder import Decoder, HypothesisError, Note, Outcome, silent
from longcodes.sum_rank.blocks import coefficients, matrices, rank_sums

if TYPE_CHECKING:
    from longcodes.sum_rank.code import SumRankCode


class SumRankDecoder(Decoder["SumRankCode"]):
    """Decodes the stronger component first: each of its errors costs at least rank 1.

    Swapping the two coefficients keeps every rank, so either component may be the stronger.
    """

    takes_erasures = False

    def __init__(self, code: SumRankCode) -> None:
        super().__init__(code, min(code.designed_distance, 4 * code.length + 1))
        swapped = code.first.designed_distance > code.second.designed_distance
        self._order = slice(None, None, -1 if swapped else 1)
        self._weak, self._strong = [part.decoder() for part in (code.first, code.second)][
            self._order
        ]

    def _instead(self) -> str:
        return "The decoders of a sum-rank code correct errors alone."

    def _cost(self) -> int:
        return max(self._weak._cost(), self._strong._cost())

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        y_weak, y_strong = coefficients(words)[self._order]
        # Step 1. Decode the stronger component. In characteristic 2, ^ subtracts.
        strong, ok, _ = self._strong._decode(y_strong, None)
        error = y_strong ^ strong
        note("stronger", over=self._weak._F, word=y_strong, codeword=strong, error=error, ok=ok)
        weak, calls = y_weak.copy(), np.zeros((len(words), 2), np.int64)
        rows, calls[:, 1] = slice(None) if ok.all() else np.flatnonzero(ok), 1
        weak[rows], ok[rows], calls[rows, 0] = self._decode_weaker(y_weak[rows], error[rows], note)
        return Outcome(matrices(*(weak, strong)[self._order]), ok, calls[:, self._order])

    @abstractmethod
    def _decode_weaker(self, y: Array, error: Array, note: Note) -> tuple[Array, Array, Array]:
        """Given the stronger component's error: the codewords, their success and the calls."""

    def _accepts(self, words: Array, codewords: Array, erased: Array | None) -> Array:
        return np.asarray(rank_sums(*coefficients(words ^ codewords)) <= self.radius)


class TwoStepDecoder(SumRankDecoder):
    """Erase the stronger component's error positions in the other.

    An error outside those positions has rank 2, so it counts in the sum-rank weight as it does in
    errors-and-erasures decoding (Wu, Chen, Zhang and Liu, 2025).
    """

    name = "two-step"

    def _decode_weaker(self, y: Array, error: Array, note: Note) -> tuple[Array, Array, Array]:
        # Step 2. Erase where the stronger component had an error, and decode.
        erased = error != 0
        found, ok, _ = self._weak._decode(y, erased)
        note("weaker", over=self._weak._F, word=y, erased=erased, codeword=found, ok=ok)
        # Step 3. Accept the word if it is within the radius.
        return found, ok & (rank_sums(y ^ found, error) <= self.radius), np.ones(len(y), np.int64)


class ThreeTrialDecoder(SumRankDecoder):
    """Theorem 4.1: add each nonzero multiple of the stronger component's error to the other word.

    One of the three multiples cancels a third of the errors of rank 1.
    """

    name = "three-trial"

    def __init__(self, code: SumRankCode) -> None:
        distances = [part.designed_distance for part in (code.first, code.second)]
        weaker, d = min(distances), code.designed_distance
        if 3 * weaker < 2 * d:
            name = f"d{distances.index(weaker) + 1}"
            raise HypothesisError(f"needs {name} ≥ 2d/3 = 2·{d}/3, but {name} = {weaker}")
        super().__init__(code)

    def _decode_weaker(self, y: Array, error: Array, note: Note) -> tuple[Array, Array, Array]:
        F = self._weak._F
        codewords = y.copy()
        ok = np.zeros(len(y), bool)
        calls = np.zeros(len(y), np.int64)
        for beta in (1, 2, 3):
            rows = np.flatnonzero(~ok)
            # Step 2. Add β·e_2, which cancels the errors with e_1 = β·e_2, and decode.
            word = y[rows] ^ F.multiply(beta, error[rows])
            codewords[rows], decoded, _ = self._weak._decode(word, None)
            # Step 3. Accept the word if it is within the radius.
            ok[rows] = decoded & (rank_sums((y ^ codewords)[rows], error[rows]) <= self.radius)
            calls[rows] += 1
            note(
                "trial",
                over=F,
                beta=beta,
                word=word,
                codeword=codewords[rows],
                ok=decoded,
                accepted=ok[rows],
            )
            if ok.all():
                break
        return codewords, ok, calls
