"""Compiled kernels on disk.

numba's own cache looks only at the file that defines a kernel, not at the steps that it inlines
from others; and it shares an index between writers without a lock. Here each compilation is one
file, named after every kernel source, checked by a digest, and put in place by a rename.
"""

import contextlib
import hashlib
import pickle
import re
import sys
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
from numba.core import caching, serialize

from longcodes.algebra.lazy import cache

_DIGEST_BYTES = 32


def keep_on_disk(dispatcher: Any, function: Callable[..., Any]) -> None:
    try:
        store = caching.FunctionCache(function)
    except RuntimeError:  # neither the package's folder nor the user's cache is writable
        return
    name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}"
    # numba has no public way to choose how a kernel is stored.
    files = _Files(Path(store.cache_path), f"{name}.{sys.implementation.cache_tag}")
    store._cache_file, dispatcher._cache = files, store  # noqa: SLF001


@cache
def _sources() -> str:
    digest = hashlib.sha256(numba.__version__.encode())
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        if re.search(rb"\n(?:@|def )(?:kernel|inlined)\b", source := path.read_bytes()):
            digest.update(source)
    return digest.hexdigest()[:12]


class _Files:
    """What numba asks of a cache's storage."""

    def __init__(self, folder: Path, name: str) -> None:
        # The sources are read now, as they are imported: they may be edited before the first call.
        self._folder, self._name, self._current = folder, name, f"{name}.{_sources()}"

    def load(self, key: object) -> Any:
        with contextlib.suppress(OSError):
            data = self._path(key).read_bytes()
            if hashlib.sha256(data[_DIGEST_BYTES:]).digest() == data[:_DIGEST_BYTES]:
                return pickle.loads(data[_DIGEST_BYTES:])
        return None

    def save(self, key: object, compiled: object) -> None:
        data, scratch = serialize.dumps(compiled), self._folder / f"{uuid.uuid4().hex}.tmp"
        with contextlib.suppress(OSError):
            try:
                scratch.write_bytes(hashlib.sha256(data).digest() + data)
                scratch.replace(self._path(key))
            finally:
                scratch.unlink(missing_ok=True)
            for path in self._folder.glob(f"{self._name}.*.nbc"):
                if not path.name.startswith(self._current):
                    path.unlink()

    def _path(self, key: object) -> Path:
        types = hashlib.sha256(repr(key).encode()).hexdigest()[:12]
        return self._folder / f"{self._current}.{types}.nbc"
