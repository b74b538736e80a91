"""Which notebooks there are. Nothing lists them: a new file in notebooks/ is part of the course."""

from pathlib import Path

_HERE = Path(__file__).resolve().parent
# A wheel carries notebooks/ and docs/ in this package. A checkout has them at its root.
HOME = _HERE if (_HERE / "notebooks").is_dir() else _HERE.parent.parent
FOR_CLASS = ("lecture", "homework")


def notebooks(home: Path = HOME) -> list[Path]:
    """In the order of reading: the chapters, with the primer after chapter 1, and then the rest."""
    return sorted(_visible(home / "notebooks", "*.ipynb"), key=_place)


def chapters(home: Path = HOME) -> list[Path]:
    return [path for path in notebooks(home) if path.stem not in FOR_CLASS]


def files(home: Path = HOME) -> list[Path]:
    """All that a reader gets. The manual comes too, since the chapters link to it."""
    return [path for folder in ("notebooks", "docs") for path in _visible(home / folder, "**/*")]


def short_name(path: Path) -> str:
    """
    >>> short_name(Path("05_three_case_decoder.ipynb")), short_name(Path("lecture.ipynb"))
    ('5', 'lecture')
    """
    first = path.stem.partition("_")[0]
    return first.lstrip("0") or first[-1:]


def find(name: str, home: Path = HOME) -> Path:
    """The notebook with this number or name. Of a chapter and a copy of it, the chapter."""
    known = notebooks(home)
    whole = [path for path in known if name in (path.stem, path.name)]
    short = [path for path in known if short_name(path) == short_name(Path(name.lower()))]
    if found := whole or ("_" not in name and sorted(short, key=lambda path: len(path.name))):
        return found[0]
    choices = ", ".join(dict.fromkeys(map(short_name, known)))
    raise ValueError(f"there is no chapter {name!r}; choose from {choices}, or give an .ipynb file")


def _visible(folder: Path, pattern: str) -> list[Path]:
    def hidden(path: Path) -> bool:
        return any(part.startswith((".", "__")) for part in path.relative_to(folder).parts)

    return sorted(path for path in folder.glob(pattern) if path.is_file() and not hidden(path))


def _place(path: Path) -> tuple[int, str]:
    if path.stem in FOR_CLASS:
        return 1 + FOR_CLASS.index(path.stem), ""
    return 0, "01~" if short_name(path) == "primer" else path.name
