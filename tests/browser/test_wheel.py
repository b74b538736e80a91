"""The wheel, installed in a new environment and used in an empty folder, with its checkout gone."""

import os
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest
from playwright.sync_api import expect

from rgc_lib.course import contents
from tests.checkout import NEW_CHAPTER, scratch_checkout
from tools import jupyter
from tools.refresh import ROOT

pytestmark = pytest.mark.skipif(not os.environ.get("CI"), reason="needs the network: set CI=1")


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def wheels(tmp_path_factory):
    """One built from a checkout, and one by the route of pip install git+file://."""
    folder = tmp_path_factory.mktemp("wheels")
    checkout = scratch_checkout(folder / "checkout")
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "A checkout"]):
        run("git", *step, cwd=checkout)
    pip = [sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "-w"]
    run(*pip, folder / "here", checkout)
    run(*pip, folder / "git", f"git+{checkout.as_uri()}")
    shutil.rmtree(checkout)
    return [next((folder / name).glob("*.whl")) for name in ("here", "git")]


@pytest.fixture(scope="module")
def rgc(wheels, tmp_path_factory):
    """uv fetches what the wheel requires, in a fraction of pip's time. pip installs the wheel."""
    home = tmp_path_factory.mktemp("venv")
    venv.create(home, symlinks=True)
    there, pins = ["--python", home / "bin" / "python"], ["-c", ROOT / "requirements.txt"]
    run(sys.executable, "-m", "uv", "pip", "install", *there, *pins, wheels[0])
    reinstall = ["install", "--force-reinstall", "--no-deps", "--no-compile"]
    run(sys.executable, "-m", "pip", *there, *reinstall, wheels[0])
    return str(home / "bin" / "rgc")


def test_both_routes_give_the_whole_course_and_not_the_key(wheels):
    here, git = ({n: z.read(n) for n in z.namelist()} for z in map(zipfile.ZipFile, wheels))
    assert here == git
    expected = {path.relative_to(ROOT).as_posix() for path in contents.files(ROOT)}
    course = {name.removeprefix("rgc_lib/course/") for name in here}
    assert {name for name in course if name.startswith(("notebooks/", "docs/"))} == {
        *expected, f"notebooks/{NEW_CHAPTER}.ipynb",
    }  # fmt: skip
    assert {name.split("/")[0].split("-")[0] for name in here} == {"rgc_lib"}
    assert [name for name, data in here.items() if b"def worked" in data] == []


def test_rgc_lab_opens_a_working_course(browser, rgc, tmp_path):
    (folder := tmp_path / "empty").mkdir()
    assert run(rgc, "--version", cwd=folder).startswith("rgc ")
    with jupyter.jupyterlab(folder, tmp_path, [rgc, "lab"]) as server:
        with jupyter.offline(browser, 1280, 900) as page:
            landing = page.request.get("{}?token={}".format(*server), max_redirects=0)
            assert "/lab/tree/notebooks/00_start_here.ipynb" in landing.headers["location"]
        with jupyter.open_notebook(browser, server, "notebooks/02_concatenation.ipynb") as page:
            jupyter.run_all(page)
            cell = jupyter.scroll_to(page, "labs.Budget")
            cell.get_by_role("button", name="A refusal").click()
            expect(cell.locator("svg.rgc")).to_contain_text("over budget")
    assert (folder / "rgc-course" / "notebooks" / f"{NEW_CHAPTER}.ipynb").is_file()


def test_rgc_present_shows_a_live_chapter(browser, rgc, tmp_path):
    with jupyter.presentation(browser, tmp_path, tmp_path, "1", rgc=[rgc]) as (page, failed):
        page.locator("#sections").select_option(label="A walk on a cube")
        while not page.locator(".rgc-lab:visible").count():
            page.keyboard.press("PageDown")
        page.get_by_role("button", name="+", exact=True).click()
        expect(page.locator("svg.rgc:visible")).to_contain_text("Step 5 changes bit 0")
        assert failed == []
