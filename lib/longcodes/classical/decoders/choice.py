"""Choosing a decoder of a linear code."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from longcodes.algebra.limits import LimitError, counted, excerpt, integer
from longcodes.classical.decoders.enumeration import EnumerationDecoder
from longcodes.classical.decoders.guessing import GuessingDecoder
from longcodes.classical.decoders.information_set import InformationSetDecoder
from longcodes.classical.decoders.membership import MembershipDecoder
from longcodes.classical.decoders.syndrome_table import SyndromeTableDecoder
from longcodes.core.code import settled
from longcodes.core.decoder import Decoder
from longcodes.core.delegating import NarrowDecoder
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Distance

if TYPE_CHECKING:
    from longcodes.classical.linear_code import LinearCode

_TABLE_SYMBOLS = 2**23
_LOOK_UP_COST = 32
_MOST_GUESSES = 256
SEARCHES: dict[str, Callable[..., Decoder[Any]]] = {
    search.name: search
    for search in (SyndromeTableDecoder, EnumerationDecoder, InformationSetDecoder)
}


def best_decoder(code: LinearCode, own: Decoder[Any] | None) -> Decoder[Any]:
    """The code's own decoder if it reaches the designed distance, and else the cheapest search."""
    distance = code.designed_distance
    if own is not None and own._reach == distance:
        return own
    one_short = own is not None and own._reach + 1 == distance and distance % 2 == 0
    if own is not None and one_short and code._F.order <= _MOST_GUESSES:
        return GuessingDecoder(code, own, gain=1)
    return _cheapest_search(code, distance)


def decoder_of_radius(code: LinearCode, name: str | None, radius: int) -> Decoder[Any]:
    reach = 2 * integer(radius, "the radius", 0, code.length) + 1
    if name is not None and name not in list(SEARCHES):
        known = ", ".join(f'"{other}"' for other in SEARCHES)
        raise ValueError(f"a radius goes with no name or with {known}, not with {excerpt(name)}")
    if name is None and not code._knowledge.needs_search:
        with contextlib.suppress(LimitError):
            if code.designed_distance >= reach:
                return NarrowDecoder(code, code.decoder(), reach - code.decoder()._reach)
    if max(code._known_distance(), code._knowledge.proved) < reach:
        found = code._bounds(replace(Effort.brief(), floor=reach, goal=reach))
        if found.upper < reach:
            raise ValueError(
                f"no decoder of the {code} has the radius {radius}: its distance is at most "
                f"{found.upper}, so it corrects at most {counted((found.upper - 1) // 2, 'error')}"
            )
        if found.lower < reach:
            advice = (
                f"the radius {radius} needs {reach}, and {(found.lower - 1) // 2} is the most "
                "that has been proved; minimum_distance(time_limit=…) proves more"
            )
            settled(code, replace(found, reason=advice, seconds=None))
    return _cheapest_search(code, reach) if name is None else SEARCHES[name](code, reach)


def _cheapest_search(code: LinearCode, distance: Distance) -> Decoder[Any]:
    if distance == 1 and code._is_long:
        return MembershipDecoder(code, distance)

    enumeration = EnumerationDecoder.cost(code)
    if enumeration <= _LOOK_UP_COST or code.dimension == 0:
        return EnumerationDecoder(code, distance)
    table = SyndromeTableDecoder
    if table.fits(code) and table.symbols(code, distance) <= _TABLE_SYMBOLS:
        return table(code, distance)
    listable = code.size * code.length <= _TABLE_SYMBOLS
    if listable and enumeration <= 2 * InformationSetDecoder.cost(code, distance):
        return EnumerationDecoder(code, distance)
    if code.size <= code.length and not InformationSetDecoder.fits(code, distance):
        return EnumerationDecoder(code, distance)
    return InformationSetDecoder(code, distance)
