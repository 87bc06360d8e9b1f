"""What a decoder is given, and what it returns."""

from __future__ import annotations

from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import galois
import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.immutable import Immutable
from longcodes.algebra.lazy import cached_property
from longcodes.algebra.symbols import callers

if TYPE_CHECKING:
    from longcodes.core.code import Code


class Received(NamedTuple):
    """What a channel gives: the ``words``, and a mask of ``erasures`` or ``None``.

    >>> import longcodes as lc
    >>> code = lc.BCHCode(15, 5)
    >>> received = lc.FixedErrors(0, erasures=4).transmit(code.random_codewords(3, seed=1))
    >>> received.erasures.sum(axis=1).tolist(), code.decoder().decode(*received).ok.tolist()
    ([4, 4, 4], [True, True, True])
    """

    words: galois.FieldArray
    erasures: Array | None


class Decoded(Immutable):
    """The result of :meth:`Decoder.decode`, with the batch axes of its input.

    Attributes:
        ok: Whether a codeword was found that differs from the received word by a pattern that
            the decoder corrects. Past the radius it may not be the word that was sent.
        codewords: The codewords. Where ``ok`` is false, the received word with its erasures zero.
        component_decodings: For a long code, how often each word called the decoder of each
            component, along the last axis. For a short code that axis is empty.

    >>> import longcodes as lc
    >>> result = lc.RepetitionCode(4).decoder().decode([[1, 1, 0, 1], [1, 1, 0, 0]])
    >>> result.ok.tolist(), result.messages.tolist()
    ([True, False], [[1], [0]])
    """

    def __init__(
        self,
        code: Code,
        batch: tuple[int, ...],
        codewords: Array,
        ok: Array,
        calls: Array | None,
        F: Arithmetic | None = None,
    ) -> None:
        self._code, self._rows = code, codewords
        calls = np.zeros((len(ok), 0), int) if calls is None else calls
        self.ok: Array = ok.reshape(batch)[()]
        self.codewords: galois.FieldArray = (F or code._F).view(
            codewords.reshape(batch + code.word_shape)
        )
        self.component_decodings: Array = calls.reshape(*batch, calls.shape[1])

    @cached_property
    def messages(self) -> galois.FieldArray:
        """The messages of the codewords, and zeros where ``ok`` is false."""
        code, ok = self._code, np.ravel(self.ok)
        found = code._unencode(self._rows[ok])
        messages = np.zeros((len(ok), found.shape[1]), found.dtype)
        messages[ok] = found
        shape = (*np.shape(self.ok), messages.shape[1])
        return public_messages(code._message_F, messages.reshape(shape), self.codewords)

    def __repr__(self) -> str:
        return f"{np.sum(self.ok)} of {np.size(self.ok)} words decoded in the {self._code}"


class Step(SimpleNamespace):
    """One step of :meth:`Decoder.trace`: a ``name``, and what the step computed as attributes.

    >>> import longcodes as lc
    >>> steps = list(lc.BCHCode(7, 3).decoder().trace([1, 1, 0, 1, 1, 1, 1]))
    >>> [step.name for step in steps], steps[-1].ok
    (['syndromes', 'locator', 'errors', 'result'], True)
    """

    name: str


def step_of_first_row(F: Arithmetic, name: str, values: dict[str, Any]) -> Step:
    """Unsigned arrays are symbols: of ``F``, unless a value called ``over`` names a field."""
    F = values.pop("over", F)

    def first(value: Any) -> Any:
        if not isinstance(value, np.ndarray):
            return value
        if value.dtype.kind == "u":
            return F.public(value[0])
        return value[0].copy() if value.ndim > 1 else value[0].item()

    return Step(name=name, **{key: first(value) for key, value in values.items()})


def public_messages(F: Arithmetic, messages: Array, words: object) -> galois.FieldArray:
    """Unsigned messages are symbols, of the field that the caller's ``words`` have if they can."""
    if messages.dtype.kind == "u":
        return callers(F, words).public(messages)
    return cast(galois.FieldArray, messages)
