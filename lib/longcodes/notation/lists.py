"""Splitting a list that is written as text."""

import re
from collections.abc import Sequence
from typing import Any

#: A line break after a comma or beside an operator continues the line. A minus that touches
#: what follows it may be a sign, so it is left to the caller.
_FOLD = re.compile(r"(?<=[-+*/^,=])[ \t]*+\n\s*+|\n\s*+(?=[+*/^,]|-\s)")


def unfolded(text: str) -> str:
    return _FOLD.sub(" ", text)


def split(text: str, separators: str) -> list[str]:
    """The pieces between the separators that stand outside all brackets, empty ones too."""
    pieces, depth, start = [], 0, 0
    for mark in re.finditer(f"[][(){{}}{re.escape(separators)}]", text):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        if depth == 0 and mark[0] in separators:
            pieces.append(text[start : mark.start()])
            start = mark.end()
    return [piece.strip() for piece in [*pieces, text[start:]]]


def inside(text: str, brackets: str = "[]") -> str | None:
    """What stands in the brackets, if one pair encloses the whole text."""
    depth = 0
    for mark in re.finditer(r"[][(){}]", text):
        depth += 1 if mark[0] in "([{" else -1
        if depth == 0:
            whole = mark.end() == len(text) and text[0] + text[-1] == brackets
            return text[1:-1] if whole else None
    return None


def split_list(text: str, separators: str) -> list[str]:
    """The items of a list, with or without its brackets and the quotes around each."""
    text = re.sub("[\"'\r]", "", text).strip()
    if "\n" in separators and " " not in separators:
        text = unfolded(text)
    content = inside(text)
    return [item for item in split(text if content is None else content, separators) if item]


def rejoined(items: Sequence[Any]) -> list[Any]:
    """YAML cuts ``[BCH(15, 3), BCH(15, 7)]`` at every comma; put the calls together again."""
    joined, depth = list[Any](), 0
    for item in items:
        joined.append(f"{joined.pop()}, {item}" if depth > 0 else item)
        depth += item.count("(") - item.count(")") if isinstance(item, str) else 0
    return joined
