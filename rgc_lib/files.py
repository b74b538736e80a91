"""Small text files: read in any Unicode encoding, and written without losing what was there."""

import errno
import json
import os
from pathlib import Path

MAX_FILE_BYTES = 4_000_004  # 1 MB of text in UTF-32, with its mark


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
    """A write that fails, say on a full disk, leaves the old file whole or no file at all."""
    if replace:
        path = Path(os.path.realpath(path))  # write to what a link points to, and keep the link
    if replace and path.is_file():
        draft = path.with_name(f".{os.urandom(6).hex()}.draft")
        _create(draft, text)
        try:
            draft.chmod(path.stat().st_mode)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    elif path.is_dir():
        raise IsADirectoryError(errno.EISDIR, "This is a folder; name a file in it", str(path))
    else:
        _create(path, text)


def _create(path: Path, text: str | bytes) -> None:
    try:
        file = path.open("xb")
    except FileExistsError:
        advice = "The file exists; choose another name, or pass replace=True"
        raise FileExistsError(errno.EEXIST, advice, str(path)) from None
    try:
        with file:
            file.write(text.encode() if isinstance(text, str) else text)
    except BaseException:
        path.unlink()
        raise
