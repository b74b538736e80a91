"""A reader's own copy of the course, which a new release refreshes without losing their work."""

import hashlib
import json
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from rgc_lib import files
from rgc_lib.course import contents, solutions

RECORD = ".rgc-copied.json"  # the SHA-256 of each file as copied; in mid-upgrade, a list of two
_NO_SOLUTIONS = "--no-solutions"  # in the record, and true, if the copy is to have none
USUAL_FOLDER = Path("rgc-course")
_SOURCE_LINK = re.compile(rb"\[([^][]+)\]\(\.\./(rgc_lib/[\w/.]+)\)")


@dataclass
class Outcome:
    """Paths within the copy."""

    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)


def nearby() -> list[Path]:
    """The copy that the current folder is or lies within, or else the copies that it holds."""
    for place in [Path(), *Path.cwd().parents]:
        if _is_copy(place):
            return [place]
    return sorted(filter(_is_copy, Path().glob("*")))


def wants_solutions(folder: Path) -> bool:
    """The choice that was last made for this copy."""
    return _recorded(folder / RECORD).get(_NO_SOLUTIONS) is not True


def copy_course(
    folder: Path, home: Path = contents.HOME, with_solutions: bool | None = None
) -> Outcome:
    """Add what is missing, and replace only what is still exactly as an earlier call left it.

    The copy remembers `with_solutions`, so None means as before.
    """
    outcome = Outcome()
    if os.path.realpath(folder) == os.path.realpath(home):
        if with_solutions is False:
            raise ValueError(f"{folder} is the course itself; name another folder for the copy")
        return outcome
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder for the course")
    if with_solutions is None:
        with_solutions = wants_solutions(folder)
    course = {
        path.relative_to(home).as_posix(): _as_copied(path, with_solutions)
        for path in contents.files(home)
    }
    record = _recorded(folder / RECORD)
    if with_solutions:
        record.pop(_NO_SOLUTIONS, None)
    else:
        record[_NO_SOLUTIONS] = True
    meanwhile: dict[str, object] = {}
    for name, fresh in course.items():
        target = folder / name
        present = target.read_bytes() if target.is_file() else None
        if not os.path.lexists(target):
            outcome.added.append(name)
        elif present != fresh:
            if (
                present is None
                or files.is_read_only(target)
                or not _is_untouched(present, fresh, record.get(name))
            ):
                outcome.kept.append(name)
                continue
            outcome.updated.append(name)
            meanwhile[name] = [_digest(present), _digest(fresh)]
        record[name] = _digest(fresh)
    folder.mkdir(parents=True, exist_ok=True)
    # The record goes first, so that after a kill any release knows both versions for ours.
    _keep_record(folder / RECORD, record | meanwhile)
    for name in outcome.added + outcome.updated:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        files.write(folder / name, course[name], replace=name in outcome.updated)
    _keep_record(folder / RECORD, record)
    for place in {(folder / name).parent for name in [RECORD, *course]}:
        files.remove_drafts(place)
    return outcome


def _is_copy(folder: Path) -> bool:
    return os.path.isfile(folder / RECORD)  # which, unlike Path's, passes over a locked folder


def _is_untouched(present: bytes, fresh: bytes, recorded: object) -> bool:
    if recorded is None:  # the mere beginning of our file holds nothing of the reader's
        return fresh.startswith(present)
    return _digest(present) in (recorded if isinstance(recorded, list) else [recorded])


def _keep_record(path: Path, record: dict[str, object]) -> None:
    if record != _recorded(path):
        files.write(path, json.dumps(record, indent=1) + "\n", replace=True)


def _as_copied(source: Path, with_solutions: bool) -> bytes:
    """The library stays where pip put it, so a link to a module becomes the module's name."""
    data = source.read_bytes()
    if source.suffix == ".ipynb" and not with_solutions:
        return solutions.removed_from(data)
    return _SOURCE_LINK.sub(rb"\1 in `\2`", data) if source.suffix == ".md" else data


def _recorded(path: Path) -> dict[str, object]:
    """With no sound record, every file that differs from ours counts as the reader's."""
    try:
        record = json.loads(path.read_bytes())
    except (FileNotFoundError, ValueError):
        return {}
    return record if isinstance(record, dict) else {}


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
