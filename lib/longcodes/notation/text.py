"""Text as it is pasted or saved: encodings, typography, comments and folded lines."""

import codecs
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

_LARGEST = 2**26
_DASHES = dict.fromkeys([0x2010, 0x2011, 0x2012, 0x2013, 0x2014, 0x2212], "-")
_DRAWN = str.maketrans("⎛⎜⎝⎡⎢⎣⎞⎟⎠⎤⎥⎦│┼─", "[[[[[[]]]]]]|+-")
_LINE_END = re.compile("\r+\n|[\r\x85\u2028]")
#: A spreadsheet's #VALUE! is no comment, so the sign needs its space. A Markdown fence is one.
_COMMENT = re.compile(r"[#%](\s.*)?$|^```.*|^(gap>|sage:|>+)\s*$")


class Line(NamedTuple):
    """A piece of text, and the number of the line on which it starts."""

    number: int
    text: str


class LineError(ValueError):
    """A fault at a line. Whoever knows what was being read puts its name in."""

    def __init__(self, number: int, cause: str) -> None:
        super().__init__(number, cause)
        self.number, self.cause = number, cause

    def of(self, what: str) -> ValueError:
        return ValueError(f"line {self.number} of {what} {self.cause}")


def plain_text(text: str) -> str:
    """Pasted text with plain dashes, brackets, spaces and powers, and no invisible marks.

    >>> plain_text("x¹⁹ − 1")
    'x^{19} - 1'
    """
    if text.isascii():
        return text
    text = unicodedata.normalize("NFKC", re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", r"^{\g<0>}", text))
    invisible = {ord(c): None for c in set(text) if unicodedata.category(c) == "Cf"}
    return text.translate(_DASHES | _DRAWN | invisible)


def numbered_lines(text: str) -> list[Line]:
    """The lines that hold something. One that GAP or Magma folded with a backslash is whole."""
    groups: list[tuple[int, list[str]]] = []
    folded = False
    for number, line in enumerate(_LINE_END.sub("\n", plain_text(text)).split("\n"), 1):
        if not folded:
            groups.append((number, []))
        line = _COMMENT.sub("", line)
        folded = line.endswith("\\") and not line.endswith("\\\\")
        groups[-1][1].append(line[:-1] if folded else line)
    lines = (Line(number, "".join(parts)) for number, parts in groups)
    return [line for line in lines if line.text.strip(' \t,;"')]


def as_text(lines: list[Line]) -> str:
    """The lines as one text, each at its own number."""
    parts, at = [], 1
    for number, text in lines:
        parts.append("\n" * (number - at) + text)
        at = number
    return "".join(parts)


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1


def blanked(match: re.Match[str]) -> str:
    """What replaces a match that is removed, so that later lines keep their numbers."""
    return " " + "\n" * match[0].count("\n")


def read_text(path: Path, largest: int = _LARGEST) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with plain line ends."""
    if not path.exists() or path.is_dir():
        raise ValueError(f"there is no file {path}")
    with path.open("rb") as file:
        data = file.read(largest + 1)
    if len(data) > largest:
        raise ValueError(f"{path} is larger than the limit of {largest >> 20} MB")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise ValueError(f"{path} is a workbook or an archive; save it as CSV or plain text")
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    else:
        encodings = ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            text = data.decode(encoding).lstrip("\ufeff").rstrip("\0\x1a")
        except UnicodeError:
            continue
        if "\0" not in text:
            return _LINE_END.sub("\n", text)
    raise ValueError(f"{path} is not a text file; save it as UTF-8")
