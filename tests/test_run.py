"""run.py in a scratch checkout, with real environments and a stand-in for pip's downloads."""

import importlib.util
import os
import shutil
import subprocess
import sys

import pytest

from tools.refresh import ROOT


class Checkout:
    def __init__(self, folder, monkeypatch):
        self.folder = folder
        self.pip_result = 0
        folder.mkdir()
        for name in ("run.py", "pyproject.toml", "requirements.txt", "requirements-test.txt"):
            shutil.copy(ROOT / name, folder)
        self.real_call = subprocess.call
        monkeypatch.setattr(subprocess, "call", self.call)

    def call(self, command, **options):
        if "ensurepip" in command:
            return 0
        if "pip" not in command:
            self.did += ["venv"] * ("venv" in command)
            return self.real_call(command, **options)
        if "--dry-run" not in command:
            self.did.append(command[command.index("-r") + 1])
        if self.pip_result is KeyboardInterrupt:
            raise KeyboardInterrupt
        return self.pip_result

    def start(self, *arguments):
        """Run main, and return what it set up."""
        spec = importlib.util.spec_from_file_location("run", self.folder / "run.py")
        run = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(run)
        run.run_in_venv = lambda command: setattr(self, "ran", command)
        self.did = []
        run.main(list(arguments))
        return self.did


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    return Checkout(tmp_path / "a course", monkeypatch)


FROM_SCRATCH = ["venv", "requirements.txt"]


def test_a_second_start_installs_nothing(checkout):
    assert checkout.start() == FROM_SCRATCH
    assert checkout.start("--port=9999") == []
    assert checkout.ran == ["-m", "rgc_lib.course.servers", "--port=9999"]


def test_the_test_tools_are_added_once(checkout):
    checkout.start()
    assert checkout.start("test", "-k", "unary") == ["requirements-test.txt"]
    assert checkout.ran == ["-m", "pytest", "-k", "unary"]
    assert checkout.start("test") == checkout.start() == []


def test_presenting_needs_only_the_course_and_paths_are_the_callers(
    checkout, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.ipynb").touch()
    assert checkout.start("present", "5", "--port", "9000") == FROM_SCRATCH
    assert checkout.ran == ["-m", "rgc_lib.cli", "present", "5", "--port", "9000"]
    checkout.start("present", "mine.ipynb")
    assert checkout.ran[-1] == str(tmp_path / "mine.ipynb")
    assert checkout.start("book", "site") == ["requirements-test.txt"]
    assert checkout.ran == ["-m", "tools.book", str(tmp_path / "site")]


@pytest.mark.parametrize("name", ["requirements.txt", "pyproject.toml"])
def test_a_changed_file_is_installed_again(checkout, name):
    checkout.start()
    with (checkout.folder / name).open("a") as file:
        file.write("\n")
    assert checkout.start() == ["requirements.txt"]


@pytest.mark.parametrize("ending", [KeyboardInterrupt, -9, 1])
def test_an_unfinished_install_starts_afresh(checkout, ending):
    checkout.pip_result = ending
    with pytest.raises((KeyboardInterrupt, SystemExit)):
        checkout.start()
    checkout.pip_result = 0
    assert checkout.start() == FROM_SCRATCH
    assert checkout.start() == []


@pytest.mark.parametrize("ending", [KeyboardInterrupt, 1])
def test_failing_to_fetch_the_test_tools_leaves_the_course_working(checkout, ending):
    checkout.start()
    checkout.pip_result = ending
    with pytest.raises((KeyboardInterrupt, SystemExit)):
        checkout.start("test")
    assert checkout.start() == []


@pytest.mark.skipif(os.name == "nt", reason="links need privileges on Windows")
def test_a_link_to_the_checkout_is_the_same_checkout(checkout, tmp_path):
    checkout.start()
    (tmp_path / "link").symlink_to(checkout.folder)
    checkout.folder = tmp_path / "link"
    assert checkout.start() == []


def test_a_second_launcher_leaves_an_install_in_progress_alone(checkout):
    fcntl = pytest.importorskip("fcntl")
    with (checkout.folder / ".venv.lock").open("ab") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        with pytest.raises(SystemExit, match="Another run"):
            checkout.start()
    assert checkout.did == []


def test_a_moved_checkout_or_a_lost_python_is_repaired(checkout):
    checkout.start()
    checkout.folder = checkout.folder.rename(checkout.folder.with_name("moved"))
    assert checkout.start() == FROM_SCRATCH
    shutil.rmtree(checkout.folder / ".venv" / ("Scripts" if os.name == "nt" else "bin"))
    assert checkout.start() == FROM_SCRATCH


def test_an_environment_of_the_readers_own_is_kept(checkout):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", checkout.folder / ".venv"])
    assert checkout.start() == ["requirements.txt"]


def test_an_old_python_gets_a_clear_message(checkout, monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 10, 2))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 or later, and this is Python 3\.10"):
        checkout.start()
    assert not (checkout.folder / ".venv").exists()
