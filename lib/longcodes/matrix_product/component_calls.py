"""What the decoders of a matrix-product code share: calls to the components."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.core.code import Code
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.hamming import distances
from longcodes.matrix_product.mixing import Mixing

GMD_APPLIES = 'The decoder "gmd" applies.'
M = TypeVar("M", bound=Mixing)


class MatrixProductDecoder(Decoder[Any], Generic[M]):
    """A decoder that calls the default decoders DC_i of the components."""

    def __init__(self, code: Code) -> None:
        super().__init__(code)
        self._inner = tuple(component.decoder() for component in self._mixing.components)

    @property
    def _mixing(self) -> M:
        mixing: M = self.code._structure
        return mixing

    @property
    @abstractmethod
    def most_decodings(self) -> tuple[int, ...]:
        """How often one word without erasures can call the decoder of each component."""

    def _cost(self) -> int:
        return max(decoder._cost() for decoder in self._inner)


@dataclass
class Batch:
    """Received words, as blocks, with those still to be decoded and the calls made so far."""

    blocks: Array
    erased: Array | None
    pending: Array
    calls: Array
    note: Note


class CandidateDecoder(MatrixProductDecoder[M]):
    """The papers' pattern: propose codewords until one is within the radius."""

    takes_erasures: ClassVar[bool] = False

    @abstractmethod
    def _candidates(self, batch: Batch) -> Iterator[tuple[Array, Array]]:
        """Rows of the batch, with a codeword for each. It skips rows no longer pending."""

    def _instead(self) -> str:
        return GMD_APPLIES

    def _start(self, words: Array, erased: Array | None, note: Note) -> Batch:
        calls = np.zeros((len(words), len(self._inner)), np.int64)
        lost = None if erased is None else self._mixing.blocks(erased)
        return Batch(self._mixing.blocks(words), lost, np.ones(len(words), bool), calls, note)

    def _call(
        self,
        batch: Batch,
        i: int,
        rows: Array,
        words: Array,
        erased: Array | None = None,
        **context: object,
    ) -> Outcome:
        """Run DC_i on one word for each of the rows."""
        outcome = self._inner[i]._decode(words, erased)
        batch.calls[:, i] += np.bincount(rows, minlength=len(batch.calls))
        batch.note(
            "decode", component=i, word=words, codeword=outcome.codewords, ok=outcome.ok, **context
        )
        return outcome

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        batch, codewords = self._start(words, erased, note), np.zeros_like(words)
        for rows, candidates in self._candidates(batch):
            distance = distances(words[rows], candidates)
            near = distance <= self.radius
            if erased is not None:
                near = self._accepts(words[rows], candidates, erased[rows])
            note("check", candidate=candidates, distance=distance, accepted=near)
            codewords[rows[near]], batch.pending[rows[near]] = candidates[near], False
            if not batch.pending.any():
                break
        return Outcome(codewords, ~batch.pending, batch.calls)
