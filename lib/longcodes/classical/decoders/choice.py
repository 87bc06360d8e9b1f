"""Choosing the default decoder of a linear code."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from longcodes.classical.decoder import Decoder
from longcodes.classical.decoders.enumeration import EnumerationDecoder
from longcodes.classical.decoders.guessing import GuessingDecoder
from longcodes.classical.decoders.information_set import InformationSetDecoder
from longcodes.classical.decoders.membership import MembershipDecoder
from longcodes.classical.decoders.syndrome_table import SyndromeTableDecoder

if TYPE_CHECKING:
    from longcodes.classical.linear_code import LinearCode

_TABLE_SYMBOLS = 2**23
_LOOK_UP_COST = 32
_MOST_GUESSES = 256


def best_decoder(code: LinearCode) -> Decoder[Any]:
    """The code's own decoder if it reaches the designed distance, and else the cheapest search."""
    distance, own = code.designed_distance, code._own_decoder()
    if own is not None and own._reach == distance:
        return own
    one_short = own is not None and own._reach + 1 == distance and distance % 2 == 0
    if own is not None and one_short and code._F.order <= _MOST_GUESSES:
        return GuessingDecoder(code, own, gain=1)

    if distance == 1 and code._is_long:
        return MembershipDecoder(code)

    enumeration = EnumerationDecoder.cost(code)
    if enumeration <= _LOOK_UP_COST or code.dimension == 0:
        return EnumerationDecoder(code)
    table = SyndromeTableDecoder
    if table.fits(code) and table.symbols(code, distance) <= _TABLE_SYMBOLS:
        return table(code)
    listable = code.size * code.length <= _TABLE_SYMBOLS
    if listable and enumeration <= 2 * InformationSetDecoder.cost(code, distance):
        return EnumerationDecoder(code)
    return InformationSetDecoder(code)
