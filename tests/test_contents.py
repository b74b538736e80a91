"""What is published is what contents.txt lists, and the list leaves nothing of ours out."""

import shutil
import subprocess
import sys
import tarfile
import zipfile

import pytest

from rgc_lib.course import contents
from rgc_lib.course.copies import copy_course
from tests.checkout import NEW_CHAPTER, SECRET, require, scratch_checkout
from tools.refresh import ROOT


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    return scratch_checkout(tmp_path_factory.mktemp("contents") / "checkout")


def course_of(names):
    return sorted(name for name in names if name.startswith(("notebooks/", "docs/")))


def expected():
    ours = [path.relative_to(ROOT).as_posix() for path in contents.files(ROOT)]
    return sorted([*ours, f"notebooks/{NEW_CHAPTER}.ipynb"])


def test_the_list_has_every_notebook_and_page_that_git_has():
    require(shutil.which("git") and (ROOT / ".git").exists(), "a Git checkout")
    names = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, encoding="utf-8")
    forgotten = {ROOT / name for name in names.split("\0")} & set(contents.unlisted(ROOT))
    assert not forgotten, "list these in contents.txt, or move them to instructors/"


def test_each_listed_file_exists_and_is_listed_once():
    listed = contents.files(ROOT)
    assert [path for path in listed if not path.is_file() or listed.count(path) > 1] == []


def test_the_order_of_reading():
    names = [contents.short_name(path) for path in contents.notebooks()]
    assert names[:5] == ["0", "1", "primer", "2", "3"]
    numbers = [int(name) for name in names if name.isdigit()]
    assert numbers == sorted(set(numbers))
    chapters = [contents.short_name(path) for path in contents.chapters()]
    chapters.insert(chapters.index("5") + 1, "project")
    assert names[: len(chapters) + 2] == [*chapters, "lecture", "homework"]


def test_a_stray_notebook_can_be_presented_but_hides_no_chapter(checkout):
    (checkout / "notebooks" / "05_a.ipynb").touch()
    assert contents.find("5", checkout).stem == "05_three_case_decoder"
    assert contents.find("exam", checkout).name == "exam.ipynb"


def test_a_copy_has_no_stray_file(checkout, tmp_path):
    copy_course(tmp_path, checkout)
    names = (path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*"))
    assert course_of(names) == expected()


def test_neither_the_wheel_nor_the_source_archive_has_one(checkout, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--directory", tmp_path]
    said = subprocess.run(build, cwd=checkout, check=True, capture_output=True, text=True).stderr
    assert "exam.ipynb" in said
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        names = [name.removeprefix("rgc_lib/course/") for name in wheel.namelist()]
        assert not any(SECRET.encode() in wheel.read(name) for name in wheel.namelist())
    assert (course_of(names), contents.LIST in names) == (expected(), True)
    with tarfile.open(next(tmp_path.glob("*.tar.gz"))) as archive:
        names = [name.partition("/")[2] for name in archive.getnames()]
    assert course_of(names) == expected()
    assert not any(name.startswith("instructors") for name in names)
