"""Codes in files."""

import os
import re
import shutil
import tempfile
from pathlib import Path

from longcodes.algebra.fields import FieldLike, arithmetic
from longcodes.algebra.limits import MATRIX_ENTRIES, excerpt
from longcodes.algebra.symbols import implied_field, require_field
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code
from longcodes.exchange.saved import as_json, from_json, is_saved_code
from longcodes.notation.matrices import holds_parity_checks, plain_matrix
from longcodes.notation.sparse_formats import is_alist
from longcodes.notation.statements import stated_order
from longcodes.notation.text import numbered_lines, read_text

PathLike = str | os.PathLike[str]
_ADDITIVE = re.compile(r"(?i)\badditive code\b")


def load(path: PathLike, q: FieldLike | None = None) -> Code:
    """The code in a file: a saved code, a generator matrix, or the parity checks of an alist.

    A saved code has the class, the encoder and the decoder that it had. A matrix is read as by
    :func:`read_matrix`; it needs ``q`` unless the file names its field. An alist is binary by
    default. A matrix is taken for parity checks too if its title or the command above it says so,
    or if it follows ``H =``.

    >>> import pathlib, tempfile
    >>> import longcodes as lc
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     lc.BCHCode(15, 5).extended().save(pathlib.Path(folder, "code.json"))
    ...     lc.load(pathlib.Path(folder, "code.json"))
    [16, 7, ≥6] extended BCH code over GF(2)
    """
    return code_in(read_code_file(_path(path)), q, str(path))


def read_code_file(path: Path) -> str:
    """The text of a file, which may be as large as the largest matrix makes it."""
    return read_text(path, max(8 * MATRIX_ENTRIES.value, 2**26))


def code_in(text: str, q: FieldLike | None, what: str) -> Code:
    if is_saved_code(text):
        code = from_json(text, what)
        if q is not None:
            require_field(implied_field(code._F.public([0]), q), code._F, f"the code in {what}")
        return code
    if any(_ADDITIVE.search(line.text) for line in numbered_lines(text[:2000])):
        raise ValueError(f"{what} is that of an additive code; in Python, give it to AdditiveCode")
    order = stated_order(text) if q is None else q
    F = arithmetic(2 if order is None else order)
    if order is None and not is_alist(F, numbered_lines(text)):
        raise ValueError(f"{what} does not name its field; give the order, as in q=2")
    build = LinearCode.from_parity_check if holds_parity_checks(F, text) else LinearCode
    return build(plain_matrix(F, text, what), F.field)


def save(code: Code, path: PathLike) -> None:
    """Write beside the file and rename, so that it changes whole or not at all."""
    target, text = _path(path).resolve(), as_json(code)
    if target.exists() and not target.is_file():
        raise ValueError(f"{path} is a folder or a device; give the name of a file")
    if not target.parent.is_dir():
        raise ValueError(f"there is no folder {target.parent}")
    with tempfile.TemporaryDirectory(prefix=".longcodes-", dir=target.parent) as scratch:
        with (new := Path(scratch, "code")).open("w", encoding="utf-8", newline="\n") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, new)
        new.replace(target)


def _path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"give the name of a file, not {excerpt(path)}")
    return Path(path)
