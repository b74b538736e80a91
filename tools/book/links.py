"""Check a built site: every link and anchor exists, and no page loads anything from elsewhere."""

from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.anchors = {""}
        self.links: list[tuple[str, str]] = []  # each with its tag
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.anchors |= {value for name, value in attrs if name == "id" and value}
        self.links += [(tag, value) for name, value in attrs if name in ("href", "src") and value]


def faults(site: Path) -> list[str]:
    site = site.resolve()
    pages = {path: _Page(path) for path in sorted(site.rglob("*.html"))}

    def is_sound(path: Path, tag: str, link: str) -> bool:
        parts = urlsplit(link)
        if parts.scheme or parts.netloc:
            return tag == "a" or parts.scheme == "data"
        target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
        if target in pages:
            return unquote(parts.fragment) in pages[target].anchors
        return target.is_file() and target.is_relative_to(site)

    return [
        f"{path.relative_to(site).as_posix()}: {link}"
        for path, page in pages.items()
        for tag, link in page.links
        if not is_sound(path, tag, link)
    ]
