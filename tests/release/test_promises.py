"""Programs and pickles of every release keep working."""

import json
import lzma
import pickle
from functools import cache

import pytest

import oracles
import snapshot
from catalogue import CODES
from longcodes.exchange.saved import as_json, from_json
from patterns import patterns


@cache
def stored(release, name):
    if name == "pickles":
        return pickle.loads(lzma.decompress((release / "pickles.xz").read_bytes()))
    return json.loads((release / f"{name}.json").read_text())


each_release = pytest.mark.parametrize("release", snapshot.RELEASES, ids=lambda path: path.name)
each_code = pytest.mark.parametrize(
    ("release", "name"),
    [(release, name) for release in snapshot.RELEASES for name in stored(release, "encodings")],
    ids=lambda value: getattr(value, "name", value),
)


def takes_every_old_call(old, new):
    """The old parameters stand as they did, and any new one is optional and comes after them."""
    if old is None or new is None:
        return old is None
    in_order = [[p for p in side if p[1].startswith("POSITIONAL")] for side in (old, new)]
    now = {name: (kind, default) for name, kind, default in new}
    kept = all(
        name in now and now[name][0] == kind and default in (None, now[name][1])
        for name, kind, default in old
    )
    added = set(now) - {name for name, *_ in old}
    return (
        kept
        and [p[0] for p in in_order[0]] == [p[0] for p in in_order[1][: len(in_order[0])]]
        and all(now[name][1] is not None or now[name][0].startswith("VAR") for name in added)
    )


@pytest.mark.parametrize(
    ("new", "fits"),
    [
        (lambda a, b=1, c=2, *, d=3: 0, True),
        (lambda a=0, b=1: 0, True),
        (lambda a, b=2: 0, False),
        (lambda a, c=2, b=1: 0, False),
        (lambda a, *, b=1: 0, False),
        (lambda a, b=1, *, d: 0, False),
        (lambda z, b=1: 0, False),
    ],
)
def test_the_comparison_of_signatures(new, fits):
    old = snapshot.signature(lambda a, b=1: 0)
    assert takes_every_old_call(old, snapshot.signature(new)) == fits


@each_release
def test_signatures(release):
    broken = [
        name
        for name, old in stored(release, "signatures").items()
        if not takes_every_old_call(old, snapshot.signature(snapshot.find(name)))
    ]
    assert broken == []


@each_release
def test_flags_and_parameters(release):
    flags, parameters = snapshot.flags(), snapshot.parameters()
    for command, old in stored(release, "flags").items():
        assert set(old) <= set(flags[command])
    for chapter, old in stored(release, "parameters").items():
        assert old.items() <= parameters[chapter].items()


@each_code
def test_encodings(release, name):
    assert snapshot.encodings(CODES[name]()) == stored(release, "encodings")[name]


@each_code
def test_pickles(release, name, rng):
    fresh, (used, decoders) = map(pickle.loads, stored(release, "pickles")[name])
    for code in (fresh, used):
        assert type(code) is type(CODES[name]())
        assert snapshot.encodings(code) == stored(release, "encodings")[name]
        assert repr(pickle.loads(pickle.dumps(code))) == repr(code)
    for decoder in decoders:
        sent = used.random_codewords(20, seed=3)
        errors, erased = patterns(decoder, rng, sent)
        result = decoder.decode(oracles.add(used.field, sent, errors), erased)
        assert oracles.same(result.codewords, sent), decoder
        assert oracles.same(result.messages, used.unencode(sent))
    for code in (fresh, used):
        saved = from_json(as_json(code), name)
        assert snapshot.encodings(saved) == stored(release, "encodings")[name]
