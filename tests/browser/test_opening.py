"""What each command opens by itself, followed by a browser that knows no token."""

import os
import secrets
import shlex
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import nbformat
import pytest
from playwright.sync_api import expect

from rgc_lib.course.copies import copy_course
from tools import jupyter
from tools.refresh import ROOT

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-in browser is a shell script")

# run.py itself, or a copy in the current folder, in the environment that the tests run in.
RUN_PY = f"""
import sys
sys.path.append({str(ROOT)!r})
import run
run.PYTHON, run.VENV, run.set_up = sys.executable, sys.prefix, lambda *wanted: None
run.main(sys.argv[1:])
"""
RUN = (sys.executable, "-c", RUN_PY)
QUIET_LAB = ["--allow-root", "--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
QUIET_LAB += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]


@contextmanager
def opened(command, folder):
    """Run it in that folder, and yield the address that it hands to the browser."""
    script, record, log = folder / "browser", folder / "opened", folder / "log"
    script.write_text(f'#!/bin/sh\necho "$1" > {shlex.quote(str(record))}\n')
    script.chmod(0o700)
    environment = {name: value for name, value in os.environ.items() if "JUPYTER" not in name}
    environment |= {"BROWSER": str(script), "PYTHONIOENCODING": "cp1252"}
    for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
        environment[name] = str(folder / name)
    command = [*command, f"--port={10_000 + secrets.randbelow(20_000)}"]
    with log.open("w") as output:
        server = subprocess.Popen(
            command, cwd=folder, env=environment, stdout=output, stderr=output
        )
    try:
        deadline = time.monotonic() + jupyter.PATIENCE
        while not (record.exists() and record.read_text()):
            assert server.poll() is None, log.read_bytes()
            assert time.monotonic() < deadline, log.read_bytes()
            time.sleep(0.2)
        yield record.read_text().strip()
    finally:
        server.terminate()
        server.wait(jupyter.PATIENCE)
    assert b"UnicodeEncodeError" not in log.read_bytes()


@contextmanager
def following(browser, address, width=1280):
    with jupyter.offline(browser, width, 720) as page:
        page.context.route("http://localhost:*/**", lambda route: route.continue_())
        page.goto(address, wait_until="commit")
        yield page


@pytest.mark.parametrize(
    ("command", "width"),
    [((*jupyter.RGC, "lab", "课程"), 800), (RUN, 390)],
    ids=["rgc", "run.py"],
)
def test_the_course_opens_on_chapter_0_with_room(browser, tmp_path, command, width):
    if command == RUN:  # the real checkout has the layout that its owner left
        copy_course(tmp_path)
        shutil.copy(ROOT / "run.py", tmp_path)
    with (
        opened([*command, *QUIET_LAB], tmp_path) as address,
        following(browser, address, width) as page,
    ):
        expect(page.locator(".jp-Notebook h1")).to_contain_text("Start here")
        page.wait_for_selector("#jupyterlab-splash", state="detached")
        expect(page.locator("#filebrowser")).to_be_hidden()
        assert page.locator(".jp-Notebook").bounding_box()["width"] >= width - 90
        expect(page.locator(".jp-SideBar [data-id=filebrowser]")).to_be_visible()
    assert not list((tmp_path / "JUPYTER_CONFIG_DIR").rglob("*workspace*"))


@pytest.mark.parametrize(
    ("command", "title"), [(jupyter.RGC, "My own"), (RUN, "Robust")], ids=["rgc", "run.py"]
)
def test_the_lecture_opens_and_still_needs_its_token(browser, tmp_path, command, title):
    copy_course(tmp_path / "课程")
    lecture = tmp_path / "课程" / "notebooks" / "lecture.ipynb"
    own = nbformat.reads(lecture.read_text(encoding="utf-8").replace("# Robust", "# My own"), 4)
    first_lab = next(at for at, cell in enumerate(own.cells) if cell.source.startswith("labs."))
    del own.cells[first_lab + 1 :]  # run.py, which ignores this copy, shows the whole lecture
    nbformat.write(own, lecture)
    with opened([*command, "present"], tmp_path) as address:
        redirect = Path(url2pathname(urlsplit(address).path))
        assert redirect.stat().st_mode & 0o077 == 0
        with following(browser, address) as page:
            page.wait_for_selector("body.ready")
            expect(page.locator("h1:visible")).to_contain_text(title)
            bare = urlsplit(page.url)._replace(query="", fragment="").geturl()
        with following(browser, bare) as stranger:
            assert urlsplit(stranger.url).path == "/login"
    assert not redirect.exists()
