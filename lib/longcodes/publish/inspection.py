"""``longcodes inspect``: an answer about one code, without a kernel."""

import json
import math
import sys
import textwrap
import time
from concurrent.futures import Executor
from pathlib import Path
from typing import Any

import numpy as np

from longcodes.algebra.fields import arithmetic
from longcodes.companion import findings
from longcodes.core.code import Code
from longcodes.core.effort import Effort
from longcodes.core.knowledge import Bounds
from longcodes.exchange.files import code_in, read_code_file
from longcodes.exchange.names import read_code
from longcodes.exchange.saved import is_saved_code
from longcodes.notation.statements import stated_order
from longcodes.publish.errors import InterruptedWithResult
from longcodes.publish.parameter_files import file_or_text
from longcodes.quasi_cyclic.code import QuasiCyclicCode

_QUIET_SECONDS = 1


def given_code(value: str, q: int | None, m: int | None) -> Code:
    """The code of a file, a name, a matrix or rows of polynomials; ``-`` is the standard input."""
    source = value if value == "-" else file_or_text(value, Path())
    text, what = sys.stdin.read() if source == "-" else source, "the generator matrix"
    if isinstance(source, Path):
        text, what = read_code_file(source), str(source)
    if is_saved_code(text):
        if m is not None:
            raise ValueError("-m goes with rows of polynomials, not with a saved code")
        return code_in(text, q, what)
    F = arithmetic((stated_order(text) or 2) if q is None else q)
    try:
        return read_code(F, text, what)[1] if m is None else QuasiCyclicCode(text, m, F.field)
    except ValueError as error:
        advice = " (name the field with -q)" * (q is None and "GF(2)" in str(error))
        advice += " (give it with -m)" * ("together with a length m" in str(error))
        raise ValueError(f"{error}{advice}") from None


def inspect(
    code: Code,
    time_limit: float,
    *,
    as_json: bool,
    executor: Executor | None = None,
    in_flight: int = 8,
) -> str:
    reached, start = [Bounds(1, int(np.prod(code.word_shape)))], time.monotonic()
    said = [start]

    def progress(lower: int, upper: int) -> None:
        reached[0] = Bounds(lower, upper, None, "stopped by Ctrl-C")
        if lower < upper and time.monotonic() >= said[-1] + _QUIET_SECONDS:
            said.append(time.monotonic())
            print(f"After {said[-1] - start:.0f} s: {reached[-1]}", file=sys.stderr)

    effort = Effort.of(time_limit, progress, executor, in_flight)
    shown = _json if as_json else _text
    code = findings.recognised(code)
    report = {"structure": findings.structure(code), "bounds": findings.classical_bounds(code)}
    try:
        distance = findings.distance_within(code, effort)
    except KeyboardInterrupt:
        report["decoder"] = "the search was stopped"  # type: ignore[assignment]
        raise InterruptedWithResult(shown(code, reached[-1], report)) from None
    return shown(code, distance, report | {"decoder": findings.decoder_or_reason(code, distance)})


def _json(code: Code, distance: Bounds, report: dict[str, Any]) -> str:
    decoder = report["decoder"]
    content = {
        "code": str(code),
        "q": code._F.order,
        "length": code.length,
        "dimension": getattr(code, "dimension", None),
        "lower": None if distance.lower == math.inf else int(distance.lower),
        "upper": None if distance.upper == math.inf else int(distance.upper),
        "lightest_word": None if distance.word is None else distance.word.tolist(),
        "seconds_left": distance.seconds,
        "structure": report["structure"],
        "decoder": None if isinstance(decoder, str) else decoder.name,
        "radius": None if isinstance(decoder, str) else decoder.radius,
        "bounds": report["bounds"],
        "best_known": findings.best_known_url(code),
    }
    return json.dumps(content)


def _text(code: Code, distance: Bounds, report: dict[str, Any]) -> str:
    decoder, bounds, found = report["decoder"], report["bounds"], report["structure"]
    lines = {
        "Code": str(code),
        "Distance": f"{distance} ({'exact' if distance.is_exact else distance.explanation})",
    }
    if distance.word is not None:
        label = "Lightest word" if distance.is_exact else "Lightest found"
        lines[label] = " ".join(map(str, distance.word.tolist()))
    if bounds:
        lines["Structure"] = "not examined" if found is None else "; ".join(found) or "none found"
    if isinstance(decoder, str):
        lines["Decoder"] = f"none: {decoder}"
    else:
        lines["Decoder"] = f"{decoder.name}, radius {decoder.radius}"
        if bounds and (proved := (distance.lower - 1) // 2) > decoder.radius:
            lines["Decoder"] += f"; for more, try decoder(radius={proved})"
    if bounds:
        lines["Bounds"] = ", ".join(f"{name} {bound}" for name, bound in bounds.items())
        lines["Comparison"] = findings.verdict(distance, bounds)
    if url := findings.best_known_url(code):
        lines["Best known"] = url
    return "\n".join(
        textwrap.fill(text, 96, initial_indent=f"{label:16}", subsequent_indent=" " * 16)
        for label, text in lines.items()
    )
