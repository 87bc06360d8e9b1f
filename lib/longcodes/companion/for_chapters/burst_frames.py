"""A decoding of phased bursts as frames, read from the decoder's trace."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from longcodes.companion.steps import Frame, Panel, last_frame
from longcodes.companion.typeset import as_polynomial, inline


def burst_frames(decoder: Any, sent: Any, received: Any) -> Iterator[Frame]:
    code, steps = decoder.code, {step.name: step for step in decoder.trace(received)}

    def panel(title: str, word: Any, truth: Any = sent) -> Panel:
        symbols, right = (np.reshape(w, (code.m, code.index)).T for w in (word, truth))
        return Panel(title, symbols, right)

    damaged = panel("Received", received)
    hit = np.flatnonzero((np.asarray(damaged.symbols) != np.asarray(damaged.truth)).any(axis=0))
    yield Frame(f"Bursts hit the groups {inline(set(hit.tolist()))}.", panel("Sent", sent), damaged)
    syndromes = steps["syndromes"]
    yield Frame(
        f"Fold each group with $v =$ {inline(syndromes.eigenvector)}, and evaluate. "
        "The syndromes are zero wherever the column code supplies the zero.",
        damaged,
        Panel("Syndromes", syndromes.syndromes),
    )
    locator, bursts = steps["locator"].coefficients, steps["bursts"]
    yield Frame(
        f"The key equation gives a locator of degree {np.flatnonzero(locator).max()}. "
        f"With its coefficients reversed it is {as_polynomial(locator)}.",
        damaged,
    )
    if len(bursts.positions):
        yield Frame(
            f"Its roots point to the groups {inline(set(bursts.positions.tolist()))}, "
            f"and Forney's formula gives the folded bursts {inline(bursts.values)}.",
            damaged,
        )
        errors = steps["errors"].errors
        yield Frame(
            "Expanded in the entries of $v$, they are the symbols to subtract.",
            damaged,
            panel("Errors found", errors, errors),
        )
    else:
        yield Frame(
            "The locator does not split into points of groups, so no burst is found.", damaged
        )
    yield last_frame(steps["result"], sent, panel("Returned", steps["result"].codeword))
