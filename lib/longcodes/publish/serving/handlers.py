"""What the server answers, and what it refuses."""

import asyncio
import json
from pathlib import Path
from typing import Any

from tornado import web

from longcodes.algebra.limits import excerpt
from longcodes.companion.parameters import declared, mistakes, resolve
from longcodes.companion.sources import Source, book_root, chapter_source
from longcodes.publish.serving.runs import Runs

LARGEST_REQUEST = 2**22


class Refusal(web.HTTPError):
    def __init__(self, status: int, message: str) -> None:
        super().__init__(status)
        self.text = message


class Guarded(web.RequestHandler):
    """Another site can make a browser call this address, under its own name or from its pages."""

    def set_default_headers(self) -> None:
        self.set_header("X-Content-Type-Options", "nosniff")
        self.set_header("X-Frame-Options", "SAMEORIGIN")
        self.set_header("Cache-Control", "no-cache")

    def prepare(self) -> None:
        headers, port = self.request.headers, self.settings["port"]
        hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}
        if headers.get("Host", "").lower() not in hosts:
            raise Refusal(403, f"This server answers only as 127.0.0.1:{port} or localhost:{port}.")

    def write_error(self, status_code: int, **details: Any) -> None:
        error = details.get("exc_info", [None] * 3)[1]
        self.finish({"message": error.text if isinstance(error, Refusal) else self._reason})


class Files(Guarded, web.StaticFileHandler):
    def validate_absolute_path(self, root: str, absolute_path: str) -> str | None:
        """Not through a link that leads out, and not a folder that is still being written."""
        try:
            inside = Path(absolute_path).resolve().relative_to(Path(root).resolve())
        except (ValueError, OSError):
            raise Refusal(403, "That path is outside the book and its reruns.") from None
        if any(part.startswith(".") for part in inside.parts):
            raise web.HTTPError(404)
        return super().validate_absolute_path(root, absolute_path)

    def get_cache_time(self, *_: object) -> int:
        return 0

    def compute_etag(self) -> None:
        """Tornado would remember a file's first digest, and a rerun's folder can be replaced."""


class Served(Guarded):
    """Takes the place of ``static/served.js``."""

    def get(self) -> None:
        self.set_header("Content-Type", "text/javascript")
        self.finish("window.longcodesServed = true;")


class NoIcon(Guarded):
    def get(self) -> None:
        self.set_status(204)


@web.stream_request_body
class Api(Guarded):
    def prepare(self) -> None:
        super().prepare()
        headers, self._body = self.request.headers, bytearray()
        own = f"http://{headers['Host']}"
        is_foreign = headers.get("Sec-Fetch-Site", "none") not in ("same-origin", "none")
        if is_foreign or headers.get("Origin", own) != own:
            raise Refusal(403, "Only the book's own pages may ask for that.")
        size = headers.get("Content-Length", "0")
        if not size.isdecimal() or len(size) > 9 or int(size) > LARGEST_REQUEST:
            raise Refusal(413, "The values are larger than 4 MB.")
        is_json = headers.get("Content-Type", "").startswith("application/json")
        if self.request.method == "POST" and not is_json:
            raise Refusal(415, "A request must be JSON.")

    def data_received(self, chunk: bytes) -> None:
        self._body += chunk

    @property
    def runs(self) -> Runs:
        runs: Runs = self.settings["runs"]
        return runs

    def source(self, chapter: str) -> Source:
        try:
            return chapter_source(chapter)
        except ValueError as error:
            raise Refusal(404, str(error)) from None

    def order(self) -> tuple[Source, dict[str, Any]]:
        """The chapter and the texts of its fields. Nothing here turns a text into a path."""
        try:
            content = json.loads(self._body)
        except (ValueError, RecursionError):
            content = None
        match content:
            case {"chapter": str(chapter), "values": dict(values)}:
                source = self.source(chapter)
            case _:
                raise Refusal(400, 'A request must hold a "chapter" and its "values".')
        names = declared(source)
        for name, value in values.items():
            if name not in names:
                raise Refusal(400, f"{chapter} has no parameter {excerpt(name)}")
            if not all(isinstance(t, str) for t in (value if isinstance(value, list) else [value])):
                raise Refusal(400, f"the value of {name} must be text, or a list of texts")
        return source, values


class Check(Api):
    async def post(self) -> None:
        self.finish({"mistakes": await asyncio.to_thread(mistakes, *self.order())})


class AllRuns(Api):
    def get(self) -> None:
        source = self.source(self.get_query_argument("chapter"))
        page = source.path.relative_to(book_root() / "book").with_suffix(".html").as_posix()
        self.finish({"runs": self.runs.earlier(source.name), "book": f"/{page}"})

    async def post(self) -> None:
        source, texts = self.order()
        if wrong := await asyncio.to_thread(mistakes, source, texts):
            self.finish({"state": "refused", "mistakes": wrong})
            return
        values, changed = await asyncio.to_thread(resolve, source, texts)
        self.finish(self.runs.start(source.name, {name: values[name] for name in changed}))


class OneRun(Api):
    def get(self, id: str) -> None:
        if id not in self.runs.states:
            raise Refusal(404, "This server knows no such run.")
        self.finish(dict(self.runs.states[id]))

    def delete(self, id: str) -> None:
        if id in self.runs.states:
            self.runs.cancel(id)
        self.get(id)


def application(site: Path, runs: Runs, port: int) -> web.Application:
    index = {"default_filename": "index.html"}
    routes: list[Any] = [
        ("/api/check", Check),
        ("/api/runs", AllRuns),
        (r"/api/runs/(\w+)", OneRun),
        (r".*/_static/served\.js", Served),
        (r"/favicon\.ico", NoIcon),
        ("/reruns/(.*)", Files, {"path": str(runs.folder), **index}),
        ("/(.*)", Files, {"path": str(site), **index}),
    ]
    return web.Application(routes, port=port, runs=runs, log_function=lambda _: None)
