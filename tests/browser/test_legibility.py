"""No label runs off its picture or over another, as Chromium lays them out."""

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import labs, views
from tests.codes import random_code
from tests.labs import WORKBENCH_CODES, Reader, half_right, make_lab, tour

FAULTS = """() => [...document.querySelectorAll("svg")].flatMap(svg => {
    const sheet = svg.getBoundingClientRect();
    const texts = [...svg.querySelectorAll("text")]
        .map(text => [text.textContent, text.getBoundingClientRect()]);
    // A text's box is taller than its letters, so lines may touch a little.
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 6;
    return texts.flatMap(([words, box], at) => [
        ...(box.left < sheet.left || box.right > sheet.right ? [`clipped: ${words}`] : []),
        ...texts.slice(0, at).filter(([, b]) => overlap(box, b)).map(([w]) => `${words} | ${w}`),
    ]);
})"""


def faults(browser, pictures):
    page = browser.new_page(viewport={"width": 940, "height": 600})
    page.set_content("".join(picture.svg() for picture in pictures))
    found = page.evaluate(FAULTS)
    page.close()
    return sorted(set(found))


@pytest.mark.parametrize("code", WORKBENCH_CODES)
def test_the_workbench_in_many_states(browser, code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pictures = []
    for reader in tour(WORKBENCH_CODES[code], soft=True):
        pictures += reader.lab.pictures()
    assert faults(browser, pictures) == []


@pytest.mark.parametrize("name", [name for name in labs.__all__ if name != "Workbench"])
def test_labs_in_many_states(browser, name):
    reader = Reader(make_lab(name))
    pictures = [reader.lab.picture for _ in reader.wander(150 if name == "Decoder" else 40)]
    assert faults(browser, pictures) == []


def test_labs_on_the_readers_material(browser):
    tiny = rgc.preset("tiny")
    codes = [*WORKBENCH_CODES.values(), *(random_code(seed, 40, 6) for seed in range(6))]
    wrong = list(half_right(tiny).values())
    made = [
        lab(code=code)
        for lab in (labs.Sweep, labs.WordsOfW, labs.CodewordOrder)
        for code in codes + wrong
    ]
    made += [labs.Budget(code=code) for code in codes]
    further = {"W" * 40: rgc.preset("large"), "a name of many words": wrong[0]}
    made += [labs.FourCodes(codes=further), labs.PrivateHistogram(counts={"M" * 30: 65_535, 7: 0})]
    pictures = [lab.picture for lab in made for _ in Reader(lab).wander(3)]
    pictures += [labs.Race(codes=further).picture, labs.Tails(code=wrong[0]).picture]
    pictures += [views.draw_block(code, 21) for code in wrong]
    assert faults(browser, pictures) == []


@pytest.mark.parametrize("name", ["tiny", "classroom"])
def test_fixed_pictures(browser, name):
    code = rgc.preset(name)
    pictures = [
        views.draw_block(code, 3),
        views.draw_words(code, {"w_{3}": code.intermediate_word(3)}),
        views.draw_concatenation(code.base, np.ones(code.base.dimension)),
        views.draw_grids({"one": np.eye(21), "two": np.ones((21, 21)), "three": np.eye(21)}),
        views.draw_table(rgc.ReflectedGrayCode(16).encode_many(range(32))),
    ]
    assert faults(browser, pictures) == []
