"""What every code can do."""

from __future__ import annotations

import math
import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from typing import Any, ClassVar

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.fields import Arithmetic, Array, Field
from longcodes.algebra.immutable import Immutable
from longcodes.algebra.lazy import cached_property, lock_for
from longcodes.algebra.limits import excerpt, integer
from longcodes.algebra.randomness import Seed, random_nonzero, random_stream
from longcodes.algebra.symbols import callers, read_batch
from longcodes.core.decoder import DEFAULT_APPLIES, Decoder, HypothesisError
from longcodes.core.effort import Effort, Progress
from longcodes.core.knowledge import Bounds, DistanceNotFoundError, Knowledge
from longcodes.core.knowledge import Distance as Distance
from longcodes.core.results import public_messages

DistanceOf = Callable[["Code"], Distance]


class Code(Immutable, ABC):
    """The base of every code. Whatever takes a word or a message takes any batch of them.

    Attributes:
        length: The number of positions.
        dimension: The number of symbols in a message.

    >>> import longcodes as lc
    >>> code = lc.BCHCode(7, 3)
    >>> word = code.encode([1, 0, 1, 1])
    >>> word, code.contains(word), code.unencode(word)
    (GF([1, 1, 1, 1, 1, 1, 1], order=2), np.True_, GF([1, 0, 1, 1], order=2))
    """

    # A subclass implements the methods with a leading underscore. They take and return plain
    # arrays with one flat word or message a row. The manual's page on contributing lists those
    # that one code or decoder may use on another.

    _kind: ClassVar[str]
    length: int
    dimension: int

    def __init__(self, F: Arithmetic, length: int) -> None:
        self._F = F
        self.length = length

    @property
    def field(self) -> Field:
        """The ``galois`` field of the symbols."""
        return self._F.field

    @property
    def size(self) -> int:
        """The number of codewords."""
        return int(self._message_F.order**self.dimension)

    @property
    def word_shape(self) -> tuple[int, ...]:
        """The last axes of an array of words."""
        return (self.length,)

    def encode(self, messages: ArrayLike) -> galois.FieldArray:
        """The codewords of messages of shape ``(..., dimension)``."""
        rows, batch = self._read_messages(messages)
        return callers(self._F, messages).public(
            self._encode(rows).reshape(batch + self.word_shape)
        )

    def unencode(self, codewords: ArrayLike) -> galois.FieldArray:
        """The messages of codewords: the inverse of :meth:`encode`."""
        rows, batch = read_batch(self._F, codewords, self.word_shape, "word")
        if not self._contains(rows).all():
            raise ValueError(f"only a word of the {self} has a message; decode it first")
        messages = self._unencode(rows).reshape(*batch, self._message_length)
        return public_messages(self._message_F, messages, codewords)

    def contains(self, words: ArrayLike) -> Array:
        """Whether each word is a codeword."""
        rows, batch = read_batch(self._F, words, self.word_shape, "word")
        return self._contains(rows).reshape(batch)[()]

    def random_codewords(self, count: int, seed: Seed = None) -> galois.FieldArray:
        """The codewords of ``count`` random nonzero messages."""
        messages = self._random_messages(integer(count, "the count", 0), random_stream(seed))
        return self._F.public(self._encode(messages).reshape(count, *self.word_shape))

    @property
    def designed_distance(self) -> Distance:
        """The distance that the construction guarantees, and that :meth:`decoder` reaches.

        For a code without a design it is the exact distance, found on first use. If that takes
        more than a fixed amount of work, a cyclic code settles for its BCH bound and the others
        raise :class:`DistanceNotFoundError`.
        """
        known = self._knowledge
        if known.designed is None:
            with lock_for((id(self), "designed")):
                if known.designed is None:
                    known.designed = self._find_designed()
        return known.designed

    def minimum_distance(
        self,
        *,
        time_limit: float | None = None,
        progress: Progress = True,
        executor: Executor | None = None,
        in_flight: int = 8,
    ) -> Distance:
        """The exact minimum distance; ``math.inf`` for a code with one word.

        The search looks for a cyclic, quasi-cyclic or twisted shift that keeps a linear code, and
        for a common divisor of its weights, and uses them.

        Args:
            time_limit: Seconds to search for. It replaces the limit on the size of the search.
            progress: Whether a long search shows its bounds, or a function to call with them.
            executor: Where the work is done, as for :func:`error_rates`. Without one, on every
                core of this machine. The limit on the size of the search holds either way.
            in_flight: How many tasks the executor holds at once; about twice its workers is best.

        Raises:
            DistanceNotFoundError: With the bounds, the lightest word found and the time to go.
        """
        effort = Effort.of(time_limit, progress, executor, in_flight)
        return settled(self, self._bounds(effort)).upper

    def decoder(self, name: str | None = None) -> Decoder[Any]:
        """The default decoder, which reaches half the designed distance, or one named algorithm.

        Raises:
            HypothesisError: If the named algorithm does not apply to this code.
        """
        if name is None:
            return self._default_decoder
        named = self._named_decoders()
        if not isinstance(name, str) or name not in named:
            known = ", ".join(f'"{other}"' for other in named) or "no names, only decoder()"
            raise ValueError(f"there is no decoder {excerpt(name)} for the {self}; it has {known}")
        try:
            return named[name](self)
        except HypothesisError as error:
            raise HypothesisError(f'The decoder "{name}" {error}. {self._advice()}') from None

    # These two need every kind of code, so they import late.

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write JSON that says how the code was made, for :func:`load`.

        A distance that was found is kept. The file changes whole or not at all.
        """
        from longcodes.exchange.files import save

        save(self, path)

    def export(self, system: str) -> str:
        """Text for ``"gap"``, ``"sage"`` or ``"magma"`` that defines this linear code as ``C``.

        For ``"latex"`` it is the generator matrix.
        """
        from longcodes.exchange.systems import export

        return export(self, system)

    def __repr__(self) -> str:
        return f"{self._parameters()} {self._kind} over {self._F}"

    def _parameters(self) -> str:
        return f"[{self._shape_text()}, {self.dimension}{self._distance_text()}]"

    def _shape_text(self) -> str:
        return " × ".join(map(str, self.word_shape))

    def _distance_text(self) -> str:
        known = self._known_distance()
        if self._knowledge.exact or known == math.inf:
            return f", {'∞' if known == math.inf else known}"
        return f", ≥{known}" if known > 1 else ""

    def _known_distance(self) -> Distance:
        """The exact or the designed distance if it needs no search, and else 0."""
        if self.size == 1:
            return math.inf
        if self._knowledge.exact:
            return self._knowledge.exact.upper
        if not self._has_design:
            return self._knowledge.designed or 0
        parts = []

        def known(part: Code) -> Distance:
            parts.append(part._known_distance())
            return parts[-1] or 1

        bound = self._guarantee(known)
        return bound if all(parts) else 0

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Release 1.0.0 pickled what a code knew of its distance under two names."""
        word, designed = state.pop("_lightest", None), state.pop("designed_distance", None)
        vars(self).update(state)
        if word is not None:
            self._knowledge.learn(Bounds.of(word, self._weight(word)))
        if designed is not None:
            self._knowledge.designed = designed

    @cached_property
    def _knowledge(self) -> Knowledge:
        return Knowledge(self._has_design, self._settles_for_bound)

    def _find_designed(self) -> Distance:
        if not self._has_design:
            # The plain search goes last, so that whatever it settles has a designed distance.
            found = None if self._settles_for_bound else self._bounds(Effort.brief())
            if (plain := self._bounds(Effort.brief(plain=True))).is_exact:
                return plain.upper
            if found is not None:
                return settled(self, found).upper
        return self._guarantee(lambda part: part.designed_distance)

    def _bounds(self, effort: Effort) -> Bounds:
        """What is known of the distance after a search with this effort."""
        if self.size == 1:
            return Bounds(math.inf, math.inf)
        return self._knowledge.exact or self._knowledge.learn(self._search(effort))

    def _weight(self, word: Array) -> int:
        return int(np.count_nonzero(word))

    def _read_messages(self, messages: ArrayLike) -> tuple[Array, tuple[int, ...]]:
        return read_batch(self._message_F, messages, (self._message_length,), "message")

    def _contains(self, words: Array) -> Array:
        return np.asarray((self._encode(self._unencode(words)) == words).all(axis=1))

    def _random_messages(self, count: int, stream: np.random.RandomState) -> Array:
        return random_nonzero(self._message_F, stream, count, self._message_length)

    @property
    def _message_F(self) -> Arithmetic:
        return self._F

    @property
    def _message_length(self) -> int:
        return self.dimension

    @property
    def _has_design(self) -> bool:
        return True

    @property
    def _settles_for_bound(self) -> bool:
        return False

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        """The construction's bound, given a way to learn the distances of its parts."""
        return 1

    @cached_property
    def _default_decoder(self) -> Decoder[Any]:
        return self._choose_decoder()

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {}

    def _advice(self) -> str:
        return DEFAULT_APPLIES

    @abstractmethod
    def _encode(self, messages: Array) -> Array: ...

    @abstractmethod
    def _unencode(self, codewords: Array) -> Array: ...

    @abstractmethod
    def _search(self, effort: Effort) -> Bounds:
        """Look for a lightest nonzero difference of two codewords. There are at least two."""

    @abstractmethod
    def _choose_decoder(self) -> Decoder[Any]: ...


def settled(code: Code, found: Bounds) -> Bounds:
    """The bounds if they meet. Otherwise it raises."""
    if found.is_exact:
        return found
    word = None if found.word is None else code._F.public(found.word.reshape(code.word_shape))
    raise DistanceNotFoundError(found.lower, found.upper, found.reason, word, found.seconds)


def lightest_word(code: Code, effort: Effort) -> galois.FieldArray:
    if (word := settled(code, code._bounds(effort)).word) is None:
        raise ValueError(f"the {code} has no nonzero word")
    return code._F.public(word)


def bounds_of_parts(parts: Sequence[Code], effort: Effort) -> list[Bounds]:
    """The small parts are searched first, before a large one uses up the time."""
    order = sorted(range(len(parts)), key=lambda i: parts[i].size)
    found = {i: parts[i]._bounds(effort.for_part()) for i in order}
    return [found[i] for i in range(len(parts))]
