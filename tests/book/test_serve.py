"""``longcodes serve``, and the form on both kinds of site."""

import contextlib
import http.client
import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

import psutil
import pytest
from playwright.sync_api import expect

from pages import OVERFLOWING
from running import index
from tiny_book import CHAPTER, make_book

PAGE, JSON = "quasi-cyclic/quasi-cyclic-codes.html", {"Content-Type": "application/json"}
SCRIPT = '<script>window.ran = 1</script><img src=x onerror="window.ran = 1">'
SLOW = {"chapter": "power-line-codes", "values": {"words": "100000000"}}
expect.set_options(timeout=120_000)


@dataclass
class Server:
    process: subprocess.Popen
    port: int
    folder: Path

    def url(self, path):
        return f"http://127.0.0.1:{self.port}/{path}"

    def ask(self, method, path, body=None, **headers):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port)) as connection:
            connection.request(method, path, body and json.dumps(body), JSON | headers)
            answer = connection.getresponse()
            is_json = answer.getheader("Content-Type", "").startswith("application/json")
            return answer.status, json.load(answer) if is_json else answer.read()

    def until(self, run, condition):
        for _ in range(3000):
            if condition(state := self.ask("GET", f"/api/runs/{run['id']}")[1]):
                return state
            time.sleep(0.1)
        pytest.fail(f"the run stays at {state}")

    def outcome(self, run):
        return self.until(run, lambda state: state["state"] != "running")

    def under_way(self, order):
        run = self.ask("POST", "/api/runs", order)[1]
        return self.until(run, lambda state: state.get("done", 0) >= 2)

    def children(self, word):
        found = psutil.Process(self.process.pid).children(recursive=True)
        return [child for child in found if word in " ".join(child.cmdline())]


@contextlib.contextmanager
def serving(installed, folder, **environment):
    command = [installed.prefix / "bin/longcodes", "serve", "--port", "0", "--no-browser"]
    options = {"cwd": folder, "env": os.environ | environment, "text": True}
    with subprocess.Popen(command, stdout=subprocess.PIPE, **options) as process:
        try:
            line = next(line for line in process.stdout if "http://" in line)
            yield Server(process, int(re.search(r"127\.0\.0\.1:(\d+)", line)[1]), folder)
        finally:
            process.terminate()


def with_site(site, folder):
    shutil.copytree(site, folder / "_build/html")
    return folder


@pytest.fixture(scope="module")
def server(installed, site, tmp_path_factory):
    with serving(installed, with_site(site, tmp_path_factory.mktemp("served"))) as started:
        yield started


@pytest.fixture
def page(browser):
    with browser.new_page() as opened:
        errors = []
        opened.on("pageerror", lambda error: errors.append(error))
        yield opened
        assert not errors
        assert not opened.evaluate("window.ran")


def open_form(page, address):
    page.goto(address)
    page.click(".lc-parameters summary")
    return page.locator(".lc-form")


def test_a_good_run_from_a_file_and_then_another(server, page, installed, tmp_path):
    form = open_form(page, server.url(PAGE))
    (tmp_path / "rows.txt").write_text("1, x^3 + x + 1\n", "utf-16")
    form.get_by_label("Read generators from a file").set_input_files(tmp_path / "rows.txt")
    form.locator("[name=m]").fill("7")
    expect(form.locator("[name=generators]")).to_have_value("1, x^3 + x + 1\n")
    form.get_by_role("button", name="Run", exact=True).click()
    expect(page.locator(".lc-findings")).to_contain_text("[14, 7, 4] quasi-cyclic code")
    first = page.url
    expect(form.locator("[name=q]")).to_have_value("2")
    expect(form.locator("[name=m]")).to_have_value("7")

    folder = server.folder / "_build" / first.removeprefix(server.url("")).rpartition("/")[0]
    assert "agrees" in installed.longcodes("verify", folder).stdout
    command = page.locator(".lc-parameters .highlight-bash").inner_text()
    installed.longcodes(*shlex.split(command)[1:], cwd=tmp_path)
    assert index(tmp_path / "rerun", "claims") == index(folder, "claims")

    form.locator("[name=m]").fill("9")
    form.locator("[name=m]").press("Enter")
    expect(page.locator(".lc-findings")).to_contain_text("[18, 9, 4]")
    expect(form.locator(".lc-runs li")).to_contain_text(["m = 9", "m = 7"])
    form.get_by_role("link", name="Back to the book").click()
    assert page.url == server.url(PAGE)


@pytest.mark.parametrize("value", ["x^^2", SCRIPT, "rows.txt"])
def test_a_bad_value_is_shown_beside_its_field_and_nothing_runs(server, page, installed, value):
    (server.folder / "rows.txt").write_text("1, x")
    before = server.ask("GET", "/api/runs?chapter=quasi-cyclic-codes")
    form = open_form(page, server.url(PAGE))
    form.locator("[name=generators]").fill(value)
    mistake = form.locator("#parameter-generators-mistake")
    expect(mistake).to_contain_text("parameter generators: ")
    form.get_by_role("button", name="Run", exact=True).click()
    expect(form.locator("[name=generators]")).to_be_focused()
    assert not mistake.locator("*").count()
    assert server.ask("GET", "/api/runs?chapter=quasi-cyclic-codes") == before
    if value != "rows.txt":
        said = installed.longcodes("run", "quasi-cyclic-codes", "-p", "generators", value, status=2)
        assert said.stderr == f"longcodes: {mistake.text_content()}\n"


def test_values_that_do_not_go_together(server, page):
    form = open_form(page, server.url("quasi-cyclic/burst-decoding.html"))
    form.locator("[name=column_length]").fill("7")
    form.get_by_role("button", name="Run", exact=True).click()
    expect(form.locator("#parameter-column_length-mistake")).to_contain_text("prime to m = 21")


def test_a_cancelled_run_leaves_nothing(server, page):
    form = open_form(page, server.url("affine-product/power-line-codes.html"))
    form.locator("[name=words]").fill(SLOW["values"]["words"])
    form.get_by_role("button", name="Run", exact=True).click()
    expect(form.get_by_role("status")).to_contain_text("Cell")
    (kernel,) = server.children("ipykernel")
    form.get_by_role("button", name="Cancel").click()
    expect(form.get_by_role("status")).to_have_text("Cancelled")
    expect(form.get_by_role("button", name="Run", exact=True)).to_be_enabled()
    assert not kernel.is_running()
    assert not [*server.folder.glob("_build/reruns/.*"), *server.folder.glob("_build/*/power-l*")]


def test_two_runs_at_once(server, browser):
    with browser.new_page() as one, browser.new_page() as other:
        for each, length in [(one, "15"), (other, "31")]:
            open_form(each, server.url("start/short-codes.html")).locator("[name=length]").fill(
                length
            )
        for each in (one, other):
            each.get_by_role("button", name="Run", exact=True).click()
        expect(one.locator(".lc-findings")).to_contain_text("Code: [15, ")
        expect(other.locator(".lc-findings")).to_contain_text("Code: [31, ")


@pytest.mark.parametrize(
    ("victim", "cause"), [("ipykernel", "kernel died"), ("serving.worker", "killed")]
)
def test_a_killed_kernel_or_worker_leaves_the_server_running(server, victim, cause):
    run = server.under_way(SLOW)
    (kernel,), (process,) = server.children("ipykernel"), server.children(victim)
    process.kill()
    assert cause in server.outcome(run)["message"]
    psutil.wait_procs([kernel], timeout=20)
    assert not kernel.is_running() or kernel.status() == psutil.STATUS_ZOMBIE
    run = server.ask("POST", "/api/runs", {"chapter": "your-code", "values": {"code": "1 1"}})[1]
    assert server.outcome(run)["state"] == "done"


ORDER = {"chapter": "your-code", "values": {}}


@pytest.mark.parametrize(
    ("method", "path", "body", "headers", "status"),
    [
        ("GET", "/", None, {}, 200),
        ("GET", "/", None, {"Host": "example.org"}, 403),
        ("GET", "/api/runs?chapter=your-code", None, {"Host": "example.org"}, 403),
        ("POST", "/api/runs", ORDER, {"Origin": "http://example.org"}, 403),
        ("POST", "/api/runs", ORDER, {"Origin": "null"}, 403),
        ("POST", "/api/runs", ORDER, {"Origin": "http://127.0.0.1:1"}, 403),
        ("DELETE", "/api/runs/0", None, {"Sec-Fetch-Site": "cross-site"}, 403),
        ("POST", "/api/runs", ORDER, {"Content-Type": "text/plain"}, 415),
        ("POST", "/api/runs", None, {"Content-Length": str(2**22 + 1)}, 413),
        ("POST", "/api/runs", [1], {}, 400),
        ("POST", "/api/runs", ORDER | {"values": {"out": "x"}}, {}, 400),
        ("POST", "/api/runs", ORDER | {"values": {"code": {"a": 1}}}, {}, 400),
        ("POST", "/api/runs", ORDER | {"chapter": "../x"}, {}, 404),
        ("GET", "/api/runs/0", None, {}, 404),
        ("GET", "/../../private.txt", None, {}, 403),
        ("GET", "/%2e%2e/%2e%2e/private.txt", None, {}, 403),
        ("GET", "/reruns/../../private.txt", None, {}, 403),
        ("GET", "/link.txt", None, {}, 403),
        ("GET", "/.longcodes.json", None, {}, 404),
    ],
)
def test_what_is_refused(server, method, path, body, headers, status):
    if not (private := server.folder / "private.txt").exists():
        private.write_text("private")
        (server.folder / "_build/html/link.txt").symlink_to(private)
    assert server.ask(method, path, body, **headers)[0] == status


def test_it_listens_on_the_loopback_address_only(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert [tuple(s.laddr) for s in sockets if s.status == "LISTEN"] == [("127.0.0.1", server.port)]


def test_a_port_that_is_taken(server, installed):
    said = installed.longcodes("serve", "--port", str(server.port), "--no-browser", status=2)
    assert f"cannot listen on port {server.port}" in said.stderr


def test_it_builds_when_need_be_and_ctrl_c_leaves_no_kernel(installed, tmp_path):
    book = make_book(tmp_path / "source", CHAPTER.replace("# LAST", "time.sleep(600 * seed)"))
    built = tmp_path / "_build/html/index.html"
    with serving(installed, tmp_path, **book) as started:
        run = started.under_way({"chapter": "tiny", "values": {"seed": "1"}})
        children, first = started.children(""), built.stat().st_mtime
        assert run["state"] == "running"
        started.process.send_signal(signal.SIGINT)
        assert started.process.wait(60) == 0
    assert len(children) == 2
    assert not any(child.is_running() for child in children)
    with serving(installed, tmp_path, **book):
        assert built.stat().st_mtime == first
    (tmp_path / "source/book/index.md").write_text("# Changed\n")
    with serving(installed, tmp_path, **book) as started:
        assert b"Changed" in started.ask("GET", "/")[1]


@pytest.mark.parametrize("value", ["1, x + 1; 0, x", SCRIPT, "it's $(id) `id` \\ !", "1, x\n0, 1"])
def test_the_published_form_writes_the_command_and_the_file(site, page, value):
    form = open_form(page, (site / PAGE).as_uri())
    assert not form.get_by_role("button", name="Run", exact=True).is_visible()
    assert form.get_by_text("longcodes serve").is_visible()
    form.locator("[name=m]").fill("7")
    form.locator("[name=generators]").fill(value)
    command = form.locator(".lc-command").text_content()
    echo = ["sh", "-c", f'longcodes() {{ printf "%s\\0" "$@"; }}; {command}']
    words = subprocess.run(echo, capture_output=True, text=True, check=True).stdout.split("\0")
    assert words[1:8] == ["quasi-cyclic-codes", "-p", "m", "7", "-p", "generators", value]
    file = unquote(form.locator(".lc-file").get_attribute("href")).partition(",")[2]
    assert json.loads(file) == {"m": "7", "generators": value}
    page.set_viewport_size({"width": 360, "height": 800})
    assert not page.evaluate(OVERFLOWING)


def test_the_published_file_runs(site, page, installed, tmp_path):
    form = open_form(page, (site / "matrix-product/matrix-product-codes.html").as_uri())
    for name, text in {"a.csv": "1,1,0\n0,1,1\n", "b.txt": "[[1 1 1]]"}.items():
        (tmp_path / name).write_text(text)
    files = [tmp_path / "a.csv", tmp_path / "b.txt"]
    form.get_by_label("Read components from a file").set_input_files(files)
    form.locator("[name=matrix]").fill("1 1\n0 1")
    expect(form.locator(".lc-command")).to_contain_text("--params")
    with page.expect_download() as download:
        form.locator(".lc-file").click()
    download.value.save_as(tmp_path / download.value.suggested_filename)
    command = shlex.split(form.locator(".lc-command").text_content())
    assert "Code: [6, 3, " in installed.longcodes(*command[1:], cwd=tmp_path).stdout
