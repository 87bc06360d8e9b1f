"""A chapter's parameters, read from its source without running it.

Each is declared as ``name: "kind" = default  # Meaning``. papermill reads that too, if the kind is
words and numbers and the line has no second equals sign.
"""

import ast
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from longcodes.algebra.limits import excerpt
from longcodes.companion.kinds import standard
from longcodes.companion.records import Record
from longcodes.companion.sources import Source, suggestion
from longcodes.companion.typeset import grid


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: str
    default: Any
    meaning: str

    @property
    def may_be_a_file(self) -> bool:
        return bool(re.search("matrix|vector|code|polynomial", self.kind))

    def read(self, value: Any, earlier: Mapping[str, Any]) -> Any:
        try:
            return standard(self.kind, value, earlier)
        except ValueError as error:
            raise ValueError(f"parameter {self.name}: {error}") from None

    def read_default(self, earlier: Mapping[str, Any]) -> Any:
        """The default in its standard spelling, or as written if it does not fit the others."""
        try:
            return self.read(self.default, earlier)
        except ValueError:
            return self.default


def declared(source: Source) -> dict[str, Parameter]:
    lines, found = source.parameters_cell.splitlines(), {}
    for node in ast.parse(source.parameters_cell).body:
        match node:
            case ast.AnnAssign(ast.Name(name), ast.Constant(str(kind)), ast.expr() as default):
                meaning = lines[(node.end_lineno or 0) - 1].partition("  # ")[2]
                found[name] = Parameter(name, kind, ast.literal_eval(default), meaning)
            case _:
                raise ValueError(f'{source.name}: declare each parameter as name: "kind" = default')
    return found


def resolve(source: Source, given: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The standard value of every parameter, and the names of those that were changed."""
    parameters = declared(source)
    for name in given:
        if name not in parameters:
            advice = suggestion(str(name), parameters)
            raise ValueError(f"{source.name} has no parameter {excerpt(name)}; {advice}")
    values, changed = dict[str, Any](), []
    for name, parameter in parameters.items():
        default = parameter.read_default(values)
        values[name] = parameter.read(given[name], values) if name in given else default
        if values[name] != default:
            changed.append(name)
    return values, changed


def mistakes(source: Source, given: Mapping[str, Any]) -> dict[str, str]:
    """By name, what is wrong with each given value. One that rests on a wrong value is not read."""
    values, found = dict[str, Any](), {}
    for name, parameter in declared(source).items():
        try:
            is_given = name in given
            values[name] = (
                parameter.read(given[name], values) if is_given else parameter.read_default(values)
            )
        except ValueError as error:
            found[name] = str(error)
        except KeyError:
            if not found:
                raise
    return found


def as_text(value: Any) -> str:
    """A standard value as the command line takes it."""
    return f"[{', '.join(map(as_text, value))}]" if isinstance(value, list) else str(value)


def abridged(value: Any, width: int = 400) -> str:
    """Its text, cut between terms and marked, so that a part cannot pass for another value.

    >>> abridged("x^33 + x^32 + 1", 10), abridged([1, 2], 10)
    ('x^33 + …', '[1, 2]')
    """
    text = as_text(value)
    return text if len(text) <= width else text[: text.rfind(" ", 0, width) + 1] + "…"


def rerun_command(chapter: str, values: Mapping[str, Any]) -> str:
    """In double quotes, which sh, cmd.exe and PowerShell read alike around a standard value."""
    texts = {name: as_text(value) for name, value in values.items()}
    options = (
        f"-p {name} {text}" if re.fullmatch(r"[\w.]+", text) else f'-p {name} "{text}"'
        for name, text in texts.items()
    )
    return " ".join(["longcodes run", chapter, *options, "--out rerun"])


def parameters_body(record: Record) -> str:
    rows = []
    for name, meaning in record["meanings"]:
        shown = f"`{abridged(record['values'][name])}`"
        mark = " **(changed)**" * (name in record["changed"])
        mark += " **(chosen by the book: the default does not fit)**" * (name in record["drawn"])
        rows.append([f"`{name}`", shown + mark, meaning])
    return grid(["Parameter", "Value", "Meaning"], rows)
