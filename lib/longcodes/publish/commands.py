"""What each command does with its options. It returns the text to print."""

import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

from longcodes.algebra.limits import integer
from longcodes.companion.parameters import as_text, declared, resolve
from longcodes.companion.sources import chapter_source, chapters
from longcodes.publish.inspection import given_code, inspect
from longcodes.publish.parameter_files import read_parameters, with_files
from longcodes.publish.serving.server import serve
from longcodes.publish.site import build, is_current, rerun
from longcodes.publish.verification import verify
from longcodes.simulation.cluster import connect, executor_of

SITE, RERUNS = Path("_build/html"), Path("_build/reruns")


def _serve(options: Any) -> str:
    port = None if options.port is None else integer(options.port, "--port", 0, 65535)

    def prepare() -> None:
        if not is_current(SITE):
            print("Building the book, which takes a few minutes", flush=True)
            build(SITE)

    serve(SITE, RERUNS, port, prepare, open_browser=not options.no_browser)
    return "Stopped"


def _build(options: Any) -> str:
    build(options.out, options.site_url, options.repository_url, options.jobs)
    return f"The book is at {options.out.resolve() / 'index.html'}"


def _chapters(options: Any) -> str:
    if options.chapter is None:
        return "\n".join(f"{name:24}{source.title}" for name, source in chapters().items())
    source = chapter_source(options.chapter)
    lines = [f"{source.name}: {source.title}"]
    for name, parameter in declared(source).items():
        meaning = f"{parameter.meaning.replace('$', '')} ({parameter.kind})"
        lines += ["", f"{name} = {as_text(parameter.default)}"]
        lines += textwrap.wrap(meaning, 88, initial_indent="    ", subsequent_indent="    ")
    return "\n".join(lines)


def _run(options: Any) -> str:
    source, given, typed = chapter_source(options.chapter), {}, {}
    if options.params:
        given = with_files(source, read_parameters(options.params), options.params.parent)
    for name, value in options.parameter:
        if name in typed:
            raise ValueError(f"the parameter {name!r} is given twice")
        typed[name] = value.strip()
    given |= with_files(source, typed, Path())
    resolve(source, given)
    if options.scheduler:
        connect(options.scheduler).close()
    out = options.out or RERUNS / source.name
    summary = rerun(source.name, given, out, options.kernels)
    return f"{summary}\nThe page is at {out.resolve() / 'index.html'}"


def _verify(options: Any) -> str:
    return verify(options.folder, options.jobs)


def _inspect(options: Any) -> str:
    code = given_code(options.code.strip(), options.q, options.m)
    if options.export:
        return code.export(options.export).rstrip()
    if not options.scheduler:
        return inspect(code, options.time_limit, as_json=options.json)
    with connect(options.scheduler) as client:
        return inspect(code, options.time_limit, as_json=options.json, **executor_of(client))


COMMANDS: dict[str, Callable[[Any], str]] = {
    "serve": _serve,
    "build": _build,
    "chapters": _chapters,
    "run": _run,
    "verify": _verify,
    "inspect": _inspect,
}
