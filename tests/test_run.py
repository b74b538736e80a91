"""run.py in a scratch checkout, with real environments and a stand-in for pip's downloads."""

import importlib.util
import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib

import pytest
from packaging.requirements import Requirement

from run import SUPPORTED
from tools.refresh import ROOT


class Checkout:
    def __init__(self, folder, monkeypatch):
        self.folder = folder
        self.pip_result = 0
        folder.mkdir()
        for name in ("run.py", "pyproject.toml", "requirements.txt", *FOR_TESTS):
            shutil.copy(ROOT / name, folder)
        self.real_call = subprocess.call
        monkeypatch.setattr(subprocess, "call", self.call)

    def call(self, command, **options):
        if "ensurepip" in command:
            return 0
        if "pip" not in command:
            self.did += ["venv"] * ("venv" in command)
            return self.real_call(command, **options)
        self.pip_command = command
        if "--dry-run" not in command:
            self.did.append(command[command.index("-r") + 1])
        if self.pip_result is KeyboardInterrupt:
            raise KeyboardInterrupt
        return self.pip_result

    def run_in_venv(self, command, folder=None):
        self.ran, self.ran_in = command, folder

    def start(self, *arguments):
        """Run main, and return what it set up."""
        spec = importlib.util.spec_from_file_location("run", self.folder / "run.py")
        run = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(run)
        run.run_in_venv = self.run_in_venv
        self.did = []
        run.main(list(arguments))
        return self.did


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    return Checkout(tmp_path / "a course", monkeypatch)


FROM_SCRATCH = ["venv", "requirements.txt"]
FOR_TESTS = ["requirements-test.txt", "requirements-marking.txt"]
EVERY_CORE = ["-n", "logical", "--dist", "loadgroup"]


def test_a_second_start_installs_nothing(checkout):
    assert checkout.start() == FROM_SCRATCH
    assert checkout.start("--port=9999") == []
    assert checkout.ran == ["-m", "rgc_lib.course.servers", "--port=9999"]


def test_the_test_tools_are_added_once(checkout):
    checkout.start()
    assert checkout.start("test", "-k", "unary") == FOR_TESTS
    assert checkout.ran == ["-m", "pytest", *EVERY_CORE, "-k", "unary"]
    assert checkout.start("test") == checkout.start() == []


def test_presenting_needs_only_the_course_and_paths_are_the_callers(
    checkout, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.ipynb").touch()
    assert checkout.start("present", "5", "--port", "9000") == FROM_SCRATCH
    in_checkout = ["-m", "rgc_lib.cli", "present", "--course", str(checkout.folder)]
    assert checkout.ran == [*in_checkout, "5", "--port", "9000"]
    checkout.start("present", "--course", ".")
    assert checkout.ran == [*in_checkout, "--course", str(tmp_path)]
    checkout.start("present", "mine.ipynb")
    assert checkout.ran[-1] == str(tmp_path / "mine.ipynb")
    assert checkout.start("book", "site") == ["requirements-test.txt"]
    assert checkout.ran == ["-m", "tools.book", str(tmp_path / "site")]


def test_nbgrader_is_on_the_path_for_marking_alone(checkout, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", "")
    monkeypatch.setenv("PATH", os.environ["PATH"])  # so that it is put back
    apart = str(checkout.folder / ".venv" / "marking")
    checkout.start("test")
    assert checkout.pip_command[-4:] == ["--target", apart, "-r", "requirements-marking.txt"]
    checkout.start()
    assert os.environ["PYTHONPATH"] == ""
    assert checkout.start("assignment", "autumn") == []
    assert checkout.ran == ["-m", "tools.assignment", str(tmp_path / "autumn")]
    assert os.environ["PYTHONPATH"] == apart
    checkout.start("nbgrader", "export")
    assert (checkout.ran, checkout.ran_in) == (["-m", "nbgrader", "export"], str(tmp_path))


def test_an_unfinished_install_of_nbgrader_is_done_again_and_alone(checkout, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", "")
    monkeypatch.setenv("PATH", os.environ["PATH"])  # so that it is put back
    checkout.start()
    checkout.pip_result = 1
    with pytest.raises(SystemExit):
        checkout.start("assignment")
    (half := checkout.folder / ".venv" / "marking" / "nbgrader").mkdir(parents=True)
    checkout.pip_result = 0
    assert checkout.start("assignment") == ["requirements-marking.txt"]
    assert not half.exists()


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


def test_one_named_file_runs_in_one_process_and_is_the_callers(checkout, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "test_a.py").touch()
    checkout.start("test", "test_a.py::test_b")
    assert checkout.ran == ["-m", "pytest", f"{tmp_path / 'test_a.py'}::test_b"]
    checkout.start("test", "--pdb")
    assert checkout.ran == ["-m", "pytest", "--pdb"]
    checkout.start("test", "tests/test_c.py", "tests/test_d.py")
    assert checkout.ran[2:6] == EVERY_CORE


@pytest.mark.parametrize(
    ("arguments", "ran"),
    [
        ([], "quick"),
        (["tests", *EVERY_CORE, "-n", "1"], "quick"),
        (["--slow"], "browser quick sweep"),
        (["-m", "slow"], "browser sweep"),
        (["tests/test_a.py"], "quick sweep"),
        (["tests/test_a.py::test_sweep"], "sweep"),
        (["tests/browser"], "browser"),
    ],
)
def test_slow_tests_run_when_they_are_asked_for(tmp_path, arguments, ran):
    for name in ("conftest.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "tests" / "browser").mkdir(parents=True)
    (tmp_path / "tests" / "browser" / "test_b.py").write_text("def test_browser(): pass")
    marked = "import pytest\n@pytest.mark.slow\ndef test_sweep(): pass\ndef test_quick(): pass"
    (tmp_path / "tests" / "test_a.py").write_text(marked)
    command = [sys.executable, "-m", "pytest", "-rp", *arguments]
    said = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert sorted(re.findall(r"^PASSED .*::test_([a-z]+)", said, re.M)) == ran.split()
    assert ("Add --slow" in said) == (ran == "quick")


def test_files_with_slow_tests_are_started_first(tmp_path):
    for name in ("conftest.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    (tests := tmp_path / "tests").mkdir()
    (tests / "test_a.py").write_text("def test_one(): pass\ndef test_two(): pass")
    (tests / "test_b.py").write_text("import pytest\n@pytest.mark.slow\ndef test_long(): pass")
    for folder, file, name in [("browser", "test_a", "page"), ("wasm", "test_c", "pyodide")]:
        (tests / folder).mkdir()
        (tests / folder / "__init__.py").touch()
        (tests / folder / f"{file}.py").write_text(f"def test_{name}(): pass")
    command = [sys.executable, "-m", "pytest", "-rp", "--slow", "tests", *EVERY_CORE, "-n", "1"]
    said = subprocess.check_output(command, cwd=tmp_path, text=True)
    ran = re.findall(r"^PASSED .*::test_([a-z]+)", said, re.M)
    assert ran == ["pyodide", "page", "long", "one", "two"]


@pytest.mark.parametrize(
    ("system", "machine", "build", "minor", "advice"),
    [
        ("Darwin", "x86_64", "macosx-10.9-universal2", 13, None),
        ("Darwin", "arm64", "macosx-10.9-universal2", 14, None),
        ("Windows", "ARM64", "win-amd64", 11, None),
        ("Darwin", "x86_64", "macosx-10.9-universal2", 14, "macOS on x86-64.*3.11 to 3.13"),
        ("Windows", "ARM64", "win-arm64", 11, "Windows on ARM.*to 3.14"),
        ("FreeBSD", "riscv", "freebsd-14-riscv", 12, "FreeBSD on riscv.*Binder"),
    ],
)
def test_an_unsupported_platform_is_told_first_and_last(
    checkout, monkeypatch, capsys, system, machine, build, minor, advice
):
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(platform, "machine", lambda: machine)
    monkeypatch.setattr(sysconfig, "get_platform", lambda: build)
    monkeypatch.setattr(sys, "version_info", (3, minor, 0))
    checkout.pip_result = 1
    with pytest.raises(SystemExit, match=advice or "Mend that"):
        checkout.start()
    assert ("not supported" in capsys.readouterr().out) == bool(advice)


def test_the_manual_lists_the_supported_platforms():
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (\w+ on [\w-]+).*\| 3\.(\d+) to 3\.(\d+) \|$", manual, re.M)
    assert rows == [(name, str(first), str(last)) for name, (_, first, last) in SUPPORTED.items()]


def test_every_dependency_is_pinned_and_no_index_is_named():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for name, wanted in [
        ("requirements.txt", project["dependencies"]),
        ("requirements-test.txt", project["optional-dependencies"]["test"]),
        ("requirements-marking.txt", project["optional-dependencies"]["marking"]),
    ]:
        text = (ROOT / name).read_text()
        assert {Requirement(each).name for each in wanted} <= set(
            re.findall(r"^\S+(?===)", text, re.M)
        )
        assert not re.search(r"://|^-", text, re.M)


def test_pins_can_be_renewed_when_the_old_ones_no_longer_install(checkout):
    assert checkout.start("pins") == [*FROM_SCRATCH, "requirements-test.txt"]
    (checkout.folder / "pyproject.toml").write_text("")
    assert checkout.start("pins", "--upgrade") == []
    assert checkout.ran == ["-m", "tools.pins", "--upgrade"]
