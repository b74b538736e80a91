"""Every lab in JupyterLab, from a phone up: its smallest text and target, and any overflow."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from rgc_lib import labs
from tools.jupyter import open_notebook, run_all, write_notebook
from tools.legibility import LEAST_BIT_FOR_A_FINGER, LEAST_TARGET, LEAST_TEXT

NAMES = [*labs.__all__, "draw_decoding"]
# JupyterLab shows only 50 outputs of a cell, and each lab has two.
FIRST = """import rgc_lib as rgc
from rgc_lib import labs, views
for name in labs.__all__[:20]:
    display(getattr(labs, name)())"""
REST = """for name in labs.__all__[20:]:
    display(getattr(labs, name)())
views.draw_decoding(rgc.Scenario(rgc.preset("tiny"), 1042, [1, 16]))"""

MEASURE = (Path(__file__).parent / "measure_labs.js").read_text(encoding="utf-8")
LAID_OUT = """() => [...document.querySelectorAll(".rgc-sheet, .rgc-picture")].every(sheet => {
    const drawn = sheet.querySelector("svg")?.viewBox.baseVal.width, room = sheet.clientWidth;
    if (!room) return true;
    if (sheet.matches(".rgc-picture")) return drawn <= room;
    return Math.abs(drawn - Math.min(room, 1100)) < 2;
})"""


@pytest.fixture(scope="module")
def page(browser, server, folder):
    write_notebook(folder / "every_lab.ipynb", FIRST, REST)
    with open_notebook(browser, server, "every_lab.ipynb") as page:
        page.evaluate("jupyterapp.shell.collapseLeft()")
        run_all(page)
        expect(page.locator(".rgc-lab svg.rgc, .rgc-picture svg")).to_have_count(len(NAMES))
        yield page


def resize(page, width):
    page.set_viewport_size({"width": width, "height": 900})
    page.wait_for_function(f"document.querySelector('.jp-Notebook').clientWidth > {width} - 100")
    page.wait_for_function(f"document.querySelector('.jp-Notebook').clientWidth < {width}")
    page.wait_for_function(LAID_OUT)


@pytest.mark.parametrize("width", [1280, 800, 390])
def test_every_lab_can_be_read_and_hit(page, width):
    resize(page, width)
    faults = {
        name: found
        for name, found in zip(NAMES, page.evaluate(MEASURE), strict=True)
        if found["text"] < LEAST_TEXT
        or found["target"] < LEAST_TARGET - 0.06
        or found["overflow"]
        or found["overlaps"]
    }
    assert faults == {}


def test_a_finger_moves_the_close_up_and_flips_the_bit_that_it_meant(page):
    resize(page, 800)
    lab = page.locator(".rgc-lab").nth(NAMES.index("Decoder"))
    touch = page.context.new_cdp_session(page)
    touch.send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def tap(target):
        target.scroll_into_view_if_needed()
        box = target.bounding_box()
        point = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        touch.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [point]})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    tap(lab.locator("svg text").first)
    tap(lab.locator("[data-key^='pan:']").last)
    last = lab.locator("[data-key='bit:74']")
    assert last.bounding_box()["width"] >= LEAST_BIT_FOR_A_FINGER
    tap(last)
    expect(lab.locator("[aria-label$=flipped]")).to_have_attribute("data-key", "bit:74")
