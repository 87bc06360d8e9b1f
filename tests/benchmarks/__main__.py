"""``make bench``: measure each target, beside its peer and in one run, on answers that are checked.

Name groups to run only those. ``--record`` rewrites the figures and the chart of the manual.
"""

import argparse
import datetime
import os
import platform
from pathlib import Path

import commands
import distances
import families
import growth
import overheads
import peers
from longcodes.companion.figures import BLUE, canvas, themed_svg

GROUPS = {
    module.__name__: module for module in (peers, overheads, families, distances, growth, commands)
}
MANUAL = Path(__file__).parents[2] / "book/manual"


def hardware():
    cpu = Path("/proc/cpuinfo")
    names = (
        [line for line in cpu.read_text().splitlines() if "model name" in line]
        if cpu.exists()
        else []
    )
    name = names[0].split(":")[1].strip() if names else platform.machine()
    return f"{os.cpu_count()} cores of an {name}, with Python {platform.python_version()}"


def draw(rows):
    figure, axes = canvas(height=0.8 + 0.36 * len(rows))
    places = range(len(rows))
    bars = axes.barh(places, [row.value for row in rows], color=BLUE, log=True)
    axes.bar_label(bars, [f"{row.value:,.{int(row.value < 100)}f}×" for row in rows], padding=4)
    axes.set(
        yticks=places,
        yticklabels=[row.name for row in rows],
        xlabel="times as fast as the peer",
        xlim=(1, 10 * max(row.value for row in rows)),
    )
    axes.invert_yaxis()
    for theme, svg in zip(("light", "dark"), themed_svg(figure), strict=True):
        (MANUAL / f"speed-{theme}.svg").write_text(svg)


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("groups", nargs="*", metavar="GROUP", help=", ".join(GROUPS))
parser.add_argument("--record", action="store_true")
options = parser.parse_args()
if set(options.groups) - set(GROUPS) or (options.record and options.groups):
    parser.error(f"the groups are {', '.join(GROUPS)}, and --record runs them all")

lines = [f"Measured on {datetime.date.today()}, on {hardware()}."]
print(lines[0])
charted = []
for name in options.groups or GROUPS:
    title = f"**{GROUPS[name].__doc__.splitlines()[0]}**"
    lines += ["", title, "", "| Work | Measured |", "|---|---|"]
    print("", title, "", "| Work | Measured | Target | Met |", "|---|---|---|---|", sep="\n")
    for row in GROUPS[name].rows():
        lines.append(f"| {row.name} | {row.text} |")
        print(row, flush=True)
        if name == "peers" and row.value is not None:
            charted.append(row)
if options.record:  # only now, so that a stopped run leaves the chart and the table in agreement
    draw(charted)
    (MANUAL / "measured.txt").write_text("\n".join(lines) + "\n")
