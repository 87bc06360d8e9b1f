"""Decoding a bounded-weight code when flips have touched its stuck lines."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from longcodes.affine_product.power_line import PowerLineDecoder
from longcodes.affine_product.sweeps import iterate
from longcodes.algebra.fields import Array
from longcodes.core.decoder import Note, Outcome, silent
from longcodes.core.gmd_step import decode_inner

if TYPE_CHECKING:
    from longcodes.affine_product.bounded_weight import BoundedWeightCode


@dataclass
class _Best:
    """For each word, the codeword that explains it with the fewest flips so far."""

    codewords: Array
    flips: Array
    proved: Array
    calls: Array


class NoisyLinesDecoder(PowerLineDecoder):
    """Guess the impulses, decode, and keep the codeword that needs the fewest flips.

    It corrects i < d_A impulses, j < d_B narrowband or faded rows and f flips anywhere, if
    2f < (d_A - i)(d_B - j) and no impulse holds (d_B - j)/2 of the flips or more. Past that it
    decodes rows and columns in turn, which mostly succeeds, so ``corrects`` decodes to answer.
    """

    name = "noisy-lines"

    def __init__(self, code: BoundedWeightCode) -> None:
        super().__init__(code)
        self._whole_rows = code.row_code.decoder()

    def _cost(self) -> int:
        return self._d_B * max(super()._cost(), self._whole_rows._cost())

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        count, y = len(words), words.reshape(len(words), *self.code.word_shape)
        never = np.full(count, words.shape[1] + 1)
        best = _Best(y.copy(), never.copy(), np.zeros(count, bool), np.zeros((count, 2), np.int64))
        zeros, tried = (y == 0).sum(axis=1), np.full(count, -1)
        # Steps 1 to 3. Take the columns with at most so many zeros for the impulses.
        for most in reversed(range((self._d_B + 1) // 2)):
            impulses = zeros <= most
            size = impulses.sum(axis=1)
            if len(new := np.flatnonzero(~best.proved & (size != tried) & (size < self._d_A))):
                self._offer(best, y, new, impulses[new], self._trial(y[new], impulses[new]), note)
            tried = size
        # Step 4. Where no codeword is proved to be the best, iterate for one more candidate.
        if len(rest := np.flatnonzero(~best.proved)):
            impulses = _before_widest_gap(zeros[rest], self._d_A)
            self._offer(best, y, rest, impulses, self._iterate(y[rest], impulses), note, True)
        return Outcome(best.codewords.reshape(words.shape), best.flips < never, best.calls)

    def _trial(self, y: Array, impulses: Array) -> Outcome:
        """A stuck row is a word of the row code too, so decoding in that code finds it."""
        count, m, n = y.shape
        mask = impulses.repeat(m, axis=0) if impulses.any() else None
        rows, doubts = decode_inner(self._whole_rows, y.reshape(-1, n), mask)
        doubts[~self.code.rows._contains(rows)] = self._d_A
        rows = rows.reshape(y.shape) ^ self.code._structure.shift.reshape(m, n)
        codewords, ok, trials = self._columns(rows, doubts.reshape(count, m), impulses, silent)
        return Outcome(codewords.reshape(y.shape), ok, np.column_stack([np.full(count, m), trials]))

    def _iterate(self, y: Array, impulses: Array) -> Outcome:
        """Erase the rows that are nearest to constant too, and decode rows and columns in turn."""
        stuck = _before_widest_gap(_from_constant(y, impulses), self._d_B)
        shift = self.code._structure.shift.reshape(y.shape[1:])
        arrays, lost = y ^ shift, stuck[:, :, None] | impulses[:, None, :]
        lines = self.code.rows, self.code.columns
        rows, columns = ([(line.linear_code.decoder(), slice(None))] for line in lines)
        calls = iterate(rows, columns, arrays, lost)
        arrays ^= shift
        ok = self.code._contains(arrays.reshape(len(y), -1)) & ~lost.any(axis=(1, 2))
        return Outcome(arrays, ok, calls)

    def _offer(
        self,
        best: _Best,
        y: Array,
        words: Array,
        impulses: Array,
        found: Outcome,
        note: Note,
        iterated: bool = False,
    ) -> None:
        """Count the flips that each codeword needs, with every row stuck that is cheaper so."""
        y, (codewords, ok, calls) = y[words], found
        as_stuck = _from_constant(y, impulses)
        as_sent = ((y != codewords) & ~impulses[:, None, :]).sum(axis=2)
        flips = np.minimum(as_stuck, as_sent).sum(axis=1)
        flips += ((y == 0) & impulses[:, None, :]).sum(axis=(1, 2))
        stuck = as_stuck < as_sent
        left = (self._d_A - impulses.sum(axis=1)) * (self._d_B - stuck.sum(axis=1))
        better = ok & (left > 0) & (flips < best.flips[words])
        note(
            "iteration" if iterated else "trial",
            impulse=impulses,
            stuck=stuck,
            codeword=codewords,
            ok=ok,
            flips=flips,
            kept=better,
        )
        kept = words[better]
        best.codewords[kept], best.flips[kept] = codewords[better], flips[better]
        # Any other codeword needs at least `left` flips less those of this one.
        best.proved[kept] = (2 * flips < left)[better]
        best.calls[words] += calls

    def _accepts(self, words: Array, codewords: Array, erased: Array | None) -> Array:
        found, ok, _ = self._decode(words, None)
        return np.asarray(ok & (found == codewords).all(axis=1))


def _from_constant(y: Array, impulses: Array) -> Array:
    """How many flips make each row constant outside the impulses."""
    ones = (y * ~impulses[:, None, :]).sum(axis=2, dtype=np.int64)
    return np.asarray(np.minimum(ones, (~impulses).sum(axis=1)[:, None] - ones))


def _before_widest_gap(distances: Array, limit: int) -> Array:
    """Mark the nearest lines, fewer than ``limit``, up to the widest gap in their distances."""
    nearest = np.sort(distances, axis=1)[:, :limit]
    first_left = np.diff(nearest, axis=1, prepend=0).argmax(axis=1)
    return np.asarray(distances < np.take_along_axis(nearest, first_left[:, None], axis=1))
