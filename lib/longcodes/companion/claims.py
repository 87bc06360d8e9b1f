"""Claims and their checks. A check that does not hold raises, and so fails the build."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from numbers import Integral
from typing import Any

import galois
import numpy as np
from numpy.typing import ArrayLike

from longcodes.algebra.polynomials import spell
from longcodes.companion.records import Record
from longcodes.companion.typeset import escape, grid, inline

STATUSES = {
    "reproduced": "The printed statement or values were recomputed, and agree.",
    "erratum": "Computation refutes the printed form. The page shows what holds instead.",
    "reconstructed": "Our copy lacks the formula or inputs. They were re-derived to fit its text.",
    "stand-in": "The inputs cannot be recovered. The same point is made on inputs of ours.",
    "extension": "Not in the five papers. It is credited where it is known from elsewhere.",
}
#: Where an expected value comes from: the paper, another publication, a formula or definition, or
#: a separate computation whose result was written down.
SOURCES = ("printed", "published", "derived", "recorded")


class CheckFailedError(AssertionError):
    """A computed value is not what was expected."""


class Claim:
    """One item of the ledger. Each check names the source of its expected value by keyword.

    A check must have had a case that could fail it. In a ``rerun`` the cases are not the book's
    choice, so one that lacks a hard case says so and does not fail.
    """

    def __init__(self, id: str, title: str, status: str, rerun: bool = False) -> None:
        self._rerun, self._origin = rerun, ""
        if status not in STATUSES:
            raise TypeError(f"{id}: the status must be one of {', '.join(STATUSES)}")
        self.record: Record = {
            "kind": "claim",
            "id": id,
            "title": title,
            "status": status,
            "checks": [],
            "errata": [],
            "misprints": [],
            "notes": [],
            "skipped": [],
        }

    def equal(self, quantity: str, computed: Any, **expected: Any) -> None:
        self._check(quantity, computed, expected, "", operator.eq)

    def at_least(self, quantity: str, computed: Any, **expected: Any) -> None:
        """For a count or a distance, so that a bound of zero or less would check nothing."""
        if all(value > 0 for value in expected.values()):
            self._check(quantity, computed, expected, "≥ ", operator.ge)
        else:
            self._lacks(quantity, "a positive bound")

    def above(self, quantity: str, computed: Any, **expected: Any) -> None:
        self._check(quantity, computed, expected, "> ", operator.gt)

    def at_most(self, quantity: str, computed: Any, **expected: Any) -> None:
        self._check(quantity, computed, expected, "≤ ", operator.le)

    def refutes(self, quantity: str, computed: Any, *, printed: Any) -> None:
        """The evidence for an erratum: the computed value is not the printed one."""
        self._check(quantity, computed, {"printed": printed}, "not ", operator.ne)
        self.record["checks"][-1]["shown"] = [inline(printed), f"{inline(computed)} **(differs)**"]

    def every(
        self,
        quantity: str,
        holds: ArrayLike,
        *,
        exhaustive: bool = False,
        hard: Mapping[str, ArrayLike] | None = None,
    ) -> None:
        """Something holds in each of many cases: all that there are, or else a random draw.

        ``hard`` names kinds of case that must occur, each with a mask of the cases of that kind.
        """
        cases = np.ravel(holds)
        kinds = {kind: np.ravel(mask) for kind, mask in (hard or {}).items()}
        if not cases.size or any(
            mask.dtype != bool or mask.size != cases.size for mask in [cases, *kinds.values()]
        ):
            raise TypeError(f"{self.record['id']}: {quantity} needs a truth value for each case")
        scope = "all cases" if exhaustive else "random cases"
        self.equal(f"{quantity} ({scope})", int(cases.sum()), derived=cases.size)
        counts = "".join(f"; {mask.sum():,} with {kind}" for kind, mask in kinds.items())
        self.record["checks"][-1]["shown"] = [
            "always",
            f"{cases.sum():,} of {cases.size:,}{counts}",
        ]
        for kind in (kind for kind, mask in kinds.items() if not mask.any()):
            self._lacks(quantity, kind)

    def bounded(
        self,
        quantity: str,
        values: ArrayLike,
        bounds: ArrayLike,
        *,
        trivial: int = 1,
        exhaustive: bool = False,
        hard: Mapping[str, ArrayLike] | None = None,
    ) -> None:
        """Each value is at least its bound. Bounds up to ``trivial`` hold anyway, and are left out.

        Some bound must be met exactly, or one that is too high by 1 would pass.
        """
        values, bounds = np.broadcast_arrays(values, bounds)
        if not (telling := bounds > trivial).any():
            return self._lacks(quantity, f"a bound above {trivial}")
        if left_out := int(np.count_nonzero(~telling)):
            self.remark(f"{quantity}: {left_out} with a bound of {trivial} or less are left out.")
        kinds = {"equality": values == bounds} if hard is None else hard
        kinds = {kind: np.asarray(mask)[telling] for kind, mask in kinds.items()}
        return self.every(quantity, (values >= bounds)[telling], exhaustive=exhaustive, hard=kinds)

    def recorded_by(self, computation: str) -> None:
        """Say where the values that are given as ``recorded`` were computed."""
        self._origin = computation
        self.remark(f"The *recorded* values come from {computation}.")

    def erratum(self, *, printed: str, instead: str) -> None:
        """What the paper says, and what holds instead, for this page and the errata page."""
        self.record["errata"].append({"printed": printed, "instead": instead})

    def misprint(self, text: str) -> None:
        """A slip that changes no result."""
        self.record["misprints"].append(text)

    def remark(self, text: str) -> None:
        self.record["notes"].append(text)

    def skip(self, reason: str) -> None:
        """Say, in plain text, why a rerun leaves out some of the checks."""
        self.record["skipped"].append(reason)

    def _lacks(self, quantity: str, kind: str) -> None:
        if not self._rerun:
            raise CheckFailedError(f"{self.record['id']}: {quantity}: no case with {kind}")
        self.remark(f"{quantity}: this rerun met no case with {kind}, so it tested none.")

    def _check(
        self,
        quantity: str,
        computed: Any,
        expected: dict[str, Any],
        relation: str,
        test: Callable[[Any, Any], bool],
    ) -> None:
        if len(expected) != 1 or not set(expected) <= set(SOURCES):
            raise TypeError(f"give the expected value as one of {', '.join(SOURCES)}")
        ((source, value),) = expected.items()
        if source == "printed" and self.record["status"] in ("stand-in", "extension"):
            raise TypeError(f"{self.record['id']} is not in a paper, so nothing is printed")
        if source == "recorded" and not self._origin:
            raise TypeError(f"{self.record['id']}: say where it was computed, with recorded_by")
        ours, theirs = plain(computed), plain(value)
        holds = test(computed, value) if relation in ("≥ ", "≤ ", "> ") else test(ours, theirs)
        if not holds:
            raise CheckFailedError(
                f"{self.record['id']}: {quantity}: "
                f"expected {relation}{theirs} ({source}), computed {ours}"
            )
        long = not relation and (isinstance(ours, list) or isinstance(computed, galois.Poly))
        self.record["checks"].append(
            {
                "quantity": quantity,
                "expected": f"{relation}{theirs}" if relation else theirs,
                "source": source,
                "computed": ours,
                "holds": bool(holds),
                "shown": [relation + inline(value), "the same" if long else inline(computed)],
            }
        )


def plain(value: Any) -> Any:
    """A value as JSON holds it. Floats are refused, since their last digits vary."""
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, galois.Poly):
        return spell(value.coeffs[::-1])
    if isinstance(value, set | frozenset | list | tuple):
        return [plain(v) for v in (value if isinstance(value, list | tuple) else sorted(value))]
    if isinstance(value, str | Integral):
        return value
    if value == math.inf:
        return "∞"
    raise TypeError(f"a check or a table cannot hold {value!r}; write a float as rounded text")


def is_refutation(check: Record) -> bool:
    return str(check["expected"]).startswith("not ")


def checks_table(checks: Sequence[Record]) -> str:
    rows = [
        [check["quantity"], f"{check['shown'][0]} *({check['source']})*", check["shown"][1]]
        for check in checks
    ]
    return grid(["Quantity", "Expected", "Computed"], rows) if rows else ""


def claim_parts(record: Record) -> tuple[str, str]:
    """As Markdown: what a reader must see of a claim, and what can wait until it is opened."""
    seen = [checks_table([check for check in record["checks"] if is_refutation(check)])]
    for erratum in record["errata"]:
        seen += [f"**Printed.** {erratum['printed']}", f"**Instead.** {erratum['instead']}"]
    seen += map(skipped_text, record["skipped"])
    folded = [checks_table([check for check in record["checks"] if not is_refutation(check)])]
    folded += [*(f"**Misprint.** {text}" for text in record["misprints"]), *record["notes"]]
    return "\n\n".join(filter(None, seen)), "\n\n".join(filter(None, folded))


def claim_body(record: Record) -> str:
    return "\n\n".join(claim_parts(record))


def skipped_text(reason: str) -> str:
    return f"**Skipped.** {escape(reason)}"
