"""Controls whose behaviour lies in the browser, where driving the widgets cannot see it."""

import pytest
from playwright.sync_api import expect

import rgc_lib as rgc
from tools.jupyter import open_notebook, run_all, scroll_to, write_notebook

SOURCE = """import rgc_lib as rgc
from rgc_lib import labs
display(labs.Sweep(), labs.Rate(), labs.Workbench())
labs.Sweep(code=rgc.preset("large"), value=10**40)"""


@pytest.fixture(scope="module")
def page(browser, server, folder):
    write_notebook(folder / "controls.ipynb", SOURCE)
    with open_notebook(browser, server, "controls.ipynb") as page:
        run_all(page)
        scroll_to(page, "labs.Sweep")
        yield page


def test_a_slider_steps_through_values_that_no_browser_can_hold(page):
    lab = page.locator(".rgc-lab").nth(3)
    expect(lab.locator("input")).to_have_value(str(10**40))
    lab.get_by_role("slider").press("ArrowRight")
    expect(lab.locator("input")).to_have_value(str(10**40 + 1))
    lab.locator("input").fill("10^50")
    lab.locator("input").press("Enter")
    lab.get_by_role("button", name="+", exact=True).click()
    expect(lab.locator("input")).to_have_value(str(10**50 + 1))
    expect(lab.locator("svg.rgc")).to_contain_text("j = …000001")


def test_sweep_stops_where_it_is_and_takes_a_number_while_it_plays(page):
    lab = page.locator(".rgc-lab").first
    picture, field, handle = lab.locator("svg.rgc"), lab.locator("input"), lab.get_by_role("slider")
    play, stop, _ = (lab.locator(".widget-play button").nth(at) for at in range(3))
    expect(picture).to_contain_text("j = 1042")
    play.click()
    expect(picture).to_contain_text("Block 22 holds")
    stop.click()
    expect(field).not_to_have_value("")
    stopped = int(field.input_value())
    assert stopped >= 1065
    lab.get_by_role("button", name="+", exact=True).click()
    expect(picture).to_contain_text(f"j = {stopped + 1} ")

    play.click()
    expect(field).to_have_value("")
    field.press_sequentially("2000", delay=300)  # slower than it plays
    field.press("Enter")
    expect(play.locator(".fa-play")).to_be_visible()
    expect(picture).to_contain_text("j = 2000 ")
    expect(handle).to_have_attribute("aria-valuenow", "2000.0")
    expect(field).to_have_value("2000")


def test_keys_and_dragging_follow_a_range_that_has_changed(page):
    sweep, rate, bench = (page.locator(".rgc-lab").nth(at) for at in range(3))
    rate.get_by_role("button", name="large").click()
    handle, field = rate.get_by_role("slider", name="outer k"), rate.locator("input").nth(1)
    expect(handle).to_have_attribute("aria-valuemax", "252.0")
    for key, k in [("End", 252), ("PageDown", 247), ("Home", 1), ("PageUp", 6)]:
        handle.press(key)
        expect(field).to_have_value(str(k))
    handle.drag_to(field)  # past the end of the track
    expect(field).to_have_value("252")

    handle, field = sweep.get_by_role("slider"), sweep.locator("input")
    field.fill("500")
    field.press("Enter")
    expect(handle).to_have_attribute("aria-valuemax", "575.0")
    for key, j in [("Home", 425), ("End", 575)]:
        handle.press(key)
        expect(field).to_have_value(str(j))

    code = rgc.preset("large")
    block = code.locate(1042)[0]
    start, last = code.block_start(block), code.block_start(block + 1) - 1
    bench.get_by_role("button", name="large").click()
    handle = bench.get_by_role("slider", name="offset")
    expect(handle).to_have_attribute("aria-valuemax", f"{last - start}.0")
    handle.press("End")
    expect(bench.get_by_label("value j")).to_have_value(str(last))
    bench.get_by_role("slider", name="noise p").press("End")
    expect(bench.locator(".widget-readout:visible").first).to_have_text("1")
