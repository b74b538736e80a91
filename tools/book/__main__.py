"""Build the course as a static site that needs no network, and check its links."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from sphinx.cmd.build import build_main

from tools.book import links, mathjax, pages
from tools.refresh import ROOT

MARK = ".rgc-book"  # in a folder that we built, and so may replace


class BookError(Exception):
    pass


def build(site: Path, root: Path = ROOT) -> None:
    """Any warning or dead link is an error, and then the last good site stays."""
    if site.exists() and not (site / MARK).exists() and (site.is_file() or any(site.iterdir())):
        raise BookError(f"{site} holds something other than the book; name a new folder")
    with tempfile.TemporaryDirectory() as scratch:
        source, built = Path(scratch) / "source", Path(scratch) / "site"
        pages.write_sources(root, source)
        options = ["--quiet", "--fail-on-warning", "--doctree-dir", f"{scratch}/trees"]
        if build_main(
            [*options, "--conf-dir", str(Path(__file__).parent), str(source), str(built)]
        ):
            raise BookError("Sphinx found the faults above")
        shutil.copytree(mathjax.fetch(), built / "_static" / "mathjax")
        if faults := links.faults(built):
            raise BookError("\n".join(["some links are dead, or need the network:", *faults]))
        (built / MARK).touch()
        if site.exists():
            shutil.rmtree(site)
        shutil.copytree(built, site)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 run.py book", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "_book", metavar="FOLDER")
    site = parser.parse_args().folder.resolve()
    try:
        build(site)
    except (BookError, OSError) as error:
        sys.exit(f"The book was not built: {error}")
    print(f"Open {(site / 'index.html').as_uri()}")


if __name__ == "__main__":
    main()
