"""The reruns that pages ask for, each in a worker process; and those that are on disk."""

import asyncio
import contextlib
import itertools
import json
import re
import secrets
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

from longcodes.algebra.tasks import cores
from longcodes.companion.parameters import abridged

Worker = subprocess.Popen[bytes]
#: What a page is told of a run.
State = dict[str, Any]
_PATIENCE_SECONDS = 10


class Runs:
    """One spare worker is kept warm. The next starts when the cores are free again."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.states = folder, dict[str, State]()
        self._spare: Worker | None = _worker("--spare")
        self._busy: dict[str, Worker] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._places = asyncio.Semaphore(min(max(2, cores()), 8))
        self._is_closing = False

    def start(self, chapter: str, values: Mapping[str, Any]) -> State:
        id, name = secrets.token_hex(8), self._free_name(chapter)
        state = {"id": id, "name": name, "url": _url(name), "state": "running", "stage": "Waiting"}
        self.states[id] = state
        order = {"chapter": chapter, "values": values, "out": str(self.folder / name)}
        self._tasks.add(task := asyncio.create_task(self._carry_out(state, order)))
        task.add_done_callback(self._tasks.discard)
        return state

    def cancel(self, id: str) -> None:
        if id in self._busy:  # it is cancelled once it has stopped
            self.states[id]["stage"] = "Stopping"
            _dismiss(self._busy[id])
        elif self.states[id]["state"] == "running":
            self.states[id]["state"] = "cancelled"

    async def close(self) -> None:
        self._is_closing = True
        for id in self.states:
            self.cancel(id)
        workers = [*self._busy.values(), *filter(None, [self._spare])]
        await asyncio.gather(*(asyncio.to_thread(_end, worker) for worker in workers), *self._tasks)

    def earlier(self, chapter: str) -> list[dict[str, str]]:
        """The chapter's reruns in the folder, whoever made them; the latest first."""
        found = []
        for path in self.folder.glob("[!.]*/claims.json"):
            with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
                (run,) = json.loads(path.read_text("utf-8"))["chapters"]
                if run["chapter"] == chapter:
                    found.append((path.stat().st_mtime, path.parent.name, _changes(run)))
        return [
            {"name": name, "url": _url(name), "changes": changes}
            for _, name, changes in sorted(found, reverse=True)
        ]

    def _free_name(self, chapter: str) -> str:
        taken = {state["name"] for state in self.states.values() if state["state"] == "running"}
        names = (f"{chapter}-{number}" for number in itertools.count(1))
        return next(n for n in names if n not in taken and not (self.folder / n).exists())

    async def _carry_out(self, state: State, order: Mapping[str, Any]) -> None:
        async with self._places:
            if state["state"] != "running":
                return
            spare, self._spare = self._spare, None
            worker = spare if spare is not None and spare.poll() is None else _worker()
            self._busy[state["id"]], state["stage"] = worker, "Starting"
            await asyncio.to_thread(_follow, worker, order, state)
            del self._busy[state["id"]]
        if not (self._busy or self._spare or self._is_closing):
            self._spare = _worker("--spare")


def _url(name: str) -> str:
    return f"/reruns/{quote(name)}/index.html"


def _changes(run: Mapping[str, Any]) -> str:
    changed = run.get("changed", [])
    return ", ".join(f"{name} = {abridged(run['parameters'][name], 60)}" for name in changed)


def _worker(*arguments: str) -> Worker:
    """In a session of its own, so that Ctrl-C reaches the server alone, which then ends it."""
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "longcodes.publish.serving.worker", *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )


def _follow(worker: Worker, order: Mapping[str, Any], state: State) -> None:
    assert worker.stdin is not None
    assert worker.stdout is not None
    with contextlib.suppress(OSError, ValueError):  # it has died, or was dismissed
        worker.stdin.write(f"{json.dumps(order)}\n".encode())
        worker.stdin.flush()
    outcome: State = {}
    for line in worker.stdout:
        with contextlib.suppress(ValueError):
            if "state" in (news := json.loads(line)):
                outcome = news
                break
            state |= news
    if not outcome:
        message = "The run ended without a result; perhaps it was killed, or ran out of memory."
        is_cancelled = worker.stdin.closed
        outcome = (
            {"state": "cancelled"} if is_cancelled else {"state": "failed", "message": message}
        )
    if named := re.search(r"parameter (\w+): .*", outcome.get("message", ""), re.S):
        outcome["mistakes"] = {named[1]: named[0]}
    state |= outcome
    _end(worker)
    worker.stdout.close()


def _dismiss(worker: Worker) -> None:
    with contextlib.suppress(OSError):
        if worker.stdin is not None:
            worker.stdin.close()


def _end(worker: Worker) -> None:
    _dismiss(worker)
    try:
        worker.wait(_PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        worker.kill()  # its kernel notices, and ends too
        worker.wait()
