"""What a release gave its users. Run this at the release's commit to store it beside this file.

    PYTHONPATH=tests python tests/release/snapshot.py

Then copy two chapters' notebooks from its built site into the same folder.
"""

import argparse
import contextlib
import hashlib
import importlib
import inspect
import json
import lzma
import pickle
import re
from pathlib import Path

import numpy as np

import longcodes as lc
from catalogue import CODES
from longcodes.companion.parameters import declared
from longcodes.companion.sources import chapters
from longcodes.publish import cli

HERE = Path(__file__).parent
RELEASES = sorted(path for path in HERE.iterdir() if re.fullmatch(r"[0-9.]+", path.name))
#: A chapter's notebook gets these from calls, and so never imports them.
HANDED_OUT = ["longcodes.companion.claims:Claim"]
_LARGEST = 10**5


def find(name):
    module, _, path = name.partition(":")
    thing = importlib.import_module(module)
    for part in path.split("."):
        thing = getattr(thing, part)
    return thing


def signature(thing):
    """Each parameter as [name, kind, default], or None for what is not called."""
    if not callable(thing):
        return None
    try:
        parameters = inspect.signature(thing).parameters.values()
    except ValueError:  # an exception with no constructor of its own
        return None
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in parameters
    ]


def signatures():
    """The public names, and those that the chapters' notebooks import, with their members."""
    names = {f"longcodes:{name}" for name in lc.__all__} | set(HANDED_OUT)
    for source in chapters().values():
        imports = r"^from (longcodes\S+) import (?:\(([^)]*)\)|(.*))"
        for module, *lists in re.findall(imports, source.path.read_text("utf-8"), re.M):
            names |= {f"{module}:{name}" for name in re.findall(r"\w+", "".join(lists))}
    for name in list(names):
        if inspect.isclass(owner := find(name)):
            ours = [base for base in owner.__mro__ if base.__module__.startswith("longcodes")]
            names |= {f"{name}.{m}" for base in ours for m in vars(base) if not m.startswith("_")}
    return {name: signature(find(name)) for name in sorted(names)}


def flags():
    (commands,) = (a for a in cli._parser()._actions if isinstance(a, argparse._SubParsersAction))
    return {
        name: sorted(flag for action in parser._actions for flag in action.option_strings)
        for name, parser in commands.choices.items()
    }


def parameters():
    return {
        name: {key: parameter.default for key, parameter in declared(source).items()}
        for name, source in chapters().items()
    }


def digest(array):
    array = np.asarray(array, "<i8")
    return hashlib.sha256(str(array.shape).encode() + array.tobytes()).hexdigest()[:16]


def encodings(code):
    """Digests of some seeded messages, of their codewords and of what a seeded channel gives."""
    words = code.random_codewords(5, seed=1)
    messages = code.unencode(words)
    noisy = lc.SymmetricChannel(0.1, 0.1).transmit(words, seed=2).words
    return {
        "messages": digest(messages),
        "codewords": digest(code.encode(messages)),
        "received": digest(noisy),
        "designed distance": str(code.designed_distance),
        "decoder": [code.decoder().name, code.decoder().radius],
    }


def used(name):
    """A code and its decoders, with all that they compute on first use."""
    if len(pickle.dumps(CODES[name]().decoder())) > _LARGEST:  # a table too large to store
        return CODES[name](), []
    code = CODES[name]()
    decoders, word = [code.decoder()], code.random_codewords(1, seed=1)
    for algorithm in code._named_decoders():
        with contextlib.suppress(lc.HypothesisError, lc.LimitError):
            decoders.append(code.decoder(algorithm))
    decoders = [d for d in decoders if d._cost() < 10**5 and len(pickle.dumps(d)) < _LARGEST]
    for decoder in decoders:
        assert code.contains(code.encode(decoder.decode(word).messages)).all()
    if code.size < 10**6:
        code.minimum_distance()
    return code, decoders


def record(folder):
    folder.mkdir(exist_ok=True)
    interface = {"signatures": signatures(), "flags": flags(), "parameters": parameters()}
    tables = {**interface, "encodings": {name: encodings(make()) for name, make in CODES.items()}}
    for name, table in tables.items():
        lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in table.items())
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    pickles = {
        name: [pickle.dumps(make()), pickle.dumps(used(name))] for name, make in CODES.items()
    }
    (folder / "pickles.xz").write_bytes(lzma.compress(pickle.dumps(pickles)))


if __name__ == "__main__":
    record(HERE / lc.__version__)
