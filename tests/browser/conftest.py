import shutil

import pytest
from playwright.sync_api import expect

from tests.checkout import require
from tools import jupyter
from tools.refresh import ROOT

expect.set_options(timeout=1000 * jupyter.PATIENCE / 4)


@pytest.fixture(scope="package")
def browser():
    require(jupyter.find_browser(), "Chromium or Chrome on PATH")
    with jupyter.chromium() as chromium:
        yield chromium


@pytest.fixture(scope="package")
def folder(tmp_path_factory):
    return shutil.copytree(ROOT / "notebooks", tmp_path_factory.mktemp("jupyter") / "notebooks")


@pytest.fixture(scope="package")
def server(browser, folder):
    with jupyter.jupyterlab(folder, folder.parent) as running:
        yield running
