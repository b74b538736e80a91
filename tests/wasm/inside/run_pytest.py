"""pytest in Pyodide. A test is skipped at the point where it needs what a browser lacks."""

import os
import subprocess
import sys
from concurrent import futures
from functools import partial
from pathlib import Path
from types import ModuleType
from zipfile import ZipFile

import rgc_lib  # noqa: F401  (the site's copy, before pytest puts the checkout's on the path)

for wheel in Path("/wheels").glob("*.whl"):
    ZipFile(wheel).extractall("/tmp/wheels")
sys.path.append("/tmp/wheels")

import pytest  # noqa: E402

ABSENT = ["bs4", "distributed", "nbclient", "nbformat", "pandas", "PIL", "fontTools"]


def lack(what, *_arguments, **_options):
    pytest.skip(f"needs {what}")


class Absent(ModuleType):
    """Importing it is harmless, so that the other tests in a file can run."""

    def __getattr__(self, name):
        if name.startswith("_") or name == "pytest_plugins":
            raise AttributeError(name)
        return partial(lack, self.__name__)


sys.modules.update({name: Absent(name) for name in ABSENT})
subprocess.Popen.__init__ = futures.ProcessPoolExecutor = partial(lack, "a process")
futures.ThreadPoolExecutor = partial(lack, "a thread")

os.chdir("/project")
options = ["-p", "no:cacheprovider", "-p", "no:faulthandler", "--capture=sys", "--slow"]
options += ["-W", "ignore::pytest.PytestUnknownMarkWarning", "--tb=short", "-q"]
if pytest.main([*options, *sys.argv[1:]]):
    raise RuntimeError("some tests failed")
