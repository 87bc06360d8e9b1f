"""Reading parameters from YAML and JSON files."""

import json
import re
from pathlib import Path
from typing import Any

import yaml

from longcodes.algebra.limits import excerpt
from longcodes.companion.parameters import declared
from longcodes.companion.sources import Source
from longcodes.notation.elements import whole_number
from longcodes.notation.text import read_text

_DEEPEST = 8


def read_parameters(path: Path) -> dict[str, Any]:
    """A YAML or JSON file of names and values. Every scalar stays text, for its kind to read."""
    text = re.sub("(?m)^```.*", "", read_text(path).replace("\xa0", " "))
    try:
        values = json.loads(text, object_pairs_hook=_unique, parse_int=str, parse_float=str)
    except (json.JSONDecodeError, RecursionError):
        values = _yaml(text, path)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    if not isinstance(values, dict):
        raise ValueError(f'{path} must map names to values, as in "q: 3" or {{"q": 3}}')
    return {name.strip(): _with_integers(value, 0, path) for name, value in values.items()}


def with_files_read(source: Source, values: dict[str, Any], folder: Path) -> dict[str, Any]:
    """Replace the name of a file by its matrix, where the parameter can be one."""
    parameters, read = declared(source), dict(values)
    for name, value in values.items():
        kind = parameters[name].kind.split()[0] if name in parameters else ""
        if kind in ("matrix", "vector", "code") and isinstance(value, str) and len(value) < 250:
            path = folder / value
            if path.is_file() or re.fullmatch(r".*\.[a-zA-Z]{3,4}|/.*", value):
                rows = read_matrix_file(path)
                read[name] = rows[0] if kind == "vector" and len(rows) == 1 else rows
    return read


def _yaml(text: str, path: Path) -> Any:
    class Loader(yaml.BaseLoader):
        def construct_mapping(self, node: Any, deep: bool = False) -> Any:
            return _unique(self.construct_pairs(node, deep=True))

    try:
        depth = 0
        for event in yaml.parse(text, yaml.BaseLoader):
            if isinstance(event, yaml.AliasEvent) or getattr(event, "tag", None):
                raise ValueError("aliases and tags are not read; write each value out")
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > _DEEPEST:
                raise ValueError(f"lists are nested more than {_DEEPEST} deep")
        return yaml.load(text, Loader)
    except (yaml.YAMLError, ValueError) as error:
        cause = " ".join(str(error).replace('in "<unicode string>", ', "at ").split())
        raise ValueError(f"cannot read {path} as YAML or JSON: {cause[:300]}") from None


def _unique(pairs: list[tuple[Any, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in pairs:
        if not isinstance(name, str):
            raise ValueError(f"{excerpt(name)} is no name of a parameter")
        if name in values:
            raise ValueError(f"{excerpt(name)} is given twice")
        values[name] = value
    return values


def _with_integers(value: Any, depth: int, path: Path) -> Any:
    """The entries of lists, as integers where they are."""
    if depth > _DEEPEST:
        raise ValueError(f"{path}: lists are nested more than {_DEEPEST} deep")
    if isinstance(value, list):
        return [_with_integers(item, depth + 1, path) for item in value]
    number = whole_number(value) if depth and isinstance(value, str) else None
    return value if number is None else number
