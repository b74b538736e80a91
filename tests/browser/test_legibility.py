"""Every lab in JupyterLab, from a phone up: its smallest text and target, and any overflow."""

import pytest
from playwright.sync_api import expect

from rgc_lib import labs
from tools.jupyter import open_notebook, run_all, write_notebook
from tools.legibility import LEAST_BIT_FOR_A_FINGER, LEAST_TARGET, LEAST_TEXT

NAMES = [*labs.__all__, "draw_decoding"]
SOURCE = """import rgc_lib as rgc
from rgc_lib import labs, views
for name in labs.__all__:
    display(getattr(labs, name)())
views.draw_decoding(rgc.Scenario(rgc.preset("tiny"), 1042, [1, 16]))"""

MEASURE = """() => [...document.querySelectorAll(".rgc-lab, .rgc-picture")].map(lab => {
    const room = lab.getBoundingClientRect(), page = lab.closest(".jp-WindowedPanel-outer");
    const shown = selector => [...lab.querySelectorAll(selector)]
        .filter(each => each.checkVisibility() && !each.closest(".rgc-spoken, style"));
    const hasWords = each => each.matches("input, select, textarea") ||
        [...each.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim());
    const size = each => parseFloat(getComputedStyle(each).fontSize) * (each.getScreenCTM?.().a ?? 1);
    const box = each => each.getBoundingClientRect();
    const outside = each => box(each).right > room.right + 1 || box(each).left < room.left - 1;
    const cut = each => each.matches("button, .widget-label") && each.scrollWidth > each.clientWidth + 1;
    const texts = shown("svg text").map(each => [each.textContent, box(each)]);
    // A text's box is taller than its letters, so lines may touch a little.
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 7;
    return {
        text: Math.min(...shown("*").filter(hasWords).map(size)),
        target: Math.min(99, ...shown("[data-key], button, .noUi-handle").map(each => box(each).width)),
        overflow: [
            ...shown("svg text, [data-key], button, input, select, textarea, .widget-label")
                .filter(each => outside(each) || cut(each)).map(each => each.outerHTML.slice(-80)),
            ...(room.right > box(page).right || page.scrollWidth > page.clientWidth ? ["the page"] : []),
        ],
        overlaps: texts.flatMap(([words, a], at) =>
            texts.slice(0, at).filter(([, b]) => overlap(a, b)).map(([other]) => `${words} | ${other}`)),
    };
})"""

LAID_OUT = """() => [...document.querySelectorAll(".rgc-sheet, .rgc-picture")].every(sheet => {
    const drawn = sheet.querySelector("svg")?.viewBox.baseVal.width, room = sheet.clientWidth;
    if (!room) return true;
    return sheet.matches(".rgc-sheet") ? Math.abs(drawn - Math.min(room, 1100)) < 2 : drawn <= room;
})"""


@pytest.fixture(scope="module")
def page(browser, server, folder):
    write_notebook(folder / "every_lab.ipynb", SOURCE)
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
