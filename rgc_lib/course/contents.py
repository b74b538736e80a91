"""Which files make up the course: those that contents.txt lists, and no others."""

from pathlib import Path

_HERE = Path(__file__).resolve().parent
# A wheel carries the list, notebooks/ and docs/ in this package. A checkout has them at its root.
HOME = _HERE if (_HERE / "notebooks").is_dir() else _HERE.parent.parent
LIST = "contents.txt"


def files(home: Path = HOME) -> list[Path]:
    """All that a reader gets. The manual comes too, since the chapters link to it."""
    return [path for part in parts(home).values() for path in part]


def parts(home: Path = HOME) -> dict[str, list[Path]]:
    """The files under each of the list's headings."""
    found: dict[str, list[Path]] = {}
    heading = "Contents"
    for line in map(str.strip, (home / LIST).read_text(encoding="utf-8-sig").splitlines()):
        if line.startswith("## "):
            heading = line.removeprefix("## ")
        elif line and not line.startswith("#"):
            found.setdefault(heading, []).append(home / line)
    return found


def unlisted(home: Path = HOME) -> list[Path]:
    """What lies among the course's files and is never published, such as an exam."""
    present = [*_visible(home / "notebooks"), *_visible(home / "docs")]
    return sorted(set(present) - set(files(home)))


def notebooks(home: Path = HOME) -> list[Path]:
    """In the order of reading."""
    return [path for path in files(home) if path.suffix == ".ipynb"]


def chapters(home: Path = HOME) -> list[Path]:
    """The numbered notebooks, and three with a name instead. The rest are for a class."""
    return [
        path
        for path in notebooks(home)
        if short_name(path).isdigit() or short_name(path) in ("primer", "proof", "capacity")
    ]


def short_name(path: Path) -> str:
    """Its number, or else the first word of its name.

    >>> short_name(Path("05_three_case_decoder.ipynb")), short_name(Path("lecture.ipynb"))
    ('5', 'lecture')
    """
    first = path.stem.partition("_")[0]
    return first.lstrip("0") or first[-1:]


def find(name: str, home: Path = HOME) -> Path:
    """The notebook with this number or name. A listed one comes before any other."""
    known = notebooks(home) + [path for path in unlisted(home) if path.suffix == ".ipynb"]
    whole = [path for path in known if name in (path.stem, path.name)]
    short = [path for path in known if short_name(path) == short_name(Path(name.lower()))]
    if whole:
        return whole[0]
    if short and "_" not in name:  # 05_misspelt is not chapter 5
        return short[0]
    choices = ", ".join(dict.fromkeys(map(short_name, notebooks(home))))
    raise ValueError(f"there is no chapter {name!r}; choose from {choices}, or give an .ipynb file")


def _visible(folder: Path) -> list[Path]:
    def hidden(path: Path) -> bool:
        return any(part.startswith((".", "__")) for part in path.relative_to(folder).parts)

    return [path for path in folder.rglob("*") if path.is_file() and not hidden(path)]
