"""Build the course as a static site that needs no network, and check its links."""

import argparse
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

from sphinx.cmd.build import build_main

from rgc_lib import files
from rgc_lib.course import contents
from tools import registry
from tools.book import links, pages
from tools.live import site as live_site
from tools.refresh import ROOT

MARK = ".rgc-book"  # lists the files that we built, which are all that we may remove
MATHJAX = ["LICENSE", "es5/tex-svg-full.js"]  # this build needs no fonts


class BookError(Exception):
    pass


def build(site: Path, root: Path = ROOT, *, live: bool = False) -> None:
    """Any warning or dead link is an error, and then the last good site stays."""
    files.remove_drafts(site)
    if site.exists() and not (site / MARK).exists() and (site.is_file() or any(site.iterdir())):
        raise BookError(f"{site} holds something other than the book; name a new folder")
    for path in contents.unlisted(root):
        print(f"Left out, since {contents.LIST} does not list it: {path}", file=sys.stderr)
    with tempfile.TemporaryDirectory() as scratch:
        source, built = Path(scratch) / "source", Path(scratch) / "site"
        pages.write_sources(root, source, live=live)
        options = ["--quiet", "--fail-on-warning", "--doctree-dir", f"{scratch}/trees"]
        if build_main(
            [*options, "--conf-dir", str(Path(__file__).parent), str(source), str(built)]
        ):
            raise BookError("Sphinx found the faults above")
        shutil.copytree(registry.from_npm("mathjax", MATHJAX), built / "_static" / "mathjax")
        (built / ".nojekyll").touch()  # or GitHub Pages leaves out names that start with _
        if live:
            live_site.add_to(built, root)
        if faults := links.faults(built):
            raise BookError("\n".join(["some links are dead, or need the network:", *faults]))
        install(built, site)


def install(built: Path, site: Path) -> None:
    """Replace the last book's files. What the owner added, such as .git, stays."""
    old = (site / MARK).read_text(encoding="utf-8").splitlines() if (site / MARK).exists() else []
    new = [path.relative_to(built).as_posix() for path in built.rglob("*") if path.is_file()]
    site.mkdir(parents=True, exist_ok=True)
    # Both lists first, so that the next build can finish one that is cut short.
    files.write(site / MARK, "\n".join(sorted({*old, *new})), replace=True)
    for name in new:
        (site / name).parent.mkdir(parents=True, exist_ok=True)
        files.write(site / name, (built / name).read_bytes(), replace=True)
    gone = set(old) - set(new)
    for path in list(site.rglob("*")):
        if path.relative_to(site).as_posix() in gone:
            path.unlink()
            if not any(path.parent.iterdir()):
                path.parent.rmdir()
    files.write(site / MARK, "\n".join(sorted(new)), replace=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 run.py book", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "_book", metavar="FOLDER")
    parser.add_argument("--live", action="store_true", help="add the notebooks, run in the browser")
    given = parser.parse_args()
    site = given.folder.resolve()
    try:
        build(site, live=given.live)
    except (BookError, OSError) as error:
        sys.exit(f"The book was not built: {error}")
    if given.live:
        serve = ["python3", "-m", "http.server", "--bind", "127.0.0.1", "--directory", str(site)]
        print(f"To preview it, open http://127.0.0.1:8000/ after running: {shlex.join(serve)}")
    else:
        print(f"Open {(site / 'index.html').as_uri()}")


if __name__ == "__main__":
    main()
