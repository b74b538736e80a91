"""The rgc command, up to the point where it starts a server. tests/browser goes on from there."""

import json
import os
import re
import subprocess
import tomllib
from pathlib import Path

import nbformat
import pytest

from rgc_lib import cli, files
from rgc_lib.course import contents, servers
from rgc_lib.course.copies import RECORD, Outcome, copy_course
from tools.jupyter import RGC
from tools.refresh import ROOT

CHAPTER, OTHER = "notebooks/00_start_here.ipynb", "notebooks/01_brc_ordering.ipynb"


@pytest.fixture
def rgc(tmp_path, monkeypatch, capsys):
    """Runs in an empty folder, and returns the status, the output and the errors."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = cli.main(list(arguments))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    def serve(path, options):
        run.served = path.resolve(), options

    monkeypatch.setattr(servers, "open_lab", serve)
    monkeypatch.setattr(servers, "present", serve)
    return run


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_help_and_version(rgc):
    release = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert rgc("--version") == (0, f"rgc {release}\n", "")
    status, text, _ = rgc("--help")
    assert status == 0
    assert re.search(r"^ +lab .*^ +present ", text, re.M | re.S)
    pages = [ROOT / "docs" / name for name in ("commands.md", "presenting.md")]
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    for command in ("lab", "present"):
        options = set(re.findall(r"^  (--[a-z-]+)", rgc(command, "--help")[1], re.M))
        assert set() < options <= set(re.findall(r"--[a-z-]+", manual))


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ([], 2, "choose a command"),
        (["teach"], 2, "invalid choice: 'teach'"),
        (["lab", "--nobrowser"], 2, "--nobrowser"),
        (["lab", "a", "b\nc"], 2, "unrecognized arguments: b c"),
        (["lab", "--port", "99999"], 2, "from 1 to 65535"),
        (["present", "--port=²"], 2, "from 1 to 65535"),
        (["lab", "a file"], 1, "a file is a file"),
        (["lab", "a file/within"], 1, "Not a directory"),
        (["present", "99"], 1, "no chapter '99'; choose from 0, 1, primer, 2"),
        (["present", "~nobody-here/a.ipynb"], 1, "no .ipynb file"),
        (["present", "--course", "gone"], 1, "gone is not a copy of the course"),
        (["present", ""], 1, "no chapter ''"),
        (["present", "05_mine.ipynb"], 1, "no chapter '05_mine.ipynb'"),
        (["present", "lecture.old.ipynb"], 1, "no chapter"),
        (["present", "gone/lecture.ipynb"], 1, "no .ipynb file at 'gone/lecture.ipynb'"),
    ],
)
def test_an_error_is_one_line_and_changes_nothing(rgc, tmp_path, arguments, status, cause):
    Path("a file").write_text("mine")
    found, _, errors = rgc(*arguments)
    assert found == status
    assert re.fullmatch(r"rgc: .*\n", errors)
    assert cause in errors
    assert snapshot(tmp_path) == {tmp_path / "a file": b"mine"}


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"[]",
        b"{}",
        b'{"nbformat": 4}',
        b'{"nbformat": 4.0, "cells": [], "metadata": {}}',
        b"\xff\xfe{",
        b"text",
    ],
)
def test_a_file_that_is_no_notebook_is_named(rgc, content):
    Path("talk.ipynb").write_bytes(content)
    status, _, errors = rgc("present", "talk.ipynb")
    assert (status, errors) == (1, "rgc: talk.ipynb is not a notebook that Jupyter can open\n")


@pytest.mark.skipif(os.name == "nt", reason="links need privileges on Windows")
def test_a_loop_of_links_is_one_line_too(rgc):
    Path("loop").symlink_to("loop")
    status, _, errors = rgc("lab", "loop")
    assert (status, errors.count("\n"), "symbolic links" in errors) == (1, 1, True)


def test_lab_copies_the_whole_course_with_working_links(rgc, tmp_path):
    assert rgc("lab", "mon cours é", "--port", "9000", "--ServerApp.ip=127.0.0.1")[0] == 0
    folder = tmp_path / "mon cours é"
    assert rgc.served == (folder, ["--ServerApp.ip=127.0.0.1", "--port=9000"])
    for notebook in contents.notebooks():
        assert (folder / "notebooks" / notebook.name).read_bytes() == notebook.read_bytes()
    pages = [*folder.rglob("*.md"), *folder.rglob("*.ipynb")]
    links = [
        page.parent / link
        for page in pages
        for link in re.findall(r"\]\((?!\w+:|#)([^)#\s]+\.\w+)", page.read_text(encoding="utf-8"))
    ]
    assert folder / "notebooks" / "../docs/errata.md" in links
    assert [link for link in links if not link.exists()] == []


def test_lab_keeps_and_names_what_the_reader_changed(rgc, tmp_path):
    rgc("lab", "--copy-only")
    assert not hasattr(rgc, "served")
    folder = tmp_path / "rgc-course"
    (folder / CHAPTER).write_text("my answers")
    (folder / "notebooks" / "notes.ipynb").write_text("my notes")
    before = snapshot(folder)
    (folder / OTHER).unlink()
    for added in ("1 file", "0 files"):
        _, said, _ = rgc("lab")
        assert f"{added} added, 0 updated" in said
        assert re.findall(r"^  (.*)", said, re.M) == [CHAPTER]
        assert snapshot(folder) == before


@pytest.mark.parametrize("copy", ["rgc-course", "mycourse"])
@pytest.mark.parametrize("place", ["..", ".", "notebooks", "docs"])
def test_in_or_beside_a_copy_both_commands_use_it(rgc, tmp_path, monkeypatch, copy, place):
    rgc("lab", copy)
    monkeypatch.chdir(Path(copy, place))
    rgc("lab")
    assert rgc.served[0] == tmp_path / copy
    rgc("present")
    assert rgc.served[0] == tmp_path / copy / "notebooks" / "lecture.ipynb"


def test_among_several_copies_none_is_guessed(rgc, tmp_path):
    for copy in ("autumn", "spring"):
        rgc("lab", copy, "--copy-only")
    for command in ("lab", "present"):
        status, _, errors = rgc(command)
        assert (status, "(autumn, spring)" in errors, hasattr(rgc, "served")) == (1, True, False)
    rgc("present", "1", "--course", "spring")
    assert rgc.served[0] == tmp_path / "spring" / OTHER
    rgc("lab", "rgc-course", "--copy-only")
    assert "Other copies here: autumn, spring" in rgc("lab")[1]
    assert rgc.served[0] == tmp_path / "rgc-course"
    assert rgc("present")[0] == 1


def test_a_notebook_that_the_copy_lacks_is_said_to_be_the_installed_one(rgc):
    rgc("lab", "mine")
    Path("mine", OTHER).unlink()
    assert "so this is the installed one" in rgc("present", "1")[1]
    assert rgc.served[0] == ROOT / OTHER


@pytest.mark.parametrize(
    ("encoding", "arguments", "shown"),
    [
        ("cp1252", ["lab", "课程", "--copy-only"], rb"\u8bfe\u7a0b: "),
        ("utf-8", ["lab", "课程", "--copy-only"], "课程: ".encode()),
        ("ascii", ["present", "--help"], rb"Voil\xe0"),
    ],
)
def test_it_prints_in_any_encoding(tmp_path, encoding, arguments, shown):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    assert shown in subprocess.check_output([*RGC, *arguments], cwd=tmp_path, env=environment)


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        *[(name, "05_three_case_decoder") for name in ("5", "05", "05_three_case_decoder.ipynb")],
        *[(name, "00_start_here") for name in ("0", "00")],
        ("Primer", "primer_codes_and_fields"),
        ("homework", "homework"),
    ],
)
def test_present_finds_a_chapter(rgc, name, stem):
    assert rgc("present", name, "--no-browser")[0] == 0
    assert rgc.served == (ROOT / "notebooks" / f"{stem}.ipynb", ["--no-browser"])


def with_solutions(folder):
    found = folder.rglob("*.ipynb")
    return {
        path.name for path in found if re.search(rb"(?i)<summary>[^<]*solution", path.read_bytes())
    }


def test_no_solutions_takes_out_the_solutions_and_nothing_else(rgc):
    rgc("lab", "class", "--no-solutions")
    assert with_solutions(Path("class")) == set()
    removed = 0
    for path in contents.notebooks():
        ours, theirs = (nbformat.read(each, 4) for each in (path, f"class/notebooks/{path.name}"))
        for cell, copied in zip(ours.cells, theirs.cells, strict=True):
            for fold in re.findall(r"<details>.*?</details>", cell.source, re.S):
                label = re.search(r"<summary>(.*?)</summary>", fold)[1]
                if label == "Solution" or ("```python" in fold and "\ndef " in fold):
                    removed += 1
                    assert fold.count("<details") == 1, "a fold within it would end it early"
                    note = "\n*The solution is left out of this copy.*\n"
                    cell.source = cell.source.replace(fold, note)
            assert copied == cell
    assert removed >= 47


def test_a_copy_remembers_whether_it_has_solutions(rgc, tmp_path):
    folder = tmp_path / "rgc-course"
    rgc("lab", "--no-solutions")
    without = snapshot(folder)
    for flags in ([], ["--no-solutions"]):
        (folder / OTHER).unlink()
        said = rgc("lab", *flags)[1]
        assert "1 file added, 0 updated.\nSolutions are left out" in said
        assert snapshot(folder) == without
    assert "left out" not in rgc("lab", "--solutions")[1]
    assert "0 files added, 0 updated" in rgc("lab")[1]
    assert (folder / OTHER).read_bytes() == (ROOT / OTHER).read_bytes()


def test_a_changed_notebook_keeps_its_solutions_and_is_said_to(rgc, tmp_path):
    rgc("lab")
    mine = tmp_path / "rgc-course" / OTHER
    mine.write_bytes(changed := mine.read_bytes() + b"\n")
    assert f"  {OTHER} (which still has its solutions)\n" in rgc("lab", "--no-solutions")[1]
    assert (mine.read_bytes(), with_solutions(tmp_path)) == (changed, {mine.name})


def test_present_never_brings_back_the_solutions(rgc, tmp_path):
    rgc("lab", "class", "--no-solutions")
    rgc("present", "1")
    assert rgc.served[0] == tmp_path / "class" / OTHER
    Path("class", OTHER).unlink()
    status, _, errors = rgc("present", "1")
    assert (status, "would show its solutions" in errors) == (1, True)


class Releases:
    """A course of two notebooks, with a reader's copy of its first release."""

    def __init__(self, folder):
        self.home, self.copy = folder / "home", folder / "copy"
        (self.home / "notebooks").mkdir(parents=True)
        (self.home / contents.LIST).write_text(f"{CHAPTER}\n{OTHER}\n")
        self.install("one")

    def install(self, text):
        for name in (CHAPTER, OTHER):
            (self.home / name).write_text(text)
        return copy_course(self.copy, self.home)

    def texts(self):
        return [(self.copy / name).read_text() for name in (CHAPTER, OTHER)]


@pytest.fixture
def releases(tmp_path):
    return Releases(tmp_path)


def test_each_upgrade_replaces_only_what_is_untouched(releases):
    (releases.copy / CHAPTER).write_text("mine")
    for text in ("two", "three"):
        assert releases.install(text) == Outcome(updated=[OTHER], kept=[CHAPTER])
        assert releases.texts() == ["mine", text]


@pytest.mark.parametrize("record", [None, b"", b"[]", b"\xff", b'{"%s": 1}' % CHAPTER.encode()])
def test_without_a_sound_record_nothing_is_replaced(releases, record):
    (releases.copy / RECORD).unlink()
    if record is not None:
        (releases.copy / RECORD).write_bytes(record)
    assert releases.install("two") == Outcome(kept=[CHAPTER, OTHER])
    assert releases.texts() == ["one", "one"]


def test_the_record_keeps_its_format(releases):
    sha256_of_one = "7692c3ad3540bb803c020b3aee66cd8887123234ea0c6e7143c0add73ff431ed"
    record = json.loads((releases.copy / RECORD).read_text())
    assert record == {CHAPTER: sha256_of_one, OTHER: sha256_of_one}


@pytest.mark.skipif(os.name == "nt", reason="links need privileges on Windows")
def test_a_folder_or_a_dead_link_in_a_notebooks_place_is_left_alone(releases):
    for name in (CHAPTER, OTHER):
        (releases.copy / name).unlink()
    (releases.copy / CHAPTER).mkdir()
    (releases.copy / OTHER).symlink_to("elsewhere")
    assert releases.install("two") == Outcome(kept=[CHAPTER, OTHER])


def test_a_read_only_notebook_is_kept_and_the_rest_are_upgraded(releases):
    (releases.copy / CHAPTER).chmod(0o444)
    assert releases.install("two") == Outcome(updated=[OTHER], kept=[CHAPTER])
    (releases.copy / CHAPTER).chmod(0o644)
    assert releases.install("two") == Outcome(updated=[CHAPTER])


def test_half_a_file_is_completed_unless_the_reader_cut_it(releases):
    (releases.copy / CHAPTER).write_text("on")
    assert releases.install("one") == Outcome(kept=[CHAPTER])
    (releases.copy / RECORD).unlink()  # as an earlier release left it, when killed
    assert releases.install("one") == Outcome(updated=[CHAPTER])


def test_an_upgrade_that_is_cut_short_is_finished_by_the_next(releases, monkeypatch):
    def fail_on_the_second(path, data, replace):
        if path.name == Path(OTHER).name:
            raise OSError("full")
        write(path, data, replace)

    write = files.write
    with monkeypatch.context() as patch:
        patch.setattr(files, "write", fail_on_the_second)
        with pytest.raises(OSError, match="full"):
            releases.install("two")
    assert releases.texts() == ["two", "one"]
    assert releases.install("two") == Outcome(updated=[OTHER])


def test_an_upgrade_leaves_the_solutions_out_of_a_copy_that_had_them(releases):
    def release(hint):
        fold = "<details><summary>Solution</summary>secret</details>"
        cells = [nbformat.v4.new_markdown_cell(hint + fold)]
        return nbformat.writes(nbformat.v4.new_notebook(cells=cells))

    releases.install(release("first hint"))
    outcome = copy_course(releases.copy, releases.home, with_solutions=False)
    assert outcome == Outcome(updated=[CHAPTER, OTHER])
    (releases.copy / CHAPTER).write_text("mine")
    assert releases.install(release("better hint")) == Outcome(updated=[OTHER], kept=[CHAPTER])
    mine, upgraded = releases.texts()
    assert (mine, "better hint" in upgraded, "secret" in upgraded) == ("mine", True, False)


def test_a_checkout_is_not_copied_onto_itself(releases):
    before = snapshot(releases.home)
    with pytest.raises(ValueError, match="is the course itself"):
        copy_course(releases.home, releases.home, with_solutions=False)
    assert copy_course(releases.home, releases.home) == Outcome()
    assert snapshot(releases.home) == before
