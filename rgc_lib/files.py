"""Small text files: read in any Unicode encoding, and written without losing what was there."""

import errno
import json
import os
import stat
from contextlib import suppress
from pathlib import Path

MAX_FILE_BYTES = 4_000_004  # 1 MB of text in UTF-32, with its mark
_DRAFTS = "." + "[0-9a-f]" * 12 + ".draft"


def read(path: Path) -> bytes:
    """The file, or enough of a huge one for `decoded` to refuse it."""
    with path.open("rb") as file:
        return file.read(MAX_FILE_BYTES + 1)


def decoded(data: bytes) -> str:
    """JSON text in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    if len(data) > MAX_FILE_BYTES:
        raise ValueError("the file must hold at most 1 MB of text, and is larger")
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding == "utf-8" and data.lstrip().startswith(b"{"):  # saved by an old Windows editor
            return data.decode("cp1252", errors="replace")
        raise ValueError(
            f"the file is not text: byte {error.start:,} is not valid {encoding.upper()}"
        ) from None


def write(path: Path, text: str | bytes, replace: bool) -> None:
    """Leave the new file whole, or else what was there before, even if the process is killed.

    The text goes into a hidden draft beside the file, which takes its name once it is complete.
    """
    data = text.encode() if isinstance(text, str) else text
    if replace:
        path = Path(os.path.realpath(path))  # write to what a link points to, and keep the link
    try:
        while not _write_through_draft(path, data, replace):
            pass  # a write that finished meanwhile took our draft for a leftover
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None
    remove_drafts(path.parent)


def is_read_only(path: Path) -> bool:
    """Also for root, whom the system would let write it."""
    return not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK))


def remove_drafts(folder: Path) -> None:
    """Clear away what killed writes left. A write that is still under way starts again."""
    for draft in folder.glob(_DRAFTS):
        with suppress(OSError):
            draft.unlink()


def _write_through_draft(path: Path, data: bytes, replace: bool) -> bool:
    """False if the draft was removed before it could take the file's name."""
    replacing = replace and path.is_file()
    if not replacing:
        _require_free(path)
    elif is_read_only(path):
        raise PermissionError(errno.EACCES, "The file is read-only")
    mode = stat.S_IMODE(path.stat().st_mode) if replacing else 0o666
    draft = path.with_name(f".{os.urandom(6).hex()}.draft")
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if replacing:
            with suppress(OSError):  # some drives keep no permissions
                draft.chmod(mode)  # in full, whatever the umask
        try:
            if replace:
                draft.replace(path)
            else:
                _name_without_replacing(draft, path)
        except FileNotFoundError:
            if draft.exists():
                raise
            return False
        return True
    finally:
        with suppress(OSError):
            draft.unlink()


def _name_without_replacing(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)  # which, unlike renaming, refuses a name that was taken just now
    except (OSError, AttributeError):  # a memory stick has no hard links, and Pyodide no os.link
        _require_free(path)
        draft.rename(path)


def _require_free(path: Path) -> None:
    if path.is_dir():
        raise IsADirectoryError(errno.EISDIR, "This is a folder; name a file in it")
    if os.path.lexists(path):
        advice = "The file exists; choose another name, or pass replace=True"
        raise FileExistsError(errno.EEXIST, advice)
