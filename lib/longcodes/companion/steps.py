"""The frames of a figure that the reader steps through."""

import html
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from longcodes.companion.records import Record
from longcodes.core.decoder import Decoder
from longcodes.core.results import Step

_KEY = (
    "Underlined symbols differ from what was sent, which the decoder cannot see; "
    "a question mark is an erasure. Choose a word and a step; the arrow keys work too."
)


class Panel(NamedTuple):
    """A grid of symbols. Those that differ from ``truth`` are marked, and so are the ``erased``."""

    title: str
    symbols: ArrayLike
    truth: ArrayLike | None = None
    erased: ArrayLike = False
    names: Sequence[str] = ()

    def drawing(self) -> str:
        symbols = np.atleast_2d(np.asarray(self.symbols))
        wrong = symbols != np.asarray(symbols if self.truth is None else self.truth)
        erased = np.broadcast_to(self.erased, symbols.shape)
        kinds = np.select([erased, wrong, symbols != 0], ["erased", "wrong", "nonzero"], "plain")
        texts = np.where(erased, "?", symbols.astype(str))
        names, cells = list(self.names) or [""] * len(symbols), []
        for name, row, row_kinds in zip(names, texts, kinds, strict=True):
            cells.append(f'<span class="lc-name">{html.escape(name)}</span>')
            cells += [
                f'<span class="lc-cell-{kind}">{html.escape(text)}</span>'
                for text, kind in zip(row, row_kinds, strict=True)
            ]
        longest = max(map(len, names))
        style = f"--columns: {symbols.shape[1]}; --names: {longest + 1 if longest else 0}ch"
        grid = f"<strong>{html.escape(self.title)}</strong><div>{''.join(cells)}</div>"
        return f'<div class="lc-panel" style="{style}">{grid}</div>'


class Frame:
    """One step: a sentence in Markdown, and what it speaks of."""

    def __init__(self, sentence: str, *panels: Panel) -> None:
        self._sentence, self._panels = sentence, panels

    def record(self) -> Record:
        panels = "".join(panel.drawing() for panel in self._panels)
        return {"sentence": self._sentence, "drawing": f'<div class="lc-panels">{panels}</div>'}


Frames = Callable[[Decoder[Any], Any, Any], Iterator[Frame]]


def walks_through(
    frames: Frames, decoder: Decoder[Any], message: Sequence[int], *errors: Sequence[int]
) -> dict[str, Iterator[Frame]]:
    """The word of a message with 1 added at some positions: within the radius, and then past it."""
    sent, walks = decoder.code.encode(message), {}
    for title, positions in zip(
        ("A word that is decoded", "A word past the radius"), errors, strict=True
    ):
        error = np.isin(np.arange(sent.size), positions).reshape(sent.shape)
        received = decoder.code._F.add(sent, error)
        walks[title] = frames(decoder, sent, received)
    return walks


def last_frame(result: Step, sent: ArrayLike, returned: Panel) -> Frame:
    """What the last step of a trace means."""
    if not result.ok:
        return Frame("The decoder reports a failure, and returns the word as it came.", returned)
    if np.array_equal(result.codeword, sent):
        return Frame("The decoder returns the word that was sent.", returned)
    return Frame("The decoder reports a success, but this is another codeword.", returned)


def steps_caption(record: Record) -> str:
    return f"{record['caption']} {_KEY}"


def steps_body(record: Record) -> str:
    """The sentences alone, for a notebook."""
    parts = [record["caption"]]
    for title, frames in record["walks"]:
        steps = (f"{number}. {frame['sentence']}" for number, frame in enumerate(frames, 1))
        parts += [f"**{title}**", "\n".join(steps)]
    return "\n\n".join(parts)
