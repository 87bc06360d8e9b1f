"""A code as JSON that says how it was made. Loading calls constructors, and runs nothing else.

``codes`` lists the parts before the codes that are made of them, and the last is the code itself.
An argument ``{"code": i}`` is entry i, and ``{"field": …}`` is a field.
"""

import hashlib
import json
import re
from typing import Any

import galois
import numpy as np

from longcodes._version import __version__
from longcodes.algebra.fields import Arithmetic, FieldLike, arithmetic
from longcodes.algebra.limits import LimitError, excerpt, integer
from longcodes.classical.additive import AdditiveCode
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code
from longcodes.core.knowledge import Bounds
from longcodes.exchange.recipes import RECIPES, builders
from longcodes.notation.matrices import plain_vector

FORMAT = 1
Entry = dict[str, Any]


def is_saved_code(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*"', text))


def as_json(code: Code) -> str:
    entries: list[Entry] = []
    places: dict[int, int] = {}

    def written(value: Any) -> Any:
        if isinstance(value, Code):
            if id(value) not in places:
                entries.append(entry(value))
                places[id(value)] = len(entries) - 1
            return {"code": places[id(value)]}
        if isinstance(value, Arithmetic):
            return _written_field(value)
        if isinstance(value, list | tuple):
            return [written(item) for item in value]
        return value.tolist() if isinstance(value, np.ndarray | np.generic) else value

    def entry(part: Code) -> Entry:
        if type(part) not in RECIPES:
            raise ValueError(f"only the package's own codes are saved, not a {type(part).__name__}")
        given = RECIPES[type(part)].arguments(part)
        made = {"kind": type(part).__name__, "arguments": {k: written(given[k]) for k in given}}
        return made | _found(part, [*entries, made])

    written(code)
    lines = ",\n".join(f"  {json.dumps(made, separators=(',', ':'))}" for made in entries)
    head = json.dumps({"format": FORMAT, "longcodes": __version__, "code": str(code)})
    return f'{head[:-1]},\n "codes": [\n{lines}\n]}}\n'


def from_json(text: str, what: str) -> Code:
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{what} is not valid JSON: {error}") from None
    if not isinstance(content.get("codes"), list) or not content["codes"]:
        raise ValueError(f'{what} is no saved code: it has no list "codes"')
    if content.get("format") != FORMAT:
        raise ValueError(f"{what} is not in format {FORMAT}; a later longcodes may read it")
    codes: list[Code] = []
    for number, entry in enumerate(content["codes"]):
        try:
            codes.append(_built(entry, codes))
            if "distance" in entry:
                _restore(codes[-1], entry["distance"], content["codes"][: number + 1])
        except LimitError:
            raise
        except (ValueError, TypeError, KeyError, RecursionError) as error:
            cause = f"it lacks {error}" if isinstance(error, KeyError) else error
            raise ValueError(f"entry {number} of {what} makes no code: {cause}") from None
    return codes[-1]


def _built(entry: Any, earlier: list[Code]) -> Code:
    def read(value: Any) -> Any:
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return [read(item) for item in value]
        if not isinstance(value, dict):
            return value
        if "field" in value:
            return _read_field(value)
        return earlier[integer(value["code"], "the number of a part", 0, len(earlier) - 1)]

    if not isinstance(entry, dict) or not isinstance(entry["arguments"], dict):
        raise ValueError('it must hold a "kind" and its "arguments" by name')
    if entry["kind"] not in builders():
        raise ValueError(
            f"there is no kind {excerpt(entry['kind'])}; a later longcodes may have it"
        )
    return builders()[entry["kind"]](**{k: read(v) for k, v in entry["arguments"].items()})


def _written_field(F: Arithmetic) -> Entry:
    """The modulus and the primitive element are ``galois``'s integers, unless the defaults."""
    if F is arithmetic(F.order):
        return {"field": F.order}
    modulus, primitive = int(F.field.irreducible_poly), int(F.field.primitive_element)
    return {"field": F.order, "modulus": modulus, "primitive": primitive}


def _read_field(value: Entry) -> FieldLike:
    default = arithmetic(value["field"])
    if len(value) == 1:
        return default.field
    primitive = integer(value["primitive"], "the primitive element", 1, default.order - 1)
    if default.degree == 1:
        return galois.GF(default.order, primitive_element=primitive)
    modulus = integer(value["modulus"], "the modulus", default.order, 2 * default.order - 1)
    return galois.GF(default.order, irreducible_poly=modulus, primitive_element=primitive)


def _found(code: Code, entries: list[Entry]) -> Entry:
    """The outcome of a search, on which the default decoder of a code without a design depends."""
    exact, designed = code._knowledge.exact, code._knowledge.designed
    if not isinstance(code, LinearCode | AdditiveCode) or exact is None or exact.word is None:
        return {}
    found: Entry = {"lightest": exact.word.tolist()}
    if not code._knowledge.has_design and designed is not None and designed < exact.upper:
        found["settled"] = designed
    return {"distance": found | {"sha256": _digest(entries, found["lightest"])}}


def _restore(code: Code, found: Entry, entries: list[Entry]) -> None:
    """Take over the outcome of the search, unless the file was edited since."""
    if found["sha256"] != _digest(entries, found["lightest"]):
        return
    word = plain_vector(code._F, found["lightest"], "the lightest word")
    if not word.any() or not code.contains(word):
        raise ValueError("its lightest word is no nonzero codeword")
    if "settled" in found:  # the bound that it took for its designed distance, before it knew more
        weight = int(np.count_nonzero(word))
        code._knowledge.designed = integer(found["settled"], "its designed distance", 1, weight)
    code._knowledge.learn(Bounds.of(word))


def _digest(entries: list[Entry], word: Any) -> str:
    recipes = [[entry["kind"], entry["arguments"]] for entry in entries]
    return hashlib.sha256(json.dumps([recipes, word], sort_keys=True).encode()).hexdigest()
