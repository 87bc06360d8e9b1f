"""Extended, padded, punctured and shortened codes, which keep their parent's decoder."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from longcodes.algebra.completion import Completion, Map, chained, spread, taken, unit_vectors
from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import MATRIX_ENTRIES, code_length, excerpt, integer
from longcodes.algebra.linear import independent_rows, matmul, row_reduce
from longcodes.classical.distance.plans import FEW_WORDS
from longcodes.classical.forms import Shortening, SystematicForm
from longcodes.classical.linear_code import LinearCode, Positions, residues
from longcodes.classical.reed_solomon import ReedSolomonCode
from longcodes.classical.symmetry import Shift, bordered_shifts
from longcodes.core.code import Code, Distance, DistanceOf
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.delegating import DelegatingDecoder
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds

#: Some shift of a lightest word is likely to cover this many punctured positions.
_FEW_PUNCTURED = 3


def extended(parent: LinearCode) -> LinearCode:
    checks = np.full((parent.length, 1), parent._F.characteristic - 1, parent._F.dtype)
    return DerivedCode(parent, "extended", appended=checks)


def padded(parent: LinearCode, count: int) -> LinearCode:
    code_length(parent.length + integer(count, "the number of zeros", 0))
    return DerivedCode(parent, "padded", appended=parent._F.zeros(0, count))


def punctured(parent: LinearCode, positions: Positions) -> LinearCode:
    return DerivedCode(parent, "punctured", unknown=read_positions(positions, parent.length))


def shortened(parent: LinearCode, positions: Positions) -> LinearCode:
    return DerivedCode(parent, "shortened", zero=read_positions(positions, parent.length))


DERIVATIONS: dict[str, Callable[..., LinearCode]] = {
    "extended": extended,
    "padded": padded,
    "punctured": punctured,
    "shortened": shortened,
}


def read_positions(positions: Positions, length: int) -> tuple[int, ...]:
    """Distinct positions that leave at least one. Negative ones count from the end."""
    listed = list(positions) if hasattr(positions, "__iter__") else [positions]
    chosen = tuple(integer(place, "a position", -length, length - 1) % length for place in listed)
    if len(set(chosen)) < len(chosen):
        raise ValueError(f"the positions {excerpt(listed)} name one place twice")
    if len(chosen) == length:
        raise ValueError(f"at least one of the {length} positions must be left")
    return chosen


class Derivation(NamedTuple):
    """How the words of a derived code and of its parent correspond."""

    parent: LinearCode
    how: str
    kept: Array
    unknown: list[int]
    zero: list[int]
    appended: Array

    def image(self, words: Array) -> Array:
        appended = matmul(self.parent._F, words[:, : len(self.appended)], self.appended)
        return np.hstack([words.take(self.kept, axis=1), appended])

    def lengthened(self, words: Array) -> Array:
        return spread(self.kept, self.parent.length, words[:, : len(self.kept)])


class DerivedCode(LinearCode):
    """The parent's words that vanish on ``zero``, less those and the ``unknown`` positions, and
    followed by their products with ``appended``.
    """

    def __init__(
        self,
        parent: LinearCode,
        how: str,
        unknown: tuple[int, ...] = (),
        zero: tuple[int, ...] = (),
        appended: Array | None = None,
    ) -> None:
        F = parent._F
        self._parent, self._how, self._unknown = parent, how, list(unknown)
        self._kept = np.setdiff1d(np.arange(parent.length), unknown + zero)
        self._zero = list(zero)
        self._appended = F.zeros(0, 0) if appended is None else appended
        Code.__init__(self, F, code_length(len(self._kept) + self._appended.shape[1]))
        known = parent._known_distance()
        if unknown and parent._is_long and not parent._knowledge.needs_search:
            known = parent.designed_distance
        self._same_messages = not zero and len(unknown) < max(1, known)
        if zero:
            self.dimension = parent.dimension - len(self._zeroing.pivots)
        else:
            self.dimension = (
                parent.dimension if self._same_messages else len(self._build_generator())
            )

    @property
    def _kind(self) -> str:  # type: ignore[override]
        return f"{self._how} {self._parent._kind}"

    @cached_property
    def _structure(self) -> Derivation:
        positions = self._kept, self._unknown, self._zero
        return Derivation(self._parent, self._how, *positions, self._appended)

    @cached_property
    def _zeroing(self) -> Shortening:
        """The parent's structure zeroes what it can, and an elimination the rest."""
        parent, k = self._parent, self._parent.dimension
        pivots, complete, rest = parent._shortening(np.sort(np.array(self._zero, int)))
        defect = chained(complete, parent._encode, partial(taken, rest))
        others = np.setdiff1d(np.arange(k), pivots)
        second = Completion(self._F, defect, others, k, len(rest), 16 * parent.length)
        return Shortening(np.union1d(pivots, second.pivots), chained(second, complete), rest[:0])

    @cached_property
    def _free(self) -> Array:
        """Where this code's message stands in the parent's."""
        return np.setdiff1d(np.arange(self._parent.dimension), self._zeroing.pivots)

    def _through_parent(self, messages: Array) -> Array:
        longer = spread(self._free, self._parent.dimension, messages)
        return self._structure.image(self._parent._encode(self._zeroing.complete(longer)))

    def _build_generator(self) -> Array:
        if self._unknown and not self._same_messages:
            return independent_rows(self._F, self._structure.image(self._parent._generator))
        k, width = self.dimension, self._parent.length
        rows = map(self._through_parent, unit_vectors(self._F, np.arange(k), k, width))
        return np.vstack([self._F.zeros(0, self.length), *rows])

    @property
    def _follows_parent(self) -> bool:
        """Whether the parent does the work. A code punctured past its distance needs matrices."""
        return self._is_long and (self._same_messages or not self._unknown)

    def _encode(self, messages: Array) -> Array:
        return self._through_parent(messages) if self._follows_parent else super()._encode(messages)

    def _unencode(self, codewords: Array) -> Array:
        if not self._follows_parent:
            return super()._unencode(codewords)
        return self._parent._unencode(self._restored(codewords)).take(self._free, axis=1)

    def _contains(self, words: Array) -> Array:
        if not self._follows_parent:
            return super()._contains(words)
        longer = self._restored(words)
        return np.asarray(
            self._parent._contains(longer) & (self._structure.image(longer) == words).all(axis=1)
        )

    @cached_property
    def _restored(self) -> Map:
        """From codewords to the parent's, with the punctured symbols filled in."""
        parent, lost = self._parent, np.array(self._unknown, int)
        if not len(lost):
            return self._structure.lengthened
        if isinstance(parent, ReedSolomonCode):
            points, multipliers = (values[self._kept] for values in parent._structure)
            shorter = ReedSolomonCode(points, self.dimension, self.field, multipliers)
            return chained(shorter._unencode, parent._encode)
        n = parent.length
        return chained(
            self._structure.lengthened,
            Completion(self._F, partial(residues, parent), lost, n, len(lost), n),
        )

    def _systematic_form(self) -> SystematicForm:
        if self._zero:
            return super()._systematic_form()
        pivots, encode = self._parent._form
        encode, lost = chained(encode, self._structure.image), np.isin(pivots, self._unknown)
        staying = np.searchsorted(self._kept, pivots[~lost])
        if not lost.any():
            return SystematicForm(staying, encode)
        # The rows of the lost pivots vanish on the others, so their own first pivots replace them.
        F, k, places = self._F, len(pivots), np.flatnonzero(lost)
        MATRIX_ENTRIES.check(len(places) * self.length, "a system of {} coefficients")
        rows = np.vstack(list(map(encode, unit_vectors(F, places, k, self._parent.length))))
        rows, new = row_reduce(F, rows)
        together = np.union1d(staying, new)
        old, added = np.searchsorted(together, staying), np.searchsorted(together, new)
        first = chained(partial(taken, old), partial(spread, np.flatnonzero(~lost), k), encode)
        return SystematicForm(together, partial(_topped_up, F, first, rows, new, added))

    def _shortening(self, positions: Array) -> Shortening:
        if self._unknown and not self._same_messages:
            return super()._shortening(positions)
        inherited = positions < len(self._kept)
        zero = np.union1d(self._zero, self._kept[positions[inherited]]).astype(int)
        pivots, complete, rest = self._parent._shortening(zero)
        if not np.isin(self._zeroing.pivots, pivots).all() or np.isin(rest, self._zero).any():
            return super()._shortening(positions)
        longer = partial(spread, self._free, self._parent.dimension)
        return Shortening(
            np.flatnonzero(np.isin(self._free, pivots)),
            chained(longer, complete, partial(taken, self._free)),
            np.concatenate([np.searchsorted(self._kept, rest), positions[~inherited]]),
        )

    @property
    def _has_design(self) -> bool:
        return self._parent._knowledge.has_design

    @property
    def _settles_for_bound(self) -> bool:
        return self._parent._knowledge.settles_for_bound

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        distance = distance_of(self._parent)
        if self._how == "extended" and self._F.order == 2 and distance < math.inf:
            return distance + distance % 2
        return max(1, distance - len(self._unknown))

    def _search(self, effort: Effort) -> Bounds:
        if effort.plain or self.size <= FEW_WORDS or not self._parent_helps:
            return super()._search(effort)
        # What the parent's search finds is not kept there: it could change the parent's decoder.
        parent = self._parent
        found = parent._knowledge.exact or parent._search(effort.for_part())
        lower, word = self._guarantee(lambda _: found.lower), self._lightest_image(found.word)
        if word is not None and not (
            self._unknown and found.is_exact and self._weight(word) > lower
        ):
            bounds = Bounds(lower, self._weight(word), word)
            return bounds if bounds.is_exact else bounds.waiting_for([found])
        return self._search_from(effort, lower, word)

    @property
    def _parent_helps(self) -> bool:
        """Whether a lightest word of the parent gives one here, or is likely to."""
        if not self._unknown:
            return self._how == "padded" or (self._how == "extended" and self._F.order == 2)
        return len(self._unknown) <= _FEW_PUNCTURED and self._parent_shift is not None

    @cached_property
    def _parent_shift(self) -> Shift | None:
        if self._parent._is_long:
            return None
        return next(bordered_shifts(self._F, self._parent._generator), None)

    def _lightest_image(self, word: Array | None) -> Array | None:
        """The lightest nonzero image of the shifts of a word of the parent."""
        if word is None:
            return None
        words = [word[None]]
        if self._unknown and (shift := self._parent_shift) is not None:
            while len(words) < shift.m:
                words.append(shift(self._F, words[-1]))
        return min(
            filter(np.any, self._structure.image(np.vstack(words))), key=self._weight, default=None
        )

    def _own_decoder(self) -> Decoder[Any] | None:
        inner = self._parent.decoder()
        lost = len(self._unknown)
        return InheritedDecoder(self, inner, gain=-lost) if inner._reach > lost else None


def _topped_up(
    F: Arithmetic, first: Map, rows: Array, pivots: Array, places: Array, messages: Array
) -> Array:
    """The ``first`` words, plus the rows that put these places of a message at their pivots."""
    words = first(messages)
    return F.add(words, matmul(F, F.subtract(messages[:, places], words[:, pivots]), rows))


class InheritedDecoder(DelegatingDecoder[DerivedCode]):
    """Decodes in the parent code, with punctured positions erased and shortened ones zero."""

    def _cost(self) -> int:
        """A chunk of short words must stay small when they have the parent's length."""
        parent = self.code._structure.parent
        return max(super()._cost(), 16 * parent.length * parent._is_long)

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        derivation, kept = self.code._structure, self.code._structure.kept
        longer, unknown = derivation.lengthened(words), None
        if erased is not None or derivation.unknown:
            unknown = np.zeros(longer.shape, bool)
            unknown[:, derivation.unknown] = True
            unknown[:, kept] = False if erased is None else erased[:, : len(kept)]
        found, ok, _ = self._inner._decode(longer, unknown, note)
        codewords = derivation.image(found)
        ok &= ~found[:, derivation.zero].any(axis=1) & self._accepts(words, codewords, erased)
        return Outcome(codewords, ok)
