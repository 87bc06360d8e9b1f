"""Saved codes: every class comes back whole, and a bad file is refused with its cause."""

import contextlib
import json
import os
from pathlib import Path

import galois
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import longcodes as lc
import manual_example
import snapshot
from catalogue import CODES, code_named
from longcodes.exchange.recipes import RECIPES
from longcodes.exchange.saved import as_json, from_json
from test_package import concrete_subclasses


@pytest.fixture
def path(tmp_path):
    return tmp_path / "é code.json"


def again(code, path):
    code.save(path)
    return lc.load(path)


def test_every_class_has_a_recipe():
    assert concrete_subclasses(lc.Code) == set(RECIPES) - {manual_example.DoubledCode}


@pytest.mark.parametrize("name", CODES)
def test_a_code_comes_back_as_it_was(name, path):
    code = CODES[name]()
    loaded = again(code, path)
    assert (type(loaded), loaded.field, repr(loaded)) == (type(code), code.field, repr(code))
    assert snapshot.encodings(loaded) == snapshot.encodings(code)
    assert type(loaded.decoder()) is type(code.decoder())


def test_another_modulus_is_kept(path):
    field = galois.GF(16, irreducible_poly="x^4 + x^3 + x^2 + x + 1")
    for code in (lc.BCHCode(15, 5, q=field), lc.GoppaCode("x^3 + x + 1", field.elements, q=4)):
        loaded = again(code, path)
        assert loaded.field is code.field
        assert loaded.generator_matrix.tolist() == code.generator_matrix.tolist()


def test_a_distance_that_was_found_is_kept_unless_the_file_is_edited(path):
    code = lc.LinearCode("1 1 1 0 0; 0 0 1 1 1", q=2)
    assert code.minimum_distance() == 3
    assert repr(again(code, path)) == "[5, 2, 3] linear code over GF(2)"
    path.write_text(path.read_text().replace("[0,0,1,1,1]]", "[0,0,0,0,1]]"))
    assert lc.load(path).minimum_distance() == 1


def test_a_code_that_settled_for_its_bch_bound_keeps_that_decoder(path, monkeypatch):
    code = lc.CyclicCode(23, lc.QuadraticResidueCode(23).generator_polynomial)
    with monkeypatch.context() as patch:
        patch.setattr("longcodes.core.effort.BRIEF_WORK", 0)
        assert code.designed_distance == 5
    assert code.minimum_distance() == 7
    assert again(code, path).decoder().radius == code.decoder().radius == 2


def test_a_shared_part_is_saved_once(path):
    part = lc.BCHCode(7, 3)
    loaded = again(lc.ProductCode(part, part), path)
    assert loaded.row_code is loaded.column_code


def test_a_failed_save_leaves_the_old_file_and_nothing_else(path, monkeypatch):
    lc.BCHCode(7, 3).save(path)
    before = path.read_bytes()

    def full(_):
        raise OSError("No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        lc.BCHCode(15, 3).save(path)
    assert (path.read_bytes(), list(path.parent.iterdir())) == (before, [path])


def test_bad_places_and_foreign_classes(path):
    class Mine(lc.LinearCode):
        pass

    code = lc.BCHCode(7, 3)
    for place, cause in [(path.parent, "is a folder"), (path / "a", "no folder"), (3, "name")]:
        with pytest.raises(ValueError, match=cause):
            code.save(place)
    with pytest.raises(ValueError, match="not a Mine"):
        Mine("1 1", q=2).save(path)
    with pytest.raises(ValueError, match="there is no file"):
        lc.load(path)
    code.save(str(path))
    with pytest.raises(ValueError, match=r"is over GF\(2\), but must be over GF\(3\)"):
        lc.load(path, q=3)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"format": 1', '"format": 2', "a later longcodes"),
        ("BCHCode", "os.system", "there is no kind 'os.system'"),
        ('"length":7', '"length":1000000000', "LONGCODES_MAX_LENGTH"),
        ('"length":7', '"size":7', "entry 0 .* 'size'"),
        ('{"code":0}', '{"code":1}', "entry 1 .* the number of a part"),
        ('{"field":2}', '{"field":6}', "prime power"),
        ('"extended":true', '"save":"file"', "whether the code is extended"),
        ("\n]}", "", "not valid JSON"),
        ('"codes"', '"tables"', "no saved code"),
    ],
)
def test_a_damaged_file(old, new, cause, path):
    lc.BCHCode(7, 3).extended().save(path)
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(ValueError, match=cause):
        lc.load(path)


JUNK = st.sampled_from(
    [None, True, -1, 0, 3, 2.5, "", "x", [], [[]], [1], {}, {"code": 0}, {"field": 4}, [{}]]
)


@given(st.sampled_from(sorted(set(CODES) - {"cyclic-typed-bch"})), st.data())
def test_any_changed_value_gives_a_code_or_a_value_error(name, data):
    content = json.loads(as_json(code_named(name)))
    entry = data.draw(st.sampled_from(content["codes"]))
    holder = data.draw(st.sampled_from([entry, entry["arguments"], entry["arguments"]]))
    holder[data.draw(st.sampled_from(sorted(holder)))] = data.draw(JUNK)
    with contextlib.suppress(ValueError):
        assert isinstance(from_json(json.dumps(content), "it"), lc.Code)


def test_a_matrix_file_needs_its_field_and_an_alist_holds_checks(path):
    path.write_text("1 0 2\n0 1 1\n")
    assert lc.load(path, q=3).generator_matrix.tolist() == [[1, 0, 2], [0, 1, 1]]
    with pytest.raises(ValueError, match="does not name its field"):
        lc.load(path)
    path.write_text(repr(galois.GF(3)([[1, 0, 2]])))
    assert lc.load(path).field.order == 3
    path.write_text("3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n")
    assert np.asarray(lc.load(path).generator_matrix).tolist() == [[1, 1, 1]]


STORED = json.loads((Path(__file__).parent / "format-1.json").read_text())


@pytest.mark.parametrize("name", STORED)
def test_a_file_of_format_1_still_loads(name, path):
    path.write_text(json.dumps(STORED[name]))
    assert snapshot.encodings(lc.load(path)) == snapshot.encodings(CODES[name]())
