import os
import shutil

import pytest

from tests.browser import jupyter
from tools.refresh import ROOT


@pytest.fixture(scope="package")
def browser():
    if jupyter.find_browser() is None:
        message = "the browser tests need Chromium or Chrome on PATH"
        if os.environ.get("CI"):
            pytest.fail(message)
        pytest.skip(message)
    with jupyter.chromium() as chromium:
        yield chromium


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    scratch = tmp_path_factory.mktemp("jupyter")
    shutil.copytree(ROOT / "notebooks", scratch / "notebooks")
    with jupyter.jupyterlab(scratch / "notebooks", scratch) as running:
        yield running
