"""The commands."""

import json
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from time import sleep
from urllib.request import Request, urlopen

import release
from longcodes.companion.sources import chapters
from measure import Row, require, timed

COMMAND = Path(sys.executable).with_name("longcodes")


def seconds(*arguments, **environment):
    time, done = timed(
        lambda: subprocess.run(
            [COMMAND, *arguments], capture_output=True, env=os.environ | environment
        ),
        1,
    )
    require(done.returncode == 0, done.stderr.decode())
    return time


def from_the_page(folder, names, environment):
    """The seconds from pressing Run to the rerun's page, after the server has had a pause."""
    command = [COMMAND, "serve", "--port", "0", "--no-browser"]
    options = {"cwd": folder, "env": os.environ | environment, "text": True}
    with subprocess.Popen(command, stdout=subprocess.PIPE, **options) as server:
        address = server.stdout.readline().split()[-1]

        def ask(path, order=None):
            body, headers = (
                order and json.dumps(order).encode(),
                {"Content-Type": "application/json"},
            )
            with urlopen(Request(f"{address}api/{path}", body, headers)) as answer:
                return json.load(answer)

        def run(name):
            state = ask("runs", {"chapter": name, "values": {"seed": "1"}})
            while state["state"] == "running":
                sleep(0.08)
                state = ask(f"runs/{state['id']}")
            require(state["state"] == "done", state)

        try:
            return [sleep(8) or timed(partial(run, name), 1)[0] for name in names]
        finally:
            server.terminate()


def rows():
    with tempfile.TemporaryDirectory() as folder:
        caches = {"NUMBA_CACHE_DIR": f"{folder}/numba", "MPLCONFIGDIR": f"{folder}/matplotlib"}
        time = seconds("build", "--out", f"{folder}/_build/html", **caches)
        name = "`longcodes build`, empty numba and font caches"
        yield Row(name, time, f"{time:.0f} s", most=180, unit=" s")
        most = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1e6
        yield Row("Its largest process", most, f"{most:.2f} GB", most=2, unit=" GB")

        seconds("build", "--out", f"{folder}/release", **release.environment())  # it compiles
        then, now = {}, {}
        for name in chapters():
            arguments = "run", name, "-p", "seed", "1", "--out"
            now[name] = seconds(*arguments, f"{folder}/now-{name}", **caches)
            if list(Path(folder).glob(f"release/*/{name}.html")):
                then[name] = seconds(*arguments, f"{folder}/then-{name}", **release.environment())
        page = from_the_page(folder, then, caches)
    old = statistics.median(then.values())
    for name, times, most in [
        ("`longcodes run`", [now[name] for name in then], 0.6),
        ("Run, from the page", page, 0.33),
    ]:
        median = statistics.median(times)
        text = f"{median:.1f} s, or {median / old:.2f} of release 1.0.0's `longcodes run`"
        yield Row(
            f"{name}, the median of the chapters that both have", median / old, text, most=most
        )
    slowest = max(now, key=now.get)
    yield Row(f"The slowest `longcodes run`, `{slowest}`", now[slowest], f"{now[slowest]:.0f} s")
