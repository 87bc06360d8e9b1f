"""A decoding on the power line as frames, read from the decoder's trace."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from longcodes.algebra.limits import counted
from longcodes.companion.steps import Frame, Panel, last_frame


def power_line_frames(decoder: Any, sent: Any, received: Any) -> Iterator[Frame]:
    steps = {step.name: step for step in decoder.trace(received)}
    lines, rows, heard = steps["stuck lines"], steps["rows"], Panel("Received", received, sent)
    yield Frame(
        f"The noise changes {counted(int(np.sum(np.asarray(sent) != received)), 'symbol')}.",
        Panel("Sent", sent),
        heard,
    )
    stuck, impulses = (lines.narrowband | lines.faded)[:, None], int(lines.impulse.sum())
    yield Frame(
        f"The decoder sees {counted(int(lines.narrowband.sum()), 'row')} of ones, "
        f"{counted(int(lines.faded.sum()), 'faded row')} and {counted(impulses, 'impulse')}. "
        "It erases them.",
        heard,
        Panel("Erased", received, sent, stuck | lines.impulse),
    )
    failed = rows.doubts[:, None] >= decoder.code.row_weights[0] - impulses
    yield Frame(
        f"It decodes the other rows, and fails on {int((failed & ~stuck).sum())} of them. "
        "Each row gets a doubt, for the GMD step on the columns.",
        Panel("Rows decoded", rows.rows, sent, failed),
        Panel("Doubts", rows.doubts[:, None]),
    )
    yield last_frame(steps["result"], sent, Panel("Returned", steps["result"].codeword, sent))
