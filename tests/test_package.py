"""The package as a whole: what it exports and loads, and how it lives in other processes."""

import doctest
import inspect
import multiprocessing
import os
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import CODES, code_named, decoders_of
from patterns import patterns


def python(script, **options):
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def concrete_subclasses(base):
    found = {cls for child in base.__subclasses__() for cls in (child, *concrete_subclasses(child))}
    return {
        cls
        for cls in found
        if cls.__module__.startswith("longcodes") and not inspect.isabstract(cls)
    }


def reachable(thing, seen):
    """The codes and decoders that this one is made of."""
    if isinstance(thing, tuple | list):
        for part in thing:
            reachable(part, seen)
    elif isinstance(thing, lc.Code | lc.Decoder) and id(thing) not in seen:
        seen[id(thing)] = type(thing)
        reachable(list(vars(thing).values()), seen)
    return set(seen.values())


def test_the_contract_suite_meets_every_code_and_decoder():
    met = reachable([decoders_of(name) for name in CODES], {})
    assert (concrete_subclasses(lc.Code) | concrete_subclasses(lc.Decoder)) - met == set()


@pytest.mark.parametrize("name", sorted(set(lc.__all__) - {"__version__"}))
def test_every_public_name_has_an_example_that_runs_as_pasted(name):
    example = doctest.DocTestParser().get_doctest(getattr(lc, name).__doc__, {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert failed == 0 < attempted


def test_import_loads_no_plotting_tables_or_jupyter():
    heavy = "pandas", "matplotlib", "IPython", "jupyter_client", "nbformat", "sphinx"
    assert python(f"import sys, longcodes; print([m for m in {heavy} if m in sys.modules])") == "[]"


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", ["spawn", "fork"])
def test_every_decoder_works_in_another_process(method, rng):
    if method not in multiprocessing.get_all_start_methods():
        pytest.skip(f"this platform cannot {method}")
    # A search on several threads comes first: a fork after it must not hang.
    lc.LinearCode(rng.integers(0, 2, (48, 96)), q=2).minimum_distance()
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        for decoder in (decoder for name in CODES for decoder in decoders_of(name)):
            sent = decoder.code.random_codewords(8, seed=3)
            errors, erased = patterns(decoder, rng, sent)
            received = oracles.add(decoder.code.field, sent, errors)
            result = pool.submit(decoder.decode, received, erased).result(timeout=300)
            assert oracles.same(result.codewords, sent), decoder
            assert type(result.codewords) is decoder.code.field
        golay = lc.LinearCode(code_named("golay").generator_matrix)
        assert pool.submit(golay.minimum_distance).result(timeout=300) == 7


def test_an_install_where_no_cache_can_be_written(tmp_path):
    # A file where each cache folder belongs stops even root from making it.
    package = tmp_path / "longcodes"
    shutil.copytree(Path(lc.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__"))
    for folder in [package, *(path for path in package.rglob("*") if path.is_dir())]:
        (folder / "__pycache__").touch()
    blocked = str(package / "__pycache__")
    environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"}
    environment |= {"PYTHONPATH": str(tmp_path), "HOME": blocked, "XDG_CACHE_HOME": blocked}
    script = """
import longcodes as lc
print(lc.__file__, lc.RepetitionCode(3).decoder().decode([1, 0, 1]).codewords.tolist())"""
    assert python(script, env=environment) == f"{package / '__init__.py'} [1, 1, 1]"
    assert not np.any([path.suffix == ".nbc" for path in tmp_path.rglob("*")])
