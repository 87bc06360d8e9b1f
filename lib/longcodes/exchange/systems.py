"""A linear code as text for GAP, Sage, Magma or LaTeX."""

from collections.abc import Callable

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.limits import excerpt
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Code
from longcodes.notation.writers import gap_rows, in_root, named_rows


def export(code: Code, system: str) -> str:
    if not isinstance(system, str) or system.lower() not in SYSTEMS:
        raise ValueError(f"there is no system {excerpt(system)}; choose from {', '.join(SYSTEMS)}")
    if not isinstance(code, LinearCode):
        raise ValueError(
            f"only a linear code with the Hamming metric is exported, not the {code}; "
            "export its parts, or save it"
        )
    return "\n".join(SYSTEMS[system.lower()](code._F, code._generator)) + "\n"


def _gap(F: Arithmetic, rows: Array) -> list[str]:
    code = f"GeneratorMatCode([\n{_listed(gap_rows(F, rows))}\n]"
    code = code if len(rows) else f"NullCode({rows.shape[1]}"
    return ['LoadPackage("guava");;', f"C := {code}, GF({F.order}));;"]


def _sage(F: Arithmetic, rows: Array) -> list[str]:
    """With ``**`` for powers, since ``^`` is one only where Sage's preparser runs."""
    field = [f"F = GF({F.order})"]
    if F.degree > 1:
        field = [f'F = GF({F.order}, "w", modulus={list(F.modulus)})', "w = F.gen()"]
    if not len(rows):
        return [*field, f"C = LinearCode(identity_matrix(F, {rows.shape[1]})).dual_code()"]
    entries = _listed(named_rows(F, rows, "w")).replace("^", "**")
    return [*field, f"C = LinearCode(matrix(F, [\n{entries}\n]))"]


def _magma(F: Arithmetic, rows: Array) -> list[str]:
    field = [f"F := GF({F.order});"]
    if F.degree > 1:
        prime, modulus = f"GF({F.characteristic})", in_root(np.array(F.modulus), "x")
        field = [f"P<x> := PolynomialRing({prime});", f"F<w> := ext<{prime} | {modulus}>;"]
    if not len(rows):
        return [*field, f"C := ZeroCode(F, {rows.shape[1]});"]
    return [
        *field,
        f"C := LinearCode<F, {rows.shape[1]} |\n{_listed(named_rows(F, rows, 'w'))}\n>;",
    ]


def _latex(F: Arithmetic, rows: Array) -> list[str]:
    """An ``array``, since ``pmatrix`` stops at ten columns."""
    root, rows = r"\omega", rows if len(rows) else F.zeros(1, rows.shape[1])
    modulus = in_root(np.array(F.modulus), root, latex=True)
    return [
        f"% A generator matrix over {F}" + f", where {modulus} = 0" * (F.degree > 1),
        rf"\left(\begin{{array}}{{*{{{rows.shape[1]}}}{{c}}}}",
        " \\\\\n".join(" & ".join(row) for row in named_rows(F, rows, root, latex=True)),
        r"\end{array}\right)",
    ]


def _listed(rows: list[list[str]]) -> str:
    return ",\n".join(f"  [{', '.join(row)}]" for row in rows)


SYSTEMS: dict[str, Callable[[Arithmetic, Array], list[str]]] = {
    "gap": _gap,
    "sage": _sage,
    "magma": _magma,
    "latex": _latex,
}
