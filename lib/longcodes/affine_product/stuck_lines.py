"""Finding the lines that power-line noise has stuck: the first half of Algorithm 1."""

from abc import abstractmethod
from typing import NamedTuple

import numpy as np

from longcodes.algebra.fields import Array
from longcodes.core.decoder import C, Decoder, Note


class StuckLines(NamedTuple):
    """Masks, one row a word: the rows and the columns to erase."""

    rows: Array
    columns: Array

    @property
    def erased(self) -> Array:
        return np.asarray(self.rows[:, :, None] | self.columns[:, None, :])


class StuckLineDecoder(Decoder[C]):
    """The base of the decoders called ``"power-line"``. They find their erasures themselves."""

    name = "power-line"
    takes_erasures = False
    _depends_on_sent = True

    def _stuck_lines(self, words: Array, note: Note) -> StuckLines:
        """Narrowband noise fills a row with ones and an impulse a column; a fade leaves a row
        zero except where an impulse crosses it. No line of a codeword looks like these."""
        ones = words.reshape(len(words), *self.code.word_shape).astype(bool)
        narrowband, impulse = np.asarray(ones.all(axis=2)), np.asarray(ones.all(axis=1))
        faded = ~(ones & ~impulse[:, None, :]).any(axis=2) & ~narrowband
        note("stuck lines", narrowband=narrowband, impulse=impulse, faded=faded)
        return StuckLines(narrowband | faded, impulse)

    @abstractmethod
    def _accepts(self, words: Array, codewords: Array, erased: Array | None) -> Array: ...
