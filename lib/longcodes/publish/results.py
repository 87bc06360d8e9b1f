"""The generated pages: the ledger, the errata, the index of tables and the count by status."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from longcodes.companion.claims import STATUSES
from longcodes.companion.records import Record
from longcodes.companion.typeset import grid
from longcodes.publish import exports
from longcodes.publish.pages import Page, badge, downloads, label

Placed = Sequence[tuple[Page, Record]]
PAPERS = {
    "hlr09": "Hernando, Lally and Ruano",
    "hr13": "Hernando and Ruano",
    "zl15": "Zeh and Ling",
    "ckps15": "Chee, Kiah, Purkayastha and Solé",
    "ccq23": "Chen, Cheng and Qi",
    "basics": "The short codes",
    "extension": "Beyond the papers",
}


def counts(placed: Placed, root: str) -> str:
    tally = Counter(claim["status"] for claim in _of_kind(placed, "claim"))
    return " &ensp; ".join(f"**{tally[status]}**&nbsp;{badge(status)}" for status in STATUSES)


def statuses(placed: Placed, root: str) -> str:
    claims = _of_kind(placed, "claim")
    tally = Counter(claim["status"] for claim in claims)
    rows = [[badge(status), tally[status], meaning] for status, meaning in STATUSES.items()]
    checks = sum(len(claim["checks"]) for claim in claims)
    total = f"This build holds {len(claims)} claims and made {checks} checks."
    return f"{grid(['Status', 'Claims', 'Meaning'], rows)}\n\n{total}"


def ledger(placed: Placed, root: str) -> str:
    def section(claims: list[Record]) -> str:
        rows = [[_link(c), badge(c["status"]), len(c["checks"]), f"`{c['id']}`"] for c in claims]
        return grid(["Claim", "Status", "Checks", "Id"], rows)

    return _by_paper(_of_kind(placed, "claim"), section)


def errata(placed: Placed, root: str) -> str:
    def section(claims: list[Record]) -> str:
        parts, places = [], defaultdict[tuple[str, str], list[str]](list)
        for claim in claims:  # a slip that a paper repeats is listed once
            for erratum in claim["errata"]:
                places[erratum["printed"], erratum["instead"]].append(_link(claim))
        for (printed, instead), links in places.items():
            parts += [
                f"**{' and '.join(links)}**",
                f"- *Printed.* {printed}\n\n  *Instead.* {instead}",
            ]
        slips = [f"- {text} ({_link(c)})" for c in claims for text in c["misprints"]]
        return "\n\n".join(parts + ["**Misprints that change no result**"] * bool(slips) + slips)

    claims = [c for c in _of_kind(placed, "claim") if c["errata"] or c["misprints"]]
    return _by_paper(claims, section)


def tables(placed: Placed, root: str) -> str:
    def section(found: list[Record]) -> str:
        rows = [
            [
                f"{{ref}}`{table['id']} <{label(table)}>`",
                table["caption"].split(". ")[0].removesuffix(".") + ".",
                downloads(table, root),
                f"`{exports.digest(table)[:8]}`",
            ]
            for table in found
        ]
        return grid(["Id", "Table", "Files", "Digest"], rows)

    return _by_paper(_of_kind(placed, "table"), section)


GENERATED: dict[str, Callable[[Placed, str], str]] = {
    page.__name__: page for page in (counts, statuses, ledger, errata, tables)
}


def _of_kind(placed: Placed, kind: str) -> list[Record]:
    return [record for _, record in placed if record["kind"] == kind]


def _link(claim: Record) -> str:
    return f"{{ref}}`{claim['title']} <{label(claim)}>`"


def _by_paper(records: list[Record], section: Callable[[list[Record]], str]) -> str:
    groups = defaultdict[str, list[Record]](list, {paper: [] for paper in PAPERS})
    for record in records:
        groups[record["id"].split("/")[0]].append(record)
    return "\n\n".join(
        f"## {PAPERS.get(paper, paper)}\n\n{section(group)}"
        for paper, group in groups.items()
        if group
    )
