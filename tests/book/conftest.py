"""One wheel, one clean environment outside the checkout, and one build of the book."""

import fcntl
import shutil
import sys

import pytest

from running import ROOT, Installation, run


@pytest.fixture(scope="session")
def once(tmp_path_factory, worker_id):
    """A folder that the first of pytest's workers to ask for it fills, while the others wait."""
    own = tmp_path_factory.getbasetemp()
    shared = own if worker_id == "master" else own.parent

    def filled(name, fill):
        folder, done = shared / name, shared / f"{name}.done"
        with (shared / f"{name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not done.exists():
                folder.mkdir(exist_ok=True)
                fill(folder)
                done.touch()
        return folder

    return filled


def install(folder):
    wheel = ["wheel", "--no-deps", "--no-build-isolation", "-w", folder, ROOT]
    run(sys.executable, "-m", "pip", *wheel)
    run(sys.executable, "-m", "venv", folder / "venv")
    package = ["-c", ROOT / "requirements.txt", f"{next(folder.glob('*.whl'))}[dask]"]
    run(Installation(folder / "venv").python, "-m", "pip", "install", *package)


@pytest.fixture(scope="session")
def installed(once):
    return Installation(once("installed", install) / "venv")


@pytest.fixture(scope="session")
def site(installed, once):
    return once("build", lambda folder: installed.longcodes("build", cwd=folder)) / "_build/html"


@pytest.fixture(scope="session")
def browser():
    names = ("chromium-headless-shell", "chromium", "chromium-browser")  # the quickest first
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip("THE BROWSER TESTS DID NOT RUN: there is no chromium on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        new_page = chromium.new_page

        def patient_page(**options):
            page = new_page(**options)
            page.set_default_timeout(180_000)  # another worker may be keeping the cores busy
            return page

        chromium.new_page = patient_page
        yield chromium
