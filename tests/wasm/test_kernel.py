"""What a reader may try in the site's kernel, which has no threads, processes or interrupt."""

import nbformat
import pytest

from tests.notebooks import printed

START = """
import functools, pathlib, sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import rgc_lib as rgc
from rgc_lib import guarded_call, progress, project, views
from rgc_lib.exercises import check

tiny, noise = rgc.preset("tiny"), rgc.BinarySymmetricChannel(0.05)
case, other = rgc.Scenario(tiny, 1042, [2, 3]), rgc.Scenario(tiny, 5)
usual = guarded_call.SECONDS
"""
ANSWER = "{above}\ndef binary_changes(j):\n    {body}\ncheck('binary_changes', binary_changes)"
STAGE = "def reflect(code, i):\n    {body}\nproject.check(reflect)"
HURRIED = "guarded_call.SECONDS = 0.05\n"
STOPPED, TOO_DEEP = "ran too long, and was stopped in", "In a browser, calls can nest only 200 deep"


def answer(body, above=""):
    return ANSWER.format(body=body, above=above)


# For each name a cell, and words that it must print or that must be in its error.
CELLS = {
    "a loop": (answer("while True: pass", HURRIED), STOPPED, "`while True: pass`"),
    "a loop that prints": (answer("while True: print(j)"), "[The rest is not printed.]", STOPPED),
    "a loop that catches all": (
        answer("while True:\n        try: tiny.encode(0)\n        except: pass"),
        STOPPED,
    ),
    "a loop in a stage": (STAGE.format(body="while i >= 0: i += 1"), STOPPED),
    "a loop in a decoder": (
        "def decode(word):\n    while True: pass\nrgc.check_decoder(decode, tiny)",
        STOPPED,
    ),
    "recursion": (answer("return binary_changes(j)", "guarded_call.SECONDS = usual"), TOO_DEEP),
    "recursion in a cache": (answer("return binary_changes(j - 1)", "@functools.cache"), TOO_DEEP),
    "recursion in a sum": (answer("return sum(binary_changes(j) for _ in [0])"), TOO_DEEP),
    "recursion in a sort": (answer("return sorted([j], key=binary_changes)"), TOO_DEEP),
    "recursion in NumPy": (answer("return np.vectorize(binary_changes)([j])"), TOO_DEEP),
    "recursion in a stage": (STAGE.format(body="return [*map(reflect, [code], [i])]"), TOO_DEEP),
    "the usual depth afterwards": ("sys.getrecursionlimit()", "1000"),
    "a slow and deep answer that is right": (
        answer(
            "import galois\n    if j == 0: [deep(150) for _ in range(200)]\n"
            "    return (j ^ j + 1).bit_count()",
            "def deep(n):\n    return n and deep(n - 1)",
        ),
        "✓ Right",
    ),
    "a stage that is right": (
        STAGE.format(body="return [(i ^ i >> 1) >> b & 1 for b in range(code.base.dimension)]"),
        "✓ reflect is right",
    ),
    "a stage that overflows": (
        STAGE.format(body="return (i ^ i >> 1) >> np.arange(code.base.dimension) & 1"),
        "an int32 31 bits",
    ),
    "a progress bar": (
        "progress.QUIET_SECONDS = 0\nrgc.simulate(tiny, noise, 100).trials",
        "of 100 trials |",
    ),
    "threads": (
        "rgc.simulate(tiny, noise, 100, executor=ThreadPoolExecutor())",
        "A browser has no threads or processes",
    ),
    "galois's tables": (
        "import galois\nprint(galois.conway_poly(2, 13), galois.irreducible_poly(2, 9, 'min'),"
        " galois.factors(2**67 - 1))",
        "x^13 + x^4 + x^3 + x + 1 x^9 + x + 1 ([193707721, 761838257287], [1, 1])",
    ),
    "a saved case": ("case.save('a.json')\nrgc.Scenario.load('a.json') == case", "True"),
    "a name that is taken": ("other.save('a.json')", "The file exists; choose another name"),
    "a replaced case": (
        "other.save('a.json', replace=True)\nrgc.Scenario.load('a.json') == other",
        "True",
    ),
    "SVG": ("views.draw_rate(tiny).save('a.svg')\npathlib.Path('a.svg').read_text()", "<svg"),
    "a plot": (
        "views.plot_rates([tiny], p=0.02).save('b.svg')\npathlib.Path('b.svg').read_text()",
        "<svg",
    ),
    "PNG": ("views.draw_rate(tiny).save('a.png')", "SVG works without it"),
    "PDF": ("views.draw_rate(tiny).save('a.pdf')", "SVG works without it"),
    "no other file": (
        "sorted(map(str, pathlib.Path().iterdir()))",
        "['a.json', 'a.svg', 'b.svg']",
    ),
}


@pytest.fixture(scope="module")
def cells(python):
    sources = [START, *(source for source, *_ in CELLS.values())]
    cells = [nbformat.v4.new_code_cell(source, metadata={"watched": True}) for source in sources]
    python.execute([cells])
    return dict(zip(CELLS, cells[1:], strict=True))


@pytest.mark.parametrize("name", CELLS)
def test_it_works_or_says_why_not(cells, name):
    said = " ".join(" ".join([*printed(cells[name]), cells[name].metadata.error]).split())
    for words in CELLS[name][1:]:
        assert words in said
    assert all(output.get("name") != "stderr" for output in cells[name].outputs)
