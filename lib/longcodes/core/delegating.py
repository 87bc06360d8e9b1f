"""Decoders that prepare a word for another decoder, and go by its name."""

from typing import Any

from longcodes.algebra.fields import Array
from longcodes.core.decoder import C, Decoder, Note, Outcome, silent


class DelegatingDecoder(Decoder[C]):
    """Its reach is that of the inner decoder, plus ``gain``."""

    def __init__(self, code: C, inner: Decoder[Any], gain: int = 0) -> None:
        super().__init__(code, inner._reach + gain)
        self._inner = inner

    @property
    def name(self) -> str:  # type: ignore[override]
        return self._inner.name

    def _cost(self) -> int:
        return self._inner._cost()


class NarrowDecoder(DelegatingDecoder[Any]):
    """Refuses what the inner decoder finds past a smaller radius."""

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        codewords, ok, calls = self._inner._decode(words, erased, note)
        return Outcome(codewords, ok & self._accepts(words, codewords, erased), calls)
