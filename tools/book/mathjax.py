"""MathJax from its makers' npm package, fetched once and kept in the Python environment."""

import hashlib
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

VERSION = "3.2.2"
SHA256 = "1b9c0a1c44df864e915690558e72adb9cc5203360daefd385084ced3b6c64c09"
FILES = ["package/LICENSE", "package/es5/tex-svg-full.js"]  # this build needs no fonts


def fetch() -> Path:
    """The folder that holds FILES."""
    folder = Path(sys.prefix) / "share" / f"mathjax-{VERSION}"
    if folder.is_dir():
        return folder
    if (npm := shutil.which("npm")) is None:
        raise OSError("the first build fetches MathJax with npm; install Node.js, which has it")
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        if subprocess.call([npm, "pack", "--loglevel=error", f"mathjax@{VERSION}"], cwd=scratch):
            raise OSError("npm could not fetch MathJax; the first build needs the network")
        package, unpacked = Path(scratch) / f"mathjax-{VERSION}.tgz", Path(scratch) / "files"
        if hashlib.sha256(package.read_bytes()).hexdigest() != SHA256:
            raise OSError(f"what npm fetched is not MathJax {VERSION}: its checksum differs")
        unpacked.mkdir()
        with tarfile.open(package) as archive:
            for name in FILES:
                member = archive.extractfile(name)
                assert member is not None
                (unpacked / Path(name).name).write_bytes(member.read())
        unpacked.rename(folder)
    return folder
