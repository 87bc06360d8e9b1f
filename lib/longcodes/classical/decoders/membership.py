"""The decoder of a long code of which no distance is known."""

from typing import TYPE_CHECKING

from longcodes.algebra.fields import Array
from longcodes.core.decoder import Decoder, Note, Outcome, silent

if TYPE_CHECKING:
    from longcodes.core.code import Code  # noqa: F401


class MembershipDecoder(Decoder["Code"]):
    """Accepts the codewords, and corrects nothing."""

    name = "membership"

    def _decode(self, words: Array, erased: Array | None, note: Note = silent) -> Outcome:
        ok = self.code._contains(words) & self._accepts(words, words, erased)
        return Outcome(words.copy(), ok)
