"""rgc present on projectors of 1,280 × 720 and 1,024 × 768, and on paper, with no network."""

import re
import time
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

from tools.jupyter import presentation, until
from tools.refresh import METADATA, ROOT, read

WALK = Path(__file__).with_name("walk_slides.js").read_text(encoding="utf-8")
WIDE, SQUARE = (1280, 720), (1024, 768)
LEAST, MEDIAN = 0.022, 0.027  # of the screen's height


def leave_full_screen(page):
    """Ask the window, since it and its page enter and leave full screen some frames apart."""
    devtools = page.context.new_cdp_session(page)

    def has_left():
        page.evaluate("void (document.fullscreenElement && document.exitFullscreen())")
        return devtools.send("Browser.getWindowForTarget")["bounds"]["windowState"] != "fullscreen"

    until(has_left, "the window to leave full screen")


def resize(page, width, height):
    leave_full_screen(page)
    page.set_viewport_size({"width": width, "height": height})
    page.wait_for_function(f"stage.offsetWidth == {720 * width // height}")


def walk(page, size):
    """Every screen, as the remote leaves it."""
    resize(page, *size)
    screens = page.evaluate(WALK)
    count = int(place(page).split("/")[1])
    assert {screen["place"] for screen in screens} == {f"{n + 1} / {count}" for n in range(count)}
    assert (place(page), page.locator("#stage details[open]").count()) == (f"1 / {count}", 0)
    return screens


def place(page):
    return page.locator("#place").text_content()


def go(page, section):
    page.locator("#sections").select_option(label=section)


def press(page, key, times=1):
    for _ in range(times):
        page.keyboard.press(key)


def shown(page):
    return " ".join(page.locator("#stage").inner_text().split())


def faults(screens, height):
    found = []
    for screen in screens:
        body = [kind for kind in screen["kinds"] if kind not in ("h1", "h2", "h3")]
        is_workbench = screen["lab"] == "workbench"
        # The workbench, or a picture too tall to fit at that size with two lines of prose.
        is_tall = is_workbench or (not screen["lab"] and screen["units"] > 430)
        checks = {
            "overflow": screen["overflow"] > 0,
            "small prose": screen["prose"] < LEAST * height,
            "scrolling": screen["scrolls"] and not is_workbench,
            "small print": screen["least"] < (11 if is_tall else LEAST * height),
            "small target": screen["target"] < (5 if is_workbench else 8),
            "stray": screen["kinds"] in (["p"], ["ol"], ["ul"]) or body in ([], ["output"]),
            "fold without its question": "details" in body and not {"p", "ol", "div"} & {*body},
            "question without its lab": "Predict:" in screen["text"] and not screen["lab"],
            "two questions at once": screen["lab"] and body.count("details") > 1,
            "raw text": re.search(r"\$|\\[a-z]{2}|Traceback|Not attempted|to go$", screen["text"]),
        }
        found += [(name, screen) for name, failed in checks.items() if failed]
    return found


def left_out(page, screens):
    """The text of what no screen showed. Over a tall lab, a heading may be left to the bar."""
    blocks = page.locator("#stage .block").evaluate_all(
        "all => all.map(b => b.matches('.on-request, h2, h3') ? '' : b.textContent || '?')"
    )
    seen = {index for screen in screens for index in screen["blocks"]}
    return {text for index, text in enumerate(blocks) if text and index not in seen}


@pytest.fixture(scope="module")
def lecture(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lecture")
    with presentation(browser, folder, folder) as (page, failed):
        yield page
        assert failed == []


def test_the_remote_reveals_the_decoders_steps_and_takes_them_back(lecture):
    go(lecture, "4. The decoder")
    press(lecture, "PageDown")
    lecture.wait_for_function("document.fullscreenElement")
    picture, screen = lecture.locator("svg.rgc:visible"), place(lecture)
    step, opening = lecture.locator(".rgc-reveal:visible .mod-active"), picture.text_content()
    assert "1043" not in opening
    for number in "12345":
        press(lecture, "PageDown")
        expect(step).to_have_text(number)
    expect(picture).to_contain_text("1043")
    press(lecture, "PageDown")
    assert shown(lecture).count("Two minutes, in pairs") == 1
    press(lecture, "PageUp", 6)
    expect(picture).to_have_text(opening)
    assert place(lecture) == screen


def test_the_remote_plays_the_sweep_pauses_it_and_winds_it_back(lecture):
    go(lecture, "Walk, and number the steps")
    picture, screen = lecture.locator("svg.rgc:visible"), place(lecture)
    press(lecture, "PageDown")
    expect(picture).not_to_contain_text("j = 1042")
    press(lecture, "PageDown")
    expect(lecture.locator("input:visible")).to_have_value(re.compile(r"(?!1042)\d{4}"))
    press(lecture, "PageUp", 2)
    expect(picture).to_contain_text("j = 1042")
    expect(lecture.locator(".fa-pause")).to_have_count(0)
    assert place(lecture) == screen


def test_an_answer_waits_for_a_key_and_so_does_the_code(lecture):
    go(lecture, "2. Two old tools")
    answer, code = lecture.get_by_text("is the number of times that 2"), lecture.locator(".code")
    expect(answer).to_be_hidden()
    press(lecture, "Space")
    expect(answer).to_be_visible()
    press(lecture, "ArrowLeft")
    expect(answer).to_be_hidden()
    press(lecture, "c")
    expect(code.filter(has_text="draw_table")).to_be_visible()
    press(lecture, "c")
    expect(code.filter(visible=True)).to_have_count(0)


def test_it_prints_a_page_to_a_screen_with_the_answers_or_without(lecture):
    count = int(place(lecture).split("/")[1])
    pdf = lecture.pdf(prefer_css_page_size=True)
    assert len(re.findall(rb"/Type /Page\b", pdf)) == count
    pictures = lecture.locator("#stage .rgc-lab svg.rgc").count()
    lecture.evaluate("window.print = () => dispatchEvent(new Event('beforeprint')); null")
    for choice, answers in [("With answers", 1), ("Without answers", 0)]:
        lecture.locator("#print").select_option(label=choice)
        expect(lecture.locator("#paper section")).to_have_count(count)
        lecture.emulate_media(media="print")
        paper = lecture.locator("#paper")
        assert paper.locator(".rgc-lab svg.rgc:visible").count() >= pictures
        assert paper.inner_text().count("That breaks the first wish") == answers
        assert paper.locator("svg.rgc").filter(has_text="decoded 1043").count() == answers
        lecture.emulate_media(media="null")
        lecture.evaluate("dispatchEvent(new Event('afterprint'))")
        expect(lecture.locator("svg.rgc").filter(has_text="decoded 1043")).to_have_count(0)


@pytest.mark.parametrize("size", [WIDE, SQUARE], ids=["16:9", "4:3"])
def test_every_screen_of_the_lecture_fits_in_large_type(lecture, size):
    screens = walk(lecture, size)
    assert faults(screens, size[1]) == []
    assert [screen for screen in screens if screen["median"] < MEDIAN * size[1]] == []
    assert [s for s in screens if not s["lab"] and s["prose"] < MEDIAN * size[1]] == []
    assert [screen for screen in screens if "code" in screen["kinds"]] == []
    assert left_out(lecture, screens) == set()
    source = "".join(cell.source for cell in read(ROOT / "notebooks" / "lecture.ipynb").cells)
    assert lecture.locator(".rgc-lab svg.rgc").count() == source.count("labs.")
    assert lecture.locator("mjx-merror").count() == 0
    assert lecture.locator(".rgc-stand-in").count() == 0  # a lab makes no stills here


def test_a_lab_keeps_its_state_and_space_goes_on_after_a_click(lecture):
    go(lecture, "Break it")
    picture, screen = lecture.locator("svg.rgc:visible"), place(lecture)
    picture.locator("[data-key='bit:0']").click()
    press(lecture, "ArrowRight")  # to the next bit, and not the next screen
    press(lecture, "Space")
    expect(picture).to_contain_text("no answer")
    lecture.get_by_role("slider").first.focus()
    press(lecture, "PageDown")  # to the next screen, and not along the slider
    assert place(lecture) != screen
    go(lecture, "Break it")
    expect(picture).to_contain_text("no answer")
    for target in (lecture.get_by_role("button", name="No noise"), picture.locator("[data-key]")):
        go(lecture, "Break it")
        target.first.click()
        press(lecture, "Space")
        assert place(lecture) != screen


def test_a_slider_shows_its_handle_and_follows_the_mouse_on_a_larger_screen(lecture):
    resize(lecture, 1920, 1080)
    go(lecture, "Four codes, one noise level")
    handle = lecture.locator(".noUi-handle:visible").last
    ink = handle.evaluate("handle => getComputedStyle(handle).backgroundColor")
    assert max(map(int, re.findall(r"\d+", ink))) < 128, ink
    assert not ink.startswith("rgba")
    track = lecture.locator(".noUi-base:visible").last
    track.click(position={"x": track.bounding_box()["width"] * 20 / 26, "y": 1})
    expect(lecture.locator("svg.rgc:visible")).to_contain_text("p = 0.2")


def delay_widgets(page):
    def slowly(route):
        time.sleep(1)
        route.continue_()

    page.route("**/labextensions/anywidget/**/remoteEntry*", slowly)


@pytest.mark.parametrize("chapter", [*"012345678", "primer"])
def test_every_screen_of_a_chapter_fits_even_if_its_labs_come_late(browser, tmp_path, chapter):
    with presentation(browser, tmp_path, tmp_path, chapter, before=delay_widgets) as (page, failed):
        for size in (WIDE, SQUARE):
            screens = walk(page, size)
            assert faults(screens, size[1]) == []
            assert left_out(page, screens) <= {"Try this."}
            kinds = [screen["kinds"] for screen in screens]
            assert [each for each in kinds if "output" in each and "code" not in each] == []
        assert page.locator("[data-slide=skip] details").count() == 0
        assert failed == []


def write(path, cells):
    path.parent.mkdir(exist_ok=True)
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), path)


def test_a_lecturers_own_notebook_breaks_at_headings_and_fits(browser, tmp_path):
    columns = "|".join(f"column_{n}" for n in range(24))
    image = '<svg xmlns="http://www.w3.org/2000/svg" width="3000" height="900"/>'
    cells = [
        new_markdown_cell("# One\n[out](https://example.org) [page](a.ipynb) [on](#Formula)"),
        new_markdown_cell("## Two"),
        new_code_cell("import os; print('<b>' + os.path.basename(os.getcwd()))"),
        new_code_cell("print('working', end='', flush=True); print('\\rall done')"),
        new_code_cell("3 * 7"),
        new_markdown_cell("## Formula\n$$" + " + ".join(f"x_{{{n}}}" for n in range(50)) + "$$"),
        new_markdown_cell(f"## Table\n\n|{columns}|\n|{'-|' * 24}\n|{columns}|"),
        new_markdown_cell("## Image\n![wide](wide.svg)"),
        new_markdown_cell("## Word"),
        new_code_cell("print('01' * 300)"),
        new_markdown_cell("## Plot"),
        new_code_cell("import matplotlib.pyplot as plt\nplt.plot([1, 2]);"),
        new_markdown_cell("## Tall"),
        new_code_cell("print('a long listing\\n' * 40)"),
        new_code_cell("1 / 0"),
    ]
    write(path := tmp_path / "my talks" / "talk.ipynb", cells)
    path.with_name("wide.svg").write_text(image)
    before = path.read_bytes()
    with presentation(browser, tmp_path, tmp_path, "my talks/talk.ipynb") as (page, _):
        looks = "all => all.map(link => getComputedStyle(link).textDecorationLine)"
        assert page.locator("#stage a").evaluate_all(looks) == ["underline", "none", "underline"]
        assert page.locator("#stage a[href]").all_inner_texts() == ["out", "on"]
        page.get_by_role("link", name="on").click()
        expect(page.locator("h2:visible")).to_have_text("Formula")
        go(page, "Two")
        page.reload()
        page.wait_for_selector("body.ready")
        assert shown(page) == "Two <b>my talks all done 3 * 7 21"
        for size in (WIDE, SQUARE):
            *fitting, tall, fault = walk(page, size)
            titles = [screen["text"].split()[0] for screen in fitting]
            assert titles == ["One", "Two", "Formula", "Table", "Image", "Word", "Plot"]
            assert [screen for screen in fitting if screen["overflow"]] == []
            assert tall["overflow"] > 0
            assert "ZeroDivisionError" in fault["text"]
        assert page.locator("#stage img").evaluate_all("all => all.every(i => i.naturalWidth)")
        press(page, "End")
        press(page, "PageUp")
        assert page.evaluate("stage.scrollHeight - stage.scrollTop - stage.clientHeight") <= 1
        press(page, "PageUp")
        assert (page.evaluate("stage.scrollTop"), place(page)) == (0, tall["place"])
    assert path.read_bytes() == before


def test_jupyters_slide_types_are_honoured(browser, tmp_path):
    def cell(slide_type, source, new=new_markdown_cell):
        return new(source, metadata={"slideshow": {"slide_type": slide_type}})

    questions = "1. Why?\n2. How?\n\n<details><summary>Answers</summary>\n\n1. So.\n2. Thus.\n\n"
    cells = [
        cell("slide", "# One"),
        cell("-", "## Within"),
        cell("notes", "Say <b>hello</b>"),
        cell("skip", "x = 21; print('skipped')", new_code_cell),
        cell("fragment", "later"),
        new_markdown_cell("too"),
        cell("subslide", "print(x)", new_code_cell),
        cell("slide", questions + "</details>"),
    ]
    write(tmp_path / "talk.ipynb", cells)
    states = ["One Within", "One Within later too", "Within 21", "Why? Answer How? Answer"]
    states += ["Why? Answer So. How? Answer", "Why? Answer So. How? Answer Thus."]
    with presentation(browser, tmp_path, tmp_path, "talk.ipynb") as (page, _):
        for key, expected in [("PageDown", states), ("PageUp", states[::-1])]:
            for state in expected:
                assert shown(page) == state
                press(page, key)
        with page.expect_popup() as opened:
            press(page, "n")
        notes = opened.value
        expect(notes.locator("body")).to_contain_text("Say hello")
        assert shown(page) == states[0]
        press(notes, "PageDown", 2)
        assert shown(page) == states[2]
        expect(notes.locator("body")).not_to_contain_text("hello")
