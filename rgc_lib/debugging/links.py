"""A scenario's JSON as an address (docs/scenarios.md). Every later release must read version 1.

An address is only ever taken apart as text. Nothing here fetches one.
"""

import base64
import json
import re
import reprlib
import zlib
from urllib.parse import quote, unquote, urlsplit

from rgc_lib.reading import unwrapped

VERSION = 1
MOST_UNPACKED = 300_000  # bytes; the longest word, value and inner code together take 278,000
MAIL_LINE = 998  # characters; mail breaks any longer line
LONGEST_SITE = 2000  # characters, which keeps every link under the 80,000 or so of any browser

# Deflate starts from this text, which makes most links a third as long. It is part of version 1.
_DICTIONARY = (
    b'null,"received":"soft""algorithm-4","line-15","lines-16-17"'
    b'{"format":1,"code":{"outer":{"length":7,"dimension":2,"symbol_bits":3},'
    b'"inner":["100110","010101","001011"],"marker_length":3,"header_repeats":3,"window":1},'
    b'"value":"","flips":[],"method":"paper","as_printed":[]}'
)
_RAW = -15  # deflate with no header of its own

# What mail and chat put into a long line: breaks, a reply's >, escapes and invisible hyphens.
_INSERTED = re.compile(r"=(?=[\r\n])|[\s>\\\u00ad\u200b-\u200f\u2060\ufeff]")
_DASHES = str.maketrans({"\u2010": "-", "\u2011": "-", "\u2013": "--", "\u2014": "--"})  # typeset
# Some link scanners write * for the #.
_START = re.compile(r"case\.html#|(?:[#*]|\A\W*+)(?=rgc\d+\.)")
_PAYLOAD = re.compile(r"(rgc([1-9]\d{0,3})\.([\w-]+))\.([0-9a-f]{8})", re.ASCII)
_HOST = re.compile(r"(?:[\w.-]+|\[[0-9a-fA-F:.]+\])(?::\d{1,5})?")
_LOCAL = re.compile(r"(?:.+\.)?localhost|127(?:\.\d+){3}|0\.0\.0\.0|::1?")
_PAGE = re.compile(  # the part of a path that lies within the site
    r"""/(?: live/(?:lab(?:/(?:tree|workspaces)/.*)?|notebooks|tree|edit|consoles|repl)
             (?:/|/index\.html)?
        | (?:docs|notebooks)/(?!(?:index|case|search|genindex)\.html)[^/]+\.html
        | [^/]+\.html )\Z""",
    re.VERBOSE,
)


def write(text: str, site: str) -> str:
    """The link to the JSON `text`, on the site that has a page at `site`."""
    compact = json.dumps(json.loads(text), separators=(",", ":"))
    packer = zlib.compressobj(9, wbits=_RAW, zdict=_DICTIONARY)
    packed = packer.compress(compact.encode()) + packer.flush()
    checked = f"rgc{VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"
    return f"{site_of(site)}case.html#{checked}.{_checksum(checked)}"


def read(text: str) -> bytes:
    """The JSON in a link, or in its part after the #, as pasted."""
    starts = _START.split(_mended(text))[1:]
    if not starts:
        raise ValueError("there is no case in it. A case's link has case.html#rgc in it")
    payloads = {_checked(start) for start in starts}
    if len(payloads) > 1:
        raise ValueError(f"there are {len(payloads)} different links: give just one")
    [(version, body)] = payloads
    if version > VERSION:
        raise ValueError(
            f"it has version {version}, and this release reads up to version {VERSION}. "
            "Update the course to open it"
        )
    return _inflated(body)


def is_link(text: str) -> bool:
    """Whether pasted text is meant as a link, be it whole or not."""
    text = _mended(text)
    return bool(_START.search(text)) or "://" in text or "case.html" in text


def site_of(address: str) -> str:
    """The address of the course's site, from that of any of its pages.

    >>> site_of("https://example.org/course/docs/api.html#limits")
    'https://example.org/course/'
    """
    address = unwrapped(address).strip("<>\"'“”‘’")
    got = f"got {reprlib.repr(address)}"
    try:
        parts = urlsplit(address)
    except ValueError:
        raise ValueError(f"the site's address has no valid host, {got}") from None
    if parts.scheme not in ("http", "https"):
        raise ValueError(f"the site's address must begin with https:// or http://, {got}")
    if "@" in parts.netloc:
        raise ValueError("the site's address must not hold a user's name or password")
    if not _HOST.fullmatch(parts.netloc):
        raise ValueError(f"the site's address has no valid host, {got}")
    folder = _PAGE.sub("", parts.path, count=1).rstrip("/")
    if folder.endswith(".ipynb"):
        raise ValueError("that is the address of a notebook, and not of a page of the site")
    site = f"{parts.scheme}://{parts.netloc}{quote(folder, safe='/%+,=:@')}/"
    if len(site) > LONGEST_SITE:
        raise ValueError(
            f"the site's address has {len(site):,} characters, and a browser may refuse a link "
            f"if it has over {LONGEST_SITE:,}"
        )
    return site


def is_local(site: str) -> bool:
    """Whether the address means another computer to each person who opens it."""
    return bool(_LOCAL.fullmatch(urlsplit(site).hostname or ""))


def _checksum(text: str) -> str:
    return f"{zlib.crc32(text.encode()):08x}"


def _mended(text: str) -> str:
    """A link scanner percent-encodes a link, and a second one does so again."""
    text = _INSERTED.sub("", unwrapped(text))
    return _INSERTED.sub("", unquote(unquote(unquote(text)))).translate(_DASHES)


def _checked(start: str) -> tuple[int, str]:
    """The version and the body of the payload with which `start` begins."""
    found = _PAYLOAD.match(start)
    if not found or _checksum(found[1]) != found[4]:
        raise ValueError("it is damaged: cut short or altered. Ask for it again, or for a file")
    return int(found[2]), found[3]


def _inflated(body: str) -> bytes:
    unpacker = zlib.decompressobj(_RAW, zdict=_DICTIONARY)
    try:
        text = unpacker.decompress(base64.urlsafe_b64decode(body + "=="), MOST_UNPACKED + 1)
    except (ValueError, zlib.error):
        text = b""
    if len(text) > MOST_UNPACKED:
        raise ValueError(f"it unpacks to over {MOST_UNPACKED:,} bytes, which no scenario does")
    if not unpacker.eof or unpacker.unused_data:
        raise ValueError("its checksum is right, but what it holds cannot be unpacked")
    return text
