"""Additive quaternary codes."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import galois
import numpy as np

from longcodes.algebra.fields import Arithmetic, Array, arithmetic
from longcodes.algebra.limits import code_length
from longcodes.algebra.linear import matmul, null_space
from longcodes.classical.decoders.enumeration import EnumerationDecoder
from longcodes.classical.decoders.information_set import InformationSetDecoder, search_within
from longcodes.classical.derived import read_positions
from longcodes.classical.linear_code import LinearCode, Positions
from longcodes.core.code import Code, lightest_word
from longcodes.core.decoder import Decoder, Note, Outcome, silent
from longcodes.core.effort import Effort, Progress
from longcodes.core.hamming import radii
from longcodes.core.knowledge import Bounds
from longcodes.notation.matrices import MatrixLike, plain_matrix


class AdditiveCode(Code):
    """The sums of some words over GF(4), where 2 = ω and 3 = ω².

    It need not be closed under multiplication by ω. Messages are bits, and ``dimension`` counts
    them.

    >>> import longcodes as lc
    >>> code = lc.AdditiveCode("1 1 1; 2 2 0; 0 2 2")
    >>> code.minimum_distance(), code
    (2, (3, 2^3, 2) additive code over GF(4))
    """

    _kind = "additive code"
    _has_design = False

    def __init__(self, generators: MatrixLike) -> None:
        rows = plain_matrix(arithmetic(4), generators, "the generators")
        super().__init__(arithmetic(4), code_length(rows.shape[1]))
        # Each symbol becomes a word of the [3, 2, 2] code, which doubles every weight.
        self._binary = LinearCode(_bits(rows), q=2)
        self.dimension = self._binary.dimension

    @property
    def generators(self) -> galois.FieldArray:
        """The rows, independent over GF(2), that a message selects."""
        return self._F.public(_symbols(self._binary._generator))

    def lightest_word(
        self, *, time_limit: float | None = None, progress: Progress = True
    ) -> galois.FieldArray:
        """A nonzero codeword of least weight. See :meth:`Code.minimum_distance`."""
        return lightest_word(self, Effort.of(time_limit, progress))

    def shortened(self, positions: Positions) -> AdditiveCode:
        """The words that are zero at these positions, with the positions deleted."""
        chosen = list(read_positions(positions, self.length))
        rows = _symbols(self._binary._generator)
        messages = null_space(self._message_F, _bits(rows[:, chosen]).T)
        return AdditiveCode(np.delete(matmul(self._F, messages, rows), chosen, axis=1))

    def _parameters(self) -> str:
        return f"({self.length}, 2^{self.dimension}{self._distance_text()})"

    @property
    def _structure(self) -> LinearCode:
        """The binary image."""
        return self._binary

    @property
    def _message_F(self) -> Arithmetic:
        return self._binary._F

    def _encode(self, messages: Array) -> Array:
        return _symbols(self._binary._encode(messages))

    def _unencode(self, codewords: Array) -> Array:
        return self._binary._unencode(_bits(codewords))

    def _contains(self, words: Array) -> Array:
        return self._binary._contains(_bits(words))

    def _search(self, effort: Effort) -> Bounds:
        found = self._binary._bounds(effort.scaled(2)).mapped(lambda bits: _symbols(bits[None])[0])
        return replace(found, lower=-(-found.lower // 2), upper=found.upper // 2)

    def _choose_decoder(self) -> Decoder[Any]:
        return EnumerationDecoder(self) if self.dimension <= 10 else BinaryImageDecoder(self)


class BinaryImageDecoder(Decoder[AdditiveCode]):
    """Searches the binary image, where an error is two wrong bits and an erasure three lost."""

    name = InformationSetDecoder.name

    def __init__(self, code: AdditiveCode) -> None:
        super().__init__(code)
        self._inner = InformationSetDecoder(code._structure, 4 * self.radius + 1)

    def _cost(self) -> int:
        return self._inner._cost()

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        erased = np.zeros(words.shape, bool) if erased is None else erased
        lost, wrong = np.repeat(erased, 3, axis=1), 2 * radii(self._reach, erased)
        bits, ok, _ = search_within(
            self._inner._F, self._inner._generator, _bits(words), lost, wrong
        )
        return Outcome(_symbols(bits), ok)


def _bits(symbols: Array) -> Array:
    low, high = symbols & 1, symbols >> 1
    return np.stack([low, high, low ^ high], axis=-1).reshape(len(symbols), 3 * symbols.shape[1])


def _symbols(bits: Array) -> Array:
    symbols: Array = bits[:, 0::3] | bits[:, 1::3] << 1
    return symbols
