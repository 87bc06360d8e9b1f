"""A two-step decoding of a sum-rank code as frames, read from the decoder's trace."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from longcodes.algebra.limits import counted
from longcodes.companion.brute_force import weight
from longcodes.companion.steps import Frame, Panel, last_frame
from longcodes.sum_rank.metric import sum_rank_weight


def two_step_frames(decoder: Any, sent: Any, received: Any) -> Iterator[Frame]:
    """For a code whose second component is the stronger."""
    code, steps = decoder.code, {step.name: step for step in decoder.trace(received)}
    truth = np.array(code.coefficients(sent))

    def panel(title: str, coefficients: Any, erased: Any = False) -> Panel:
        return Panel(title, np.array(coefficients), truth, erased, ["first", "second"])

    heard = panel("Received", code.coefficients(received))
    ranks = sum_rank_weight((np.asarray(sent) ^ np.asarray(received))[:, None], q=2)
    yield Frame(
        f"The error has weight {ranks.sum()}. Where both coefficients are wrong it has rank 1, "
        "and where one is, rank 2.",
        heard,
        Panel("Ranks of the error", ranks),
    )
    stronger, weaker = steps["stronger"], steps["weaker"]
    words = [weaker.word, stronger.codeword]
    found = counted(int(weight(stronger.error)), "error")
    yield Frame(
        f"Decode the second coefficients in $C_2$, which finds {found}.",
        heard,
        panel("After the first step", words),
    )
    erased = np.array([weaker.erased, np.zeros_like(weaker.erased)])
    left, lost = weight((np.asarray(weaker.word) != truth[0]) & ~weaker.erased), weaker.erased.sum()
    yield Frame(
        f"Erase the first coefficients of those blocks. That leaves $C_1$ with "
        f"{counted(int(left), 'error')} and {counted(int(lost), 'erasure')}: "
        f"a penalty of {2 * left + lost}, against its distance {code.first.designed_distance}.",
        heard,
        panel("Erased", words, erased),
    )
    result = steps["result"]
    yield last_frame(result, sent, panel("Returned", code.coefficients(result.codeword)))
