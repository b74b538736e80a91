"""A file is whole or absent, wherever the writer is killed, with hard links or without."""

import errno
import itertools
import json
import os
import signal
import stat
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import rgc_lib as rgc
from rgc_lib import files
from rgc_lib.course import contents
from rgc_lib.course.copies import RECORD, copy_course

CASE = rgc.Scenario(rgc.preset("tiny"), value=1042, flips=[3])
NAMES = ["notebooks/a.ipynb", "docs/b.md"]
ON_DISK = {"open", "write", "flush", "close", "__exit__", "link", "rename", "replace", "unlink"}

posix = pytest.mark.skipif(os.name == "nt", reason="needs fork and Unix permissions")
pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")


@pytest.fixture(autouse=True, params=["hard links", "no hard links", "no os.link"])
def file_system(request, monkeypatch):
    def refuse(source, target):
        raise OSError(errno.EPERM, "Operation not permitted")

    if request.param == "no hard links":
        monkeypatch.setattr(os, "link", refuse)
    elif request.param == "no os.link":
        monkeypatch.delattr(os, "link")


def killed(action, step):
    """Run it in a child, with SIGKILL after that many calls that may touch the disk."""
    if child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert status in (0, -signal.SIGKILL)
        return status != 0
    steps = itertools.count()

    def watch(frame, event, function):
        if event == "c_return" and function.__name__ in ON_DISK and next(steps) == step:
            os.kill(os.getpid(), signal.SIGKILL)

    try:
        sys.setprofile(watch)
        action()
        os._exit(0)
    finally:
        os._exit(1)


def texts(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_text() for path in found}


@posix
@pytest.mark.parametrize("old", [None, "mine"])
def test_a_killed_save_leaves_the_old_file_or_the_new(tmp_path, old):
    path, seen = tmp_path / "case.json", set()
    for step in itertools.count():
        if old:
            path.write_text(old)
        if not killed(lambda: CASE.save(path, replace=bool(old)), step):
            break
        seen.add(texts(tmp_path).get(path.name))
        path.unlink(missing_ok=True)
    assert seen == {old, CASE.to_json()}
    assert texts(tmp_path) == {path.name: CASE.to_json()}


@posix
@pytest.mark.parametrize("first", [None, "one"])
@pytest.mark.parametrize("last", ["two", "three"])
def test_a_killed_copy_or_upgrade_is_finished_by_any_release(tmp_path, first, last):
    for release in ("one", "two", "three"):
        for name in NAMES:
            (tmp_path / release / name).parent.mkdir(parents=True)
            (tmp_path / release / name).write_text(release)
        (tmp_path / release / contents.LIST).write_text("\n".join(NAMES))
    seen = set()
    for step in itertools.count():
        copy = tmp_path / str(step)
        if first:
            copy_course(copy, tmp_path / first)
        if not killed(lambda copy=copy: copy_course(copy, tmp_path / "two"), step):
            break
        seen.add(tuple(map(texts(copy).get, NAMES)))
        assert copy_course(copy, tmp_path / last).kept == []
        found = texts(copy)
        assert [len(digest) for digest in json.loads(found.pop(RECORD)).values()] == [64, 64]
        assert found == dict.fromkeys(NAMES, last)
    assert seen == {(first, first), ("two", first), ("two", "two")}


def test_a_full_disk_names_the_file_and_loses_nothing(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "old.json").write_text("mine")
    monkeypatch.setattr(os, "fsync", full)
    for name in ("old.json", "new.json"):
        with pytest.raises(OSError, match=f"No space left.*{name}"):
            CASE.save(tmp_path / name, replace=True)
    assert texts(tmp_path) == {"old.json": "mine"}


def test_a_file_that_appears_in_mid_write_is_not_replaced(tmp_path, monkeypatch):
    path = tmp_path / "case.json"
    monkeypatch.setattr(os, "fsync", lambda descriptor: path.write_text("theirs"))
    with pytest.raises(FileExistsError, match="replace=True"):
        CASE.save(path)
    assert texts(tmp_path) == {path.name: "theirs"}


def test_writers_can_share_a_folder(tmp_path):
    wanted = {f"{number}.txt": str(number) * 1000 for number in range(40)}
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda name: files.write(tmp_path / name, wanted[name], False), wanted))
    assert texts(tmp_path) == wanted


def test_a_read_only_file_is_not_replaced_even_by_root(tmp_path):
    (path := tmp_path / "case.json").write_text("mine")
    path.chmod(0o444)
    with pytest.raises(PermissionError, match=r"read-only.*case\.json"):
        CASE.save(path, replace=True)
    assert texts(tmp_path) == {path.name: "mine"}


@posix
@pytest.mark.parametrize("mode", [0o600, 0o666])
def test_replacing_keeps_a_link_and_the_permissions(tmp_path, mode):
    (path := tmp_path / "case.json").write_text("mine")
    path.chmod(mode)
    (tmp_path / "link").symlink_to(path)
    CASE.save(tmp_path / "link", replace=True)
    assert (path.read_text(), stat.S_IMODE(path.stat().st_mode)) == (CASE.to_json(), mode)
