"""Generalised-minimum-distance decoding (Forney, 1966): one step for every product of codes."""

from typing import Any

import numpy as np

from longcodes.algebra.compiled import dense, kernel
from longcodes.algebra.fields import Array
from longcodes.core.decoder import Decoder, Note, silent
from longcodes.core.hamming import penalties, weights


def decode_inner(inner: Decoder[Any], rows: Array, erased: Array | None) -> tuple[Array, Array]:
    """Decode the rows, and measure the doubt in each: 2·errors + erasures, or D if it failed."""
    # Step 1. The reach of a decoder is the distance up to which it corrects.
    codewords, ok, _ = inner._decode(rows, erased)
    doubts = np.where(ok, penalties(rows, codewords, erased), inner._reach)
    return codewords, doubts.astype(np.min_scalar_type(inner._reach))


def decode_outer(
    outer: Decoder[Any], symbols: Array, doubts: Array, D: int, note: Note = silent
) -> tuple[Array, Array, Array]:
    """Decode words whose symbols an inner code of distance D gave, erasing ever more of them.

    A position costs its doubt w where a codeword agrees with it and 2D - w where it does not.
    For the sent word the costs sum to at most 2·errors + erasures of the whole array. Two
    codewords cost at least 2·d·D together, so one that costs less than d·D is the only one, and
    Forney's theorem says that one of the trials finds it.

    Returns the codewords, whether each was accepted, and the number of its trials.
    """
    codewords, ok = np.zeros_like(symbols), np.zeros(len(symbols), bool)
    calls, tried = np.zeros(len(symbols), np.int64), np.full(len(symbols), -1)
    d, threshold = outer._reach, D
    while threshold > 0 and not ok.all():
        # Step 2. Erase the doubts from the threshold up, and decode unless that is old or futile.
        erased = doubts >= threshold
        count = weights(erased)
        if (worth_it := ~ok & (count > tried) & (count < d)).any():
            rows = slice(None) if worth_it.all() else worth_it  # a slice copies nothing
            words, mask = symbols[rows], erased[rows]
            found, decoded, _ = outer._decode(words, mask if count[rows].any() else None)
            # Step 3. Accept an answer that costs less than d·D.
            cost = _costs(found != words, doubts[rows], D)
            accepted = decoded & (cost < d * D)
            note(
                "trial",
                word=words,
                erased=mask,
                codeword=found,
                ok=decoded,
                cost=cost,
                accepted=accepted,
            )
            codewords[rows], ok[rows] = found, accepted
            calls[rows] += 1
        tried, threshold = count, 0 if ok.all() else int((doubts * ~erased).max())
    return codewords, ok, calls


def _costs(differs: Array, doubts: Array, D: int) -> Array:
    totals = np.empty(len(doubts), np.int64)
    _add_costs(differs, dense(doubts), D, totals)
    return totals


@kernel
def _add_costs(differs: Array, doubts: Array, D: int, out: Array) -> None:
    for i in range(doubts.shape[0]):
        total = 0
        for j in range(doubts.shape[1]):
            total += 2 * D - doubts[i, j] if differs[i, j] else doubts[i, j]
        out[i] = total
