"""What was found for a user's code, as the lines with which a rerun begins."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from longcodes.algebra.limits import LimitError
from longcodes.companion import findings
from longcodes.companion.records import Record
from longcodes.companion.tables import cell_text
from longcodes.companion.typeset import escape
from longcodes.core.code import Code
from longcodes.core.decoder import Decoder, HypothesisError
from longcodes.core.effort import Effort

_CHEAP = replace(Effort.brief(), shortfall="longcodes inspect searches for longer")


def overview(code: Code | None, answers: Mapping[str, Callable[[], Any]]) -> list[list[str]]:
    """Names and plain text: the code, its distance, each answer, and its default decoder."""
    if code is None:
        return [[name, _answer(ask)] for name, ask in answers.items()]
    distance = findings.distance_within(code, _CHEAP)
    return [
        ["Code", str(code)],
        ["Minimum distance", f"{distance}{f' ({distance.reason})' * bool(distance.reason)}"],
        *overview(None, answers),
        ["Default decoder", _answer(lambda: findings.decoder_or_reason(code, distance))],
    ]


def findings_body(record: Record) -> str:
    return "\n".join(f"- **{escape(name)}:** {escape(text)}" for name, text in record["rows"])


def _answer(ask: Callable[[], Any]) -> str:
    try:
        value = ask()
    except HypothesisError:
        return "does not apply"
    except LimitError:
        return "too large to find here"
    if isinstance(value, Decoder):
        return f'"{value.name}", of radius {value.radius}'
    return str(value) if isinstance(value, Code) else cell_text(value)
