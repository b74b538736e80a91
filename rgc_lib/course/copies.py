"""A reader's own copy of the course, which a new release refreshes without losing their work."""

import hashlib
import json
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from rgc_lib import files
from rgc_lib.course import contents

RECORD = ".rgc-copied.json"  # the SHA-256 of each file as it was copied
USUAL_FOLDER = Path("rgc-course")
_SOURCE_LINK = re.compile(rb"\[(`\w+`)\]\(\.\./(rgc_lib/[\w/.]+)\)")


@dataclass
class Outcome:
    """Paths within the copy."""

    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)


def nearby() -> Path | None:
    """The copy that the current folder is, or holds, or lies within."""
    places = [Path(), USUAL_FOLDER, *Path.cwd().parents]
    return next((place for place in places if (place / RECORD).is_file()), None)


def copy_course(folder: Path, home: Path = contents.HOME) -> Outcome:
    """Add what is missing, and replace only what is still exactly as an earlier call left it."""
    outcome = Outcome()
    if os.path.realpath(folder) == os.path.realpath(home):
        return outcome
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder for the course")
    before = _recorded(folder / RECORD)
    record = dict(before)
    for source in contents.files(home):
        name, fresh = source.relative_to(home).as_posix(), _as_copied(source)
        target = folder / name
        present = target.read_bytes() if target.is_file() else None
        if not os.path.lexists(target):
            target.parent.mkdir(parents=True, exist_ok=True)
            files.write(target, fresh, replace=False)
            outcome.added.append(name)
        elif present != fresh:
            if present is None or _digest(present) != record.get(name):
                outcome.kept.append(name)
                continue
            files.write(target, fresh, replace=True)
            outcome.updated.append(name)
        record[name] = _digest(fresh)
    if record != before:
        files.write(folder / RECORD, json.dumps(record, indent=1) + "\n", replace=True)
    return outcome


def _as_copied(source: Path) -> bytes:
    """The library stays where pip put it, so a link to a module becomes the module's name."""
    data = source.read_bytes()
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
