"""rgc present on a projector of 1,280 × 720, with no network."""

import re
import time

import nbformat
import pytest
from playwright.sync_api import expect

from tools.jupyter import presentation
from tools.refresh import METADATA, ROOT, read

MEASURE = """() => {
    const shown = [...document.querySelectorAll("#stage .block")].filter(b => b.offsetHeight);
    const boxes = shown.map(block => block.getBoundingClientRect());
    const size = block => parseFloat(getComputedStyle(block).fontSize) * (block.style.zoom || 1);
    const pictures = shown.flatMap(block => [...block.querySelectorAll("svg.rgc")]);
    return {
        text: shown.map(block => block.innerText).join("\\n"),
        blocks: shown.length,
        bottom: Math.max(...boxes.map(box => box.bottom)) - 21,  // the gap under a block
        sideways: stage.scrollWidth - stage.clientWidth,
        type: Math.min(...shown.map(size)),
        picture: Math.min(1280, ...pictures.map(each => each.getBoundingClientRect().width)),
    };
}"""


def screens(page):
    """Go through all of it as a remote would, and measure each screen with its answers open."""
    page.evaluate("location.hash = '#1'")
    expect(page.locator("#place")).to_contain_text("1 /")
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    found, count = [], int(page.locator("#place").text_content().split("/")[1])
    for number in range(1, count + 1):
        assert page.locator("#place").text_content() == f"{number} / {count}"
        found.append(page.evaluate(MEASURE))
        page.keyboard.press("PageDown")
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = false)")
    return found


def go(page, section):
    page.locator("#sections").select_option(label=section)


@pytest.fixture(scope="module")
def lecture(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lecture")
    with presentation(browser, folder, folder) as (page, failed):
        yield page
        assert failed == []


def test_every_screen_of_the_lecture_fits_in_large_type(lecture):
    found = screens(lecture)
    assert lecture.evaluate("Boolean(document.fullscreenElement)")
    assert sum(s["blocks"] for s in found) == lecture.locator(".block:not(.code)").count()
    for screen in found:
        assert screen["bottom"] <= 690, screen
        assert (screen["sideways"], screen["type"] >= 24, screen["picture"] >= 920) == (0, 1, 1)
        assert not re.search(r"\$|\\|import |labs\.|Traceback|to go$", screen["text"], re.M)
    source = "".join(cell.source for cell in read(ROOT / "notebooks" / "lecture.ipynb").cells)
    assert lecture.locator(".rgc-lab svg.rgc").count() == source.count("labs.")
    assert lecture.locator("mjx-merror").count() == 0


def test_a_lab_is_live_and_keeps_its_state_and_the_keyboard(lecture):
    go(lecture, "Break it")
    lecture.keyboard.press("ArrowRight")
    picture, place = lecture.locator("svg.rgc:visible"), lecture.locator("#place").text_content()
    picture.locator("[data-key='bit:0']").click()
    lecture.keyboard.press("ArrowRight")  # to the next bit, and not the next screen
    lecture.keyboard.press("Space")
    expect(picture).to_contain_text("Sent 1042, no answer")
    lecture.get_by_role("slider").first.focus()
    lecture.keyboard.press("PageDown")  # to the next screen, and not along the slider
    expect(lecture.locator("#place")).not_to_have_text(place)
    lecture.keyboard.press("ArrowLeft")
    expect(picture).to_contain_text("Sent 1042, no answer")


def test_a_slider_follows_the_mouse_on_a_larger_screen(lecture):
    lecture.evaluate("document.fullscreenElement && document.exitFullscreen()")
    lecture.set_viewport_size({"width": 1920, "height": 1080})
    go(lecture, "Four codes, one noise level")
    lecture.wait_for_function("document.body.getBoundingClientRect().width == 1920")
    track = lecture.locator(".noUi-base:visible").last
    track.click(position={"x": track.bounding_box()["width"] * 20 / 26, "y": 1})
    expect(lecture.locator("svg.rgc:visible")).to_contain_text("with p = 0.2")
    lecture.set_viewport_size({"width": 1280, "height": 720})


def test_an_answer_waits_for_a_key_and_so_does_the_code(lecture):
    go(lecture, "2. Two old tools")
    answer, code = lecture.get_by_text("is the number of times that 2"), lecture.locator(".code")
    expect(answer).to_be_hidden()
    lecture.keyboard.press("Space")
    expect(answer).to_be_visible()
    lecture.keyboard.press("c")
    expect(code.filter(has_text="draw_table")).to_be_visible()
    lecture.keyboard.press("c")
    expect(code.filter(visible=True)).to_have_count(0)


def test_a_chapter_runs_on_from_screen_to_screen_even_if_its_labs_come_late(browser, tmp_path):
    def slowly(route):
        time.sleep(1)
        route.continue_()

    def delay_widgets(page):
        page.route("**/labextensions/anywidget/**", slowly)

    with presentation(browser, tmp_path, tmp_path, "5", before=delay_widgets) as (page, failed):
        found = screens(page)
        assert found[0]["text"].startswith("5. The three-case decoder")
        assert sum(s["blocks"] for s in found) == page.locator(".block:not(.code)").count()
        assert [s for s in found if s["bottom"] > 690 or "Not attempted" in s["text"]] == []
        assert failed == []


def test_a_lecturers_own_notebook_with_a_progress_line_a_tall_screen_and_a_fault(browser, tmp_path):
    sources = [
        "import os; print('<b>' + os.path.basename(os.getcwd()))",
        "print('working', end='', flush=True); print('\\rall done')",
        "print('a long listing\\n' * 35)",
        "1 / 0",
    ]
    cells = [*map(nbformat.v4.new_markdown_cell, ["# One", "text", "## Two"])]
    cells += map(nbformat.v4.new_code_cell, sources)
    (path := tmp_path / "my talks" / "talk.ipynb").parent.mkdir()
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), path)
    before = path.read_bytes()
    with presentation(browser, tmp_path, tmp_path, "my talks/talk.ipynb") as (page, _):
        go(page, "Two")
        page.reload()
        page.wait_for_selector("body.ready")
        assert page.evaluate(MEASURE)["text"].split() == ["Two", "<b>my", "talks", "all", "done"]
        page.keyboard.press("PageDown")
        assert page.evaluate(MEASURE)["bottom"] > 690
        page.keyboard.press("PageDown")  # scrolls
        assert page.evaluate(MEASURE)["bottom"] <= 690
        page.keyboard.press("PageDown")
        assert "ZeroDivisionError" in page.evaluate(MEASURE)["text"]
    assert path.read_bytes() == before
