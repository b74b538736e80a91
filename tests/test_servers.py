"""JupyterLab, started as run.py starts it: its first page, and how it stops."""

import asyncio
import json
import os
import signal
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from jupyterlab.labapp import LabApp
from jupyterlab_server.workspaces_handler import WorkspacesManager

from rgc_lib.course import servers
from tools import jupyter
from tools.refresh import ROOT


def ask(server, path):
    """Send a request, and return its connection without waiting for the reply."""
    address, token = server
    connection = HTTPConnection(urlsplit(address).netloc, timeout=jupyter.PATIENCE)
    connection.request("GET", path, headers={"Authorization": f"token {token}"})
    return connection


@pytest.mark.parametrize(
    ("options", "page"),
    [
        ([], "/lab/tree/notebooks/00_start_here.ipynb"),
        (["--LabApp.default_url=/lab/tree/mine.ipynb"], "/lab/tree/mine.ipynb"),
    ],
)
def test_it_opens_the_first_chapter_unless_told_otherwise(tmp_path, options, page):
    with (
        jupyter.jupyterlab(tmp_path, tmp_path, [*jupyter.LAB, *options]) as server,
        closing(ask(server, "/")) as connection,
    ):
        assert urlsplit(connection.getresponse().headers["location"]).path == page


def test_it_stops_quietly_while_it_is_listing_a_folder(tmp_path):
    (folder := tmp_path / "many").mkdir()
    for number in range(10_000):
        (folder / f"{number}.txt").touch()
    with jupyter.jupyterlab(tmp_path, tmp_path) as server:  # which fails if it has to kill
        listing = ask(server, "/api/contents/many")
        for _ in range(10):  # each reply gives the listing a turn
            with closing(ask(server, "/api/status")) as status:
                assert json.load(status.getresponse())["kernels"] == 0
    listing.close()
    _, stopping = (tmp_path / "server.log").read_text().split("received signal")
    assert "Traceback" not in stopping


@pytest.mark.parametrize("pressed_again", [False, True])
def test_a_short_request_finishes_and_an_endless_one_is_cancelled(monkeypatch, pressed_again):
    monkeypatch.setattr(signal, "signal", lambda number, handler: None)
    loop = asyncio.new_event_loop()
    short = loop.create_task(asyncio.sleep(0, "saved"))
    endless = loop.create_task(asyncio.Event().wait())
    if pressed_again:
        short.add_done_callback(lambda task: loop.stop())
    servers._end_requests(loop)
    assert short.result() == "saved"
    assert endless.cancelled()


def layout(workspaces):
    return WorkspacesManager(str(workspaces)).load("default")["data"]["layout-restorer:data"]


@pytest.fixture
def launched(monkeypatch, tmp_path):
    """The options of each JupyterLab that would have been started."""
    calls = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(LabApp, "launch_instance", calls.append)
    return calls


def test_the_file_browser_starts_shut_and_the_readers_choice_is_kept(tmp_path, launched):
    servers.open_lab(tmp_path, [])
    workspaces = tmp_path / servers.WORKSPACES
    assert f"--LabApp.workspaces_dir={workspaces}" in launched[0]
    assert layout(workspaces)["left"]["collapsed"]
    chosen = {"left": {"collapsed": False}}
    saved = {"data": {"layout-restorer:data": chosen}, "metadata": {"id": "default"}}
    WorkspacesManager(str(workspaces)).save("default", json.dumps(saved))
    servers.open_lab(tmp_path, [])
    assert layout(workspaces) == chosen


def test_it_opens_with_other_workspaces_or_where_it_can_keep_none(tmp_path, launched):
    servers.open_lab(tmp_path, ["--LabApp.workspaces_dir=mine"])
    assert not list(tmp_path.iterdir())
    (tmp_path / servers.WORKSPACES).touch()
    servers.open_lab(tmp_path, [])
    given = [[each for each in options if "workspaces" in each] for options in launched]
    assert given == [["--LabApp.workspaces_dir=mine"], []]


@pytest.mark.skipif(os.name == "nt", reason="Binder runs Linux")
def test_binder_starts_with_the_file_browser_shut_too(tmp_path):
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    environment = os.environ | {"JUPYTERLAB_WORKSPACES_DIR": str(tmp_path), "PATH": path}
    subprocess.run(["bash", "binder/postBuild"], cwd=ROOT, env=environment, check=True)
    assert layout(tmp_path)["left"]["collapsed"]


def test_the_slow_grammar_waits_until_an_address_is_checked():
    script = f"""
import sys
from rgc_lib.course import servers
servers.require_notebook({str(ROOT / "notebooks" / "lecture.ipynb")!r})
import jsonschema, jupyterlab.labapp, voila.app
print("rfc3987_syntax" in sys.modules)
for address in ("https://example.org/课程", "no address"):
    print(jsonschema.FormatChecker().conforms(address, "iri"))
"""
    said = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert said.split() == ["False", "True", "False"]
