import shutil

import pytest

from tests.checkout import require
from tests.wasm.running import SitePython

collect_ignore = ["inside"]  # which only Pyodide can run


@pytest.fixture(scope="package")
def python(tmp_path_factory):
    require(shutil.which("npm"), "npm on PATH")
    return SitePython(tmp_path_factory.mktemp("wasm"))
