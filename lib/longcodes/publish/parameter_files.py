"""Reading parameters from YAML and JSON files."""

import json
import os
import re
from pathlib import Path
from typing import Any

import yaml

from longcodes.algebra.limits import excerpt
from longcodes.companion.parameters import declared
from longcodes.companion.sources import Source
from longcodes.notation.elements import whole_number
from longcodes.notation.lists import split_list
from longcodes.notation.text import numbered_lines, read_text

_DEEPEST = 8
_LARGEST = 2**22
_ONE_ROW = re.compile(r'[\s\[(]*+(?:\s*+"?[-+0-9.eE]++"?\s*+;)++\s*+[-+0-9.eE"]*+[\s\])]*+')


def read_parameters(path: Path) -> dict[str, Any]:
    """A YAML or JSON file of names and values. Every scalar stays text, for its kind to read."""
    text = re.sub("(?m)^```.*", "", read_text(path, _LARGEST).replace("\xa0", " "))
    try:
        values = json.loads(text, object_pairs_hook=_unique, parse_int=str, parse_float=str)
    except (json.JSONDecodeError, RecursionError):
        values = _yaml(text, path)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    if not isinstance(values, dict):
        raise ValueError(f'{path} must map names to values, as in "q: 3" or {{"q": 3}}')
    return {name.strip(): _with_integers(value, 0, path) for name, value in values.items()}


def with_files(source: Source, values: dict[str, Any], folder: Path) -> dict[str, Any]:
    """Replace the name of a file by its path, where the parameter can be read from one.

    This is the only place where a value becomes a path. Everywhere else, text is text.
    """
    parameters, found = declared(source), dict(values)
    for name, value in values.items():
        if name not in parameters or not parameters[name].may_be_a_file:
            continue
        if parameters[name].kind.startswith("list of"):
            listed = split_list(value, ",") if isinstance(value, str) else value
            items = [_item(item, folder) for item in listed] if isinstance(listed, list) else listed
            found[name] = value if items == listed else items
        else:
            found[name] = _item(value, folder)
    return found


def _item(value: Any, folder: Path) -> Any:
    """``1;0;1`` is a column, which no chapter takes. In a file it is a spreadsheet's one row."""
    source = file_or_text(value, folder)
    if isinstance(source, Path) and source.is_file():
        lines = (line.text for line in numbered_lines(read_text(source)))
        rows = [line for line in lines if re.match(r'[\s\[("]*+-?\d', line)]
        if len(rows) == 1 and _ONE_ROW.fullmatch(rows[0]):
            return read_text(source).replace(";", ",")
    return source


def file_or_text(value: Any, folder: Path) -> Any:
    """A path if there is such a file, or if the value looks like the name of one."""
    if not isinstance(value, str) or len(value) >= 250 or re.fullmatch(r"[xX\d]*", value):
        return value
    named = re.fullmatch(r".*\.[a-zA-Z]{1,5}|/.*|\.\.?", value)
    return folder / value if named or os.path.isfile(folder / value) else value  # noqa: PTH113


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
