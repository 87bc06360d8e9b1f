"""What binary linear codes of matrices share."""

from abc import abstractmethod

import galois
import numpy as np

from longcodes.algebra.fields import Array
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.limits import MATRIX_ENTRIES
from longcodes.algebra.linear import null_space
from longcodes.core.code import Code


class RankMetricCode(Code):
    """A binary linear code whose words are matrices, and whose weights are ranks."""

    @property
    def generator_matrix(self) -> galois.FieldArray:
        """The matrix G for which ``encode(m)``, flattened, is m G."""
        return self._F.public(self._generator)

    @property
    def parity_check_matrix(self) -> galois.FieldArray:
        """A matrix of full rank whose rows are orthogonal to the flattened words."""
        MATRIX_ENTRIES.check(int(np.prod(self.word_shape)) ** 2, "a matrix of {} entries")
        return self._F.public(null_space(self._F, self._generator))

    @cached_property
    def _generator(self) -> Array:
        entries = self.dimension * int(np.prod(self.word_shape))
        MATRIX_ENTRIES.check(entries, "a generator matrix of {} entries")
        return self._encode(np.eye(self.dimension, dtype=self._F.dtype))

    def _weight(self, word: Array) -> int:
        return int(self._ranks(word[None])[0])

    @abstractmethod
    def _ranks(self, words: Array) -> Array:
        """The weight of each flat word."""
