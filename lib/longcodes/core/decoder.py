"""What every decoder can do."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, Protocol, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Array
from longcodes.algebra.immutable import Immutable
from longcodes.algebra.symbols import callers, read_batch, rectangular
from longcodes.core.hamming import penalties
from longcodes.core.results import Decoded, Received, Step, step_of_first_row

if TYPE_CHECKING:
    from longcodes.core.code import Code, Distance

C = TypeVar("C", bound="Code")
DEFAULT_APPLIES = "The default, decoder(), applies to every code."
_CHUNK_SYMBOLS = 2**19  # keeps working memory flat and in cache
_CHUNK_STEPS = 2**25  # lets Ctrl-C through between calls of a kernel


class HypothesisError(ValueError):
    """An algorithm or theorem does not apply to this code. The message says what fails.

    >>> import longcodes as lc
    >>> code = lc.MatrixProductCode([lc.BCHCode(7, 3)] * 2, "1 1; 0 1")
    >>> try:
    ...     code.decoder("subsets")
    ... except lc.HypothesisError as error:
    ...     print(error)
    The decoder "subsets" needs d2 ≥ 2·d1 = 2·3 = 6, but d2 = 3. The decoder "gmd" applies.
    """


class Outcome(NamedTuple):
    """A decoding of plain rows. Where ``ok`` is false, a row of ``codewords`` is any word."""

    codewords: Array
    ok: Array
    calls: Array | None = None


class Note(Protocol):
    """Receives the steps of a decoding. Every array has the batch as its first axis."""

    def __call__(self, name: str, /, **values: Any) -> None: ...


def silent(name: str, /, **values: Any) -> None:
    """The :class:`Note` of a decoding that nobody traces."""


class Decoder(Immutable, ABC, Generic[C]):
    """The base of every decoder. Get one from :meth:`Code.decoder`.

    Attributes:
        code: The code that it decodes.
        name: The algorithm.
        takes_erasures: Whether :meth:`decode` accepts any.

    >>> import longcodes as lc
    >>> decoder = lc.BCHCode(7, 3).decoder()
    >>> decoder.radius, decoder.corrects([0, 0, 1, 0, 0, 0, 0])
    (1, np.True_)
    >>> decoder.decode([1, 1, 0, 1, 1, 1, 1]).codewords
    GF([1, 1, 1, 1, 1, 1, 1], order=2)
    """

    name: ClassVar[str]
    takes_erasures: ClassVar[bool] = True
    _depends_on_sent: ClassVar[bool] = False

    def __init__(self, code: C, reach: Distance = None) -> None:
        self.code = code
        self._F = code._F
        reach = code.designed_distance if reach is None else reach
        #: A pattern is corrected when 2·errors + erasures is less than this.
        self._reach = int(min(reach, 2 * np.prod(code.word_shape) + 1))

    @property
    def radius(self) -> int:
        """The number of errors that is always corrected."""
        return (self._reach - 1) // 2

    def decode(self, received: ArrayLike, erasures: ArrayLike | None = None) -> Decoded:
        """Decode any batch of words.

        ``erasures`` is a Boolean mask of the shape of one word or of the whole batch. What
        stands at an erased position is ignored.
        """
        words, erased, batch = self._read(received, erasures)
        codewords = np.empty_like(words)
        ok = np.empty(len(words), bool)
        calls = None
        for rows in self._chunks(words):
            outcome = self._decode(words[rows], None if erased is None else erased[rows])
            codewords[rows], ok[rows] = outcome.codewords, outcome.ok
            failed = np.flatnonzero(~outcome.ok) + rows.start
            codewords[failed] = words[failed]
            if outcome.calls is not None:
                if calls is None:
                    calls = np.empty((len(words), outcome.calls.shape[1]), np.int64)
                calls[rows] = outcome.calls
        return Decoded(self.code, batch, codewords, ok, calls, callers(self._F, received))

    def corrects(
        self, errors: ArrayLike, erasures: ArrayLike | None = None, *, sent: ArrayLike | None = None
    ) -> Array:
        """Whether the decoder is sure to correct each error pattern (received minus sent).

        The power-line decoders need the ``sent`` words: whether a line is stuck depends on them.
        """
        patterns, erased, batch = self._read(errors, erasures)
        if sent is None and self._depends_on_sent:
            raise ValueError(f'for the decoder "{self.name}", give the sent words too, as sent=')
        codewords = np.zeros_like(patterns) if sent is None else self._read(sent, None)[0]
        if len(codewords) not in (1, len(patterns)):
            raise ValueError(f"there are {len(patterns)} errors, but {len(codewords)} sent words")
        codewords = np.broadcast_to(codewords, patterns.shape)
        return self._accepts(self._F.add(codewords, patterns), codewords, erased).reshape(batch)[()]

    def trace(self, word: ArrayLike, erasures: ArrayLike | None = None) -> Iterator[Step]:
        """The steps that :meth:`decode` takes on one word. The last is called ``"result"``."""
        words, erased, batch = self._read(word, erasures)
        if batch:
            raise ValueError(f"trace takes one word, not a batch of the shape {batch}")
        steps = []

        def note(name: str, /, **values: Any) -> None:
            if all(len(value) for value in values.values() if isinstance(value, np.ndarray)):
                steps.append(step_of_first_row(callers(self._F, word), name, values))

        codewords, ok, _ = self._decode(words, erased, note)
        note(
            "result",
            codeword=(codewords if ok[0] else words).reshape(1, *self.code.word_shape),
            ok=ok,
        )
        return iter(steps)

    def __repr__(self) -> str:
        return f"{self.name} decoder of radius {self.radius} for the {self.code}"

    @abstractmethod
    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        """Decode plain rows, without changing them. An erased position holds any symbol."""

    def _accepts(self, words: Array, codewords: Array, erased: Array | None) -> Array:
        """Whether each word differs from its codeword by a pattern that this decoder corrects."""
        return penalties(words, codewords, erased) < self._reach

    def _instead(self) -> str:
        """What to use when there are erasures, for a decoder that takes none."""
        return DEFAULT_APPLIES

    def _cost(self) -> int:
        """The steps for one word, where a search makes them many more than its symbols."""
        return 1

    def _chunks(self, words: Array) -> Iterator[slice]:
        step = max(1, min(_CHUNK_SYMBOLS // words.shape[1], _CHUNK_STEPS // self._cost()))
        return (slice(start, start + step) for start in range(0, max(len(words), 1), step))

    def _read(
        self, received: ArrayLike, erasures: ArrayLike | None
    ) -> tuple[Array, Array | None, tuple[int, ...]]:
        if isinstance(received, Received):
            raise ValueError("a channel gives words and erasures; pass both, as decode(*received)")
        mask = None if erasures is None else self._mask(erasures, received)
        words, batch = read_batch(self._F, received, self.code.word_shape, "word", mask)
        return words, None if mask is None else np.array(mask).reshape(words.shape), batch

    def _mask(self, erasures: ArrayLike, received: ArrayLike) -> Array | None:
        mask, shape = rectangular(erasures, "the erasures"), rectangular(received, "the word").shape
        if mask.dtype != bool:
            raise ValueError(
                "erasures must be a Boolean mask, True at each erased position, "
                f"not an array of {mask.dtype}; for zeros and ones, use .astype(bool)"
            )
        if mask.shape not in (shape, shape[-len(self.code.word_shape) :]):
            raise ValueError(f"the erasures have the shape {mask.shape}, but the words {shape}")
        if not mask.any():
            return None
        if not self.takes_erasures:
            raise ValueError(f'The decoder "{self.name}" takes no erasures. {self._instead()}')
        return np.broadcast_to(mask, shape)
