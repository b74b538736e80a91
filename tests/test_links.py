"""A scenario as a link: its format, and what mail and chat do to it."""

import base64
import json
import re
import textwrap
import tracemalloc
import zlib
from pathlib import Path
from urllib.parse import quote

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import Scenario
from tests.test_scenario import EXAMPLE, SAVED, TEXT, TINY, edited, scenarios

SITE = "https://example.org/course/"
# Links that readers may hold. They must never be edited, and must always open as SAVED has them.
FOLDER = Path(__file__).parent / "data" / "links"
LINK = (FOLDER / "version-1-flips.txt").read_text(encoding="utf-8").strip()
PAYLOAD = LINK.partition("#")[2]
MANUAL = (Path(__file__).parents[1] / "docs" / "scenarios.md").read_text(encoding="utf-8")
SAMPLE, DICTIONARY = (
    block.replace("\n", "") for block in re.findall(r"```text\n(.*?)```", MANUAL, re.DOTALL)
)


def packed(text):
    """This and `sealed` follow the manual, and use nothing of the library's."""
    packer = zlib.compressobj(wbits=-15, zdict=DICTIONARY.encode())
    return packer.compress(text.encode()) + packer.flush()


def sealed(data, version=1):
    checked = f"rgc{version}.{base64.urlsafe_b64encode(data).decode().rstrip('=')}"
    return f"{SITE}case.html#{checked}.{zlib.crc32(checked.encode()):08x}"


@pytest.mark.parametrize("name", ["flips", "large", "received"])
def test_a_link_of_version_1_opens_whole(name):
    link = (FOLDER / f"version-1-{name}.txt").read_text(encoding="utf-8")
    assert Scenario.from_link(link) == SAVED[f"format-1-{name}.json"]


def test_the_format_is_the_manual_s():
    assert Scenario.from_link(SAMPLE) == Scenario(TINY, 1042, [1, 16, 42])
    assert Scenario.from_link(sealed(packed(TEXT))) == EXAMPLE
    link = EXAMPLE.to_link(SITE)
    data = base64.urlsafe_b64decode(link.split(".")[-2] + "==")
    assert link == sealed(data)
    text = zlib.decompressobj(-15, zdict=DICTIONARY.encode()).decompress(data)
    assert json.loads(text) == json.loads(TEXT)


def test_any_scenario_comes_back():
    for scenario in scenarios():
        assert Scenario.from_link(scenario.to_link(SITE)) == scenario


def test_the_longest_word_fits():
    rng = np.random.default_rng(0)
    inner = rgc.LinearCode(np.hstack([np.eye(12, dtype=int), rng.integers(2, size=(12, 1012))]))
    code = rgc.RobustGrayCode(rgc.ReedSolomon(243, 240, 12), inner, 1, 1, 1)
    scenario = Scenario(code, code.size // 7, received=rng.integers(2, size=code.length))
    assert code.length > 249_000
    assert Scenario.from_link(scenario.to_link(SITE)) == scenario


MANGLED = {
    "wrapped": "\r\n".join(textwrap.wrap(LINK, 30)),
    "in a reply": "".join(f"> > {line}\n" for line in textwrap.wrap(LINK, 30)),
    "quoted-printable": "=\r\n".join(textwrap.wrap(LINK, 30)),
    "full stop": f"Try {LINK}. 1042 fails, and/or 1043.",
    "brackets": f"(<{LINK}>),",
    "curly quotes": f"“{LINK}”",
    "Markdown": f"[{LINK}]({LINK})",
    "HTML": f'<a href="{LINK}">my case</a>',
    "fenced": f"```\n{LINK}\n```",
    "escaped": LINK.replace("-", "\\-").replace(".", "\\."),
    "invisible": "\u00ad\u200b".join(LINK),
    "typeset": LINK.replace("-", "\u2011"),
    "percent-encoded": LINK.replace("#", "%23").replace("-", "%2D") + "%0A",
    "scanned twice": f"https://scan.example/?url={quote(quote(LINK, ''), '')}&data=05",
    "starred": f"https://scan.example/v3/__{LINK.replace('#', '*')}__;Iw!!",
    "tracked": LINK.replace("#", "?utm_source=chat#"),
    "from the address bar": f"{SITE}live/lab/index.html?case#{PAYLOAD}",
    "payload alone": f" '{PAYLOAD}'",
}


@pytest.mark.parametrize("way", MANGLED)
def test_a_mangled_link_opens(way):
    assert MANGLED[way] != LINK
    assert Scenario.from_link(MANGLED[way]) == EXAMPLE


def test_no_cut_or_slip_opens_another_case():
    for at, letter in enumerate(PAYLOAD):
        before, after = PAYLOAD[:at], PAYLOAD[at + 1 :]
        for damaged in (before, before + after, before + "23"[letter == "2"] + after):
            with pytest.raises(ValueError, match="cut short or altered"):
                Scenario.from_link(f"{SITE}case.html#{damaged}")


REFUSED = {
    "there is no case in it": f"{SITE}case.html",
    "2 different links": f"{LINK} or {SAMPLE}",
    "cut short": f"{SAMPLE[:-3]} or {LINK}",
    "version 2, .* Update the course": sealed(b"anything", version=2),
    "format 2, .* Update the course": sealed(packed(edited(format=2))),
    "cannot be unpacked": sealed(packed(TEXT)[:-2]),
    "what it holds cannot be unpacked": sealed(packed(TEXT) + b"more"),
    "not valid JSON": sealed(packed("print(1)")),
    "unknown field 'note'": sealed(packed(edited(note="<b>look</b>"))),
    "not a whole number": sealed(packed(edited(value="abs(1042)"))),
    "nested too deeply": sealed(packed("[" * 200_000)),
    "brackets are nested": sealed(packed('{"\\"]]":' * 21)),  # refused before it is parsed
    "method must be": sealed(packed(edited(method="[" * 99))),  # those in a string do not count
    "at most 250,000 bits": sealed(packed(edited(marker_length=10**9))),
    "at most 12 rows": sealed(packed(edited(inner=["1"] * 50_000))),
    "at most 1 MB": LINK + "x" * 10**6,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_is_one_short_line_that_names_the_cause(cause):
    with pytest.raises(ValueError, match=f"^cannot open the link: .*{cause}") as refusal:
        Scenario.from_link(REFUSED[cause])
    assert re.fullmatch(".{,160}", str(refusal.value))


def test_unpacking_stops_at_the_limit():
    link = sealed(packed(TEXT + " " * 10**7))
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match="unpacks to over 300,000 bytes"):
            Scenario.from_link(link)
        assert tracemalloc.get_traced_memory()[1] < 2_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("site", [SITE, "http://[::1]:8000/", "https://example.org/docs/"])
def test_any_page_names_its_site(site):
    pages = [
        *("", "index.html", "docs/api.html#limits", "notebooks/05_decoding.html"),
        *("search.html?q=x", f"case.html#{PAYLOAD}", "live/lab/"),
        "live/lab/index.html?open=notebooks/project.ipynb",
    ]
    for address in [site.rstrip("/"), f" <{site}>\n", *(site + page for page in pages)]:
        assert EXAMPLE.to_link(address).startswith(f"{site}case.html#rgc1.")


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("example.org/course", "must begin with https://"),
        ("javascript:alert(1)", "must begin with https://"),
        ("https://", "no valid host"),
        ("https://[example", "no valid host"),
        ("https://me:secret@example.org/", "name or password$"),
        ("http://localhost:8888/lab/tree/06.ipynb", "address of a notebook"),
        pytest.param(SITE + "a" * 2000, "over 2,000", id="long"),
    ],
)
def test_a_bad_site_is_refused(address, cause):
    with pytest.raises(ValueError, match=cause):
        EXAMPLE.to_link(address)


def test_a_reader_s_step_is_not_dropped_in_silence():
    mine = TINY.with_steps(read_header=lambda code, word: 0)
    with pytest.raises(ValueError, match="no functions"):
        EXAMPLE.with_code(mine).to_link(SITE)
