"""The ``longcodes`` command. Exit status: 0 success, 1 a failed check, 2 bad input."""

import argparse
import codecs
import contextlib
import io
import itertools
import os
import re
import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from longcodes._version import __version__
from longcodes.algebra.limits import excerpt, integer
from longcodes.companion.sources import SCHEDULER, TITLE
from longcodes.publish.errors import BuildError, InterruptedWithResult
from longcodes.publish.warm_up import without_collection

_PARAMETER = ("-p", "--parameter")
_SPELLED_OUT = "longcodes.spelled-out"
_IN_ASCII = {"≥": ">=", "≤": "<=", "×": "x", "∞": "inf", "–": "-", "…": "...", "·": "*"}


def _spell_out(error: Any) -> tuple[str, int]:
    """Signs that a terminal or a redirected output cannot hold, as Windows-1252 cannot hold ≥."""
    signs = error.object[error.start : error.end]
    return "".join(_IN_ASCII.get(sign, ascii(sign)[1:-1]) for sign in signs), error.end


codecs.register_error(_SPELLED_OUT, _spell_out)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_SPELLED_OUT)
    parser, arguments = _parser(), sys.argv[1:] if arguments is None else arguments
    for flag, name in itertools.pairwise(arguments):
        if flag in _PARAMETER and "=" in name:
            parser.error(f"write {flag} NAME VALUE with a space and no '=', not {excerpt(name)}")
    options = parser.parse_args(_shielded(arguments))
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        if getattr(options, "jobs", None) is not None:
            integer(options.jobs, "--jobs", 1)
        print(_carry_out(options))
    except (BuildError, ValueError, OSError) as error:
        print(f"longcodes: {error}", file=sys.stderr)
        return 1 if isinstance(error, BuildError) else 2
    except InterruptedWithResult as stopped:
        print(stopped)
        return 130
    except KeyboardInterrupt:
        print("longcodes: stopped; earlier output is as it was", file=sys.stderr)
        return 130
    finally:
        signal.signal(signal.SIGTERM, previous)
    return 0


def _carry_out(options: Any) -> str:
    """The commands are imported late, so that help comes at once and a kernel starts early."""
    with contextlib.ExitStack() as stack:
        if options.command == "run":
            from longcodes.publish.kernels import Kernels

            if options.scheduler:
                os.environ[SCHEDULER] = options.scheduler
            stack.enter_context(without_collection())
            options.kernels = stack.enter_context(Kernels.one_started("import_package"))
        from longcodes.publish.commands import COMMANDS

        return COMMANDS[options.command](options)


def _shielded(arguments: Sequence[str]) -> list[str]:
    """Keep argparse from taking a value such as "-1+x" for an option."""
    return [
        f" {text}"
        if (place >= 2 and arguments[place - 2] in _PARAMETER and not text.startswith("--"))
        or (arguments[0] == "inspect" and re.match(r"-[0-9xX(].*[ ,;]", text))
        else text
        for place, text in enumerate(arguments)
    ]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="longcodes",
        description=f"Read, rerun, build and verify the book {TITLE}, or inspect a code.",
        epilog="Exit status: 0 success; 1 a check failed or a table differs; 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=f"longcodes {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, text: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=text, description=text, allow_abbrev=False)
        added.set_defaults(command=name)
        return added

    serve = command("serve", "open the book in the browser, with reruns from its pages")
    serve.add_argument("--port", type=int, metavar="N", help="on 127.0.0.1 (8642, or any free one)")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")

    build = command("build", "execute every chapter and build the site")
    build.add_argument(
        "--out",
        type=Path,
        default=Path("_build/html"),
        metavar="DIR",
        help="where the site goes (_build/html)",
    )
    build.add_argument("--site-url", default="", metavar="URL", help="its address, for citations")
    build.add_argument(
        "--repository-url", default="", metavar="URL", help="on GitHub, for source and Binder links"
    )

    listing = command("chapters", "list the chapters, or one chapter's parameters")
    listing.add_argument("chapter", nargs="?")

    run = command("run", "rerun one chapter with new parameters")
    run.add_argument("chapter")
    run.add_argument(
        *_PARAMETER,
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="set a parameter; a matrix, a code or polynomials may be the name of a file",
    )
    run.add_argument("--params", type=Path, metavar="FILE", help="YAML or JSON; -p overrides it")
    run.add_argument(
        "--out", type=Path, metavar="DIR", help="where the page goes (_build/reruns/CHAPTER)"
    )
    run.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler for the simulations")

    verify = command("verify", "recompute a folder and name what differs")
    verify.add_argument("folder", type=Path, metavar="DIR")
    for parallel in (build, verify):
        parallel.add_argument("--jobs", type=int, metavar="N", help="chapters at once (one a core)")

    look = command("inspect", "say what a code is, and how good")
    look.add_argument(
        "code",
        metavar="CODE",
        help='a file, a name such as "BCH(15, 5)", a matrix, or with -m rows of polynomials; '
        "- reads the standard input",
    )
    look.add_argument("-q", type=int, help="the order of the field (2, unless CODE names it)")
    look.add_argument("-m", type=int, help="the polynomials generate a code modulo x^M - 1")
    look.add_argument(
        "--time-limit", type=float, default=30, metavar="S", help="seconds for the distance (30)"
    )
    look.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler for the search")
    form = look.add_mutually_exclusive_group()
    form.add_argument(
        "--export",
        type=str.lower,
        metavar="SYSTEM",
        help="print the code for gap, sage, magma or latex",
    )
    form.add_argument("--json", action="store_true", help="print the answer as JSON")
    return parser
