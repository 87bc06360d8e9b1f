"""What is made on first use, by several threads or processes at once: values, fields, kernels."""

import contextlib
import functools
import os
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import longcodes as lc
from longcodes.algebra import lazy
from test_package import concrete_subclasses, python


@pytest.mark.parametrize("kind", ["property", "function"])
def test_a_value_is_made_once(kind):
    together = threading.Barrier(2)

    def make(_):
        with contextlib.suppress(threading.BrokenBarrierError):
            together.wait(0.5)  # two threads that get in meet here
        return object()

    class Holder:
        value = lazy.cached_property(make)

    holder, function = Holder(), lazy.cache(make)
    ask = (lambda _: holder.value) if kind == "property" else function
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(ask, [0, 0])
    assert first is second


def test_no_code_or_decoder_has_an_unguarded_value():
    for owner in concrete_subclasses(lc.Code) | concrete_subclasses(lc.Decoder):
        members = (member for base in owner.__mro__ for member in vars(base).values())
        assert functools.cached_property not in map(type, members), owner


def test_threads_that_first_use_a_field():
    """The script takes away the lock that Python 3.11 still has."""
    script = """
import contextlib, functools, pickle, sys, threading
from concurrent.futures import ThreadPoolExecutor
made = functools.cached_property.__init__
def unlocked(self, function):
    made(self, function)
    self.lock = contextlib.nullcontext()
functools.cached_property.__init__ = unlocked
import longcodes as lc
sys.setswitchinterval(1e-6)
start = threading.Barrier(4)
def use(q):
    start.wait()
    code = lc.BCHCode(q - 1, 3, q)
    assert code.decoder().decode(code.random_codewords(2)).ok.all()
    return code.field, code._F
with ThreadPoolExecutor(4) as pool:
    mixed = list(pool.map(use, [125, 25, 125, 25]))
    print([len(set(pool.map(use, [q] * 4))) for q in (7, 27, 49, 256)], len(set(mixed)))"""
    assert python(script) == "[1, 1, 1, 1] 2"


def test_the_kernel_cache(tmp_path):
    package = tmp_path / "longcodes"
    shutil.copytree(Path(lc.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__"))
    environment = os.environ | {"PYTHONPATH": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path / "c")}
    script = """
import numpy as np
from longcodes.algebra.fields import arithmetic
from longcodes.algebra.polynomial_kernels import horner
F, out = arithmetic(2), np.zeros((1, 1), "{0}")
horner(F.tables, np.ones(1, "{0}"), np.ones((1, 2), "{0}"), out)
print(out.item(), "loaded" if horner.stats.cache_hits else "compiled")"""

    def run(dtype="u1"):
        return python(script.format(dtype), env=environment)

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(run, ["u1", "u2"])) == ["0 compiled"] * 2
        assert list(pool.map(run, ["u1", "u2"])) == ["0 loaded"] * 2
    for path in (tmp_path / "c").rglob("*horner*.nbc"):
        path.write_bytes(path.read_bytes()[:5000])
    assert run() == "0 compiled"
    inlined = package / "algebra/field_kernels.py"
    inlined.write_text(inlined.read_text().replace("return x ^ y", "return x | y"))
    assert run() == "1 compiled"
    assert len(list((tmp_path / "c").rglob("*horner*.nbc"))) == 1
