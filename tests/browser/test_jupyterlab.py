"""The labs as a reader meets them: in JupyterLab, with a mouse and a keyboard.

Most share one page, since test_notebooks.py runs the chapters around them.
"""

import nbconvert
import nbformat
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

import rgc_lib as rgc
from tools.jupyter import offline, open_notebook, run_all, run_cell, scroll_to, write_notebook
from tools.refresh import METADATA, read

CELLS = [
    "from rgc_lib import labs",
    "labs.Decoder(1042, [1, 16, 19, 42, 57, 58, 63, 65])",
    "labs.Decoder(1067, [18, 37, 69])",
    "labs.Rate()",
    "labs.Sweep()",
    "labs.Designer()",
]


@pytest.fixture(scope="module")
def page(browser, server, folder):
    cells = list(map(nbformat.v4.new_code_cell, CELLS))
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), folder / "labs.ipynb")
    with open_notebook(browser, server, "labs.ipynb") as page:
        run_all(page)
        yield page


@pytest.fixture
def lab(page):
    """Chapter 5's first lab, freshly run."""
    old = scroll_to(page, "labs.Decoder(1042").locator(".rgc-lab")
    old.evaluate("lab => lab.classList.replace('rgc-lab', 'stale')")
    run_cell(page, "labs.Decoder(1042")
    cell = scroll_to(page, "labs.Decoder(1042")
    expect(cell.locator(".rgc-lab svg")).to_contain_text("Sent 1042, decoded 1043")
    return cell


def test_a_still_shows_until_the_lab_is_live_and_a_dead_lab_says_so(browser, server):
    with open_notebook(browser, server, "00_start_here.ipynb") as page:
        cell = scroll_to(page, "labs.FourCodes")
        expect(cell.locator("img")).to_be_visible()
        run_all(page)
        cell = scroll_to(page, "labs.FourCodes")
        expect(cell.locator("svg.rgc")).to_contain_text("Encoding 1023")
        expect(cell.locator("img:visible")).to_have_count(0)
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel().then(() => 0)")
        dead = cell.locator(".rgc-lab.jupyter-widgets-disconnected")
        notice = dead.evaluate("lab => getComputedStyle(lab, '::before').content")
        assert "kernel has stopped" in notice
        expect(cell.locator("img:visible")).to_have_count(0)


LAB_AND_PICTURE = """import rgc_lib as rgc
from rgc_lib import labs, views
display(labs.Decoder(1042, [1, 16, 19, 42, 57, 58, 63, 65]))
views.draw_rate(rgc.preset("tiny"))"""


def test_a_returning_reader_sees_pictures_and_no_error(browser, server, folder):
    write_notebook(folder / "mine.ipynb", LAB_AND_PICTURE)
    with open_notebook(browser, server, "mine.ipynb") as page:
        run_all(page)
        page.locator("[data-key='bit:42']").click()
        page.wait_for_selector("img[alt*='The estimate is exact']", state="attached")
        page.evaluate("jupyterapp.commands.execute('docmanager:save').then(() => null)")
        page.reload()  # with the kernel alive
        expect(page.locator(".rgc-lab svg.rgc")).to_contain_text("Sent 1042, decoded 1042")
        expect(page.locator(".jp-OutputArea img:visible")).to_have_count(0)

    with open_notebook(browser, server, "mine.ipynb") as page:  # trusted, in a new kernel
        error = page.get_by_text("model not found")
        error.wait_for(state="attached")
        expect(error).to_be_hidden()
        expect(page.get_by_alt_text("Run All Cells")).to_be_visible()
        expect(page.get_by_alt_text("The estimate is exact")).to_be_visible()
        expect(page.locator("svg.rgc:visible")).to_have_count(1)

    notebook = read(folder / "mine.ipynb")
    notebook.cells[0].source += "\n"  # which breaks the signature, as another computer would
    nbformat.write(notebook, folder / "untrusted.ipynb")
    with open_notebook(browser, server, "untrusted.ipynb") as page:
        expect(page.locator(".jp-RenderedImage img:visible")).to_have_count(2)
        assert page.locator(".jp-OutputArea").inner_text().strip() == "[1]:"


@pytest.mark.parametrize("with_widget_state", [False, True])  # nbconvert --execute stores it
def test_an_html_export_shows_each_picture_once_offline(browser, tmp_path, with_widget_state):
    write_notebook(tmp_path / "mine.ipynb", LAB_AND_PICTURE)
    client = NotebookClient(read(tmp_path / "mine.ipynb"), store_widget_state=with_widget_state)
    html, _ = nbconvert.HTMLExporter().from_notebook_node(client.execute())
    (tmp_path / "mine.html").write_text(html, encoding="utf-8")
    with offline(browser, 1280, 900) as page:
        page.goto((tmp_path / "mine.html").as_uri())
        page.wait_for_selector(".rgc-stand-in", state="attached")
        expect(page.locator("img:visible")).to_have_count(2)


def test_a_click_on_a_bit_changes_the_decoding(page, lab):
    picture = lab.locator("svg.rgc")
    height = picture.bounding_box()["height"]
    lab.locator("[data-key='bit:42']").click()
    expect(picture).to_contain_text("Sent 1042, decoded 1042")
    lab.locator("[data-key='bit:12']").click()
    expect(picture).to_contain_text("Step 4 went wrong first")
    assert picture.bounding_box()["height"] == height
    other = scroll_to(page, "labs.Decoder(1067").locator("svg.rgc")
    expect(other).to_contain_text("Sent 1067, decoded 1067")


def test_the_keyboard_reaches_the_bits_and_the_sliders(page, lab):
    keyboard, picture = page.keyboard, lab.locator("svg.rgc")
    lab.get_by_role("button", name="end", exact=True).focus()
    for key in ["Tab", "End", *["ArrowLeft"] * 32, "Enter"]:  # from bit 74 to bit 42
        keyboard.press(key)
    expect(picture).to_contain_text("Sent 1042, decoded 1042")
    keyboard.press("Space")  # the focus has survived the redraw
    expect(picture).to_contain_text("Sent 1042, decoded 1043")
    lab.get_by_role("slider").first.focus()
    keyboard.press("ArrowRight")
    expect(picture).to_contain_text("Sent 1043")


def test_typing_a_value_and_a_bad_one(lab):
    field, picture = lab.get_by_role("textbox").last, lab.locator("svg.rgc")
    field.fill("2^11")
    field.press("Enter")
    expect(picture).to_contain_text("Sent 2048")
    field.fill("<b>1,5</b>")
    field.press("Enter")
    expect(lab.locator(".rgc-complaint")).to_contain_text("'<b>1,5</b>' is not a whole number")
    expect(picture).to_contain_text("Sent 2048")


def test_a_far_jump_lands_where_it_was_aimed(lab):
    """The slider's range moves with the value. The step after the jump shows that it stayed."""
    field, picture = lab.get_by_role("textbox").last, lab.locator("svg.rgc")
    for value in (2900, 5, 3000, 100, 2000, 0):
        field.fill(str(value))
        field.press("Enter")
        expect(lab.get_by_role("slider").first).to_have_attribute("aria-valuenow", f"{value}.0")
        lab.get_by_role("button", name="+", exact=True).click()
        expect(picture).to_contain_text(f"Sent {value + 1},")


def test_loading_a_preset_moves_every_slider(page):
    cell = scroll_to(page, "labs.Rate")
    for name, length in [("large", 3393), ("tiny", 75), ("classroom", 178), ("large", 3393)]:
        cell.get_by_role("button", name=name).click()
        expect(cell.locator("svg.rgc")).to_contain_text(f"d = {length:,} bits")
    cell.get_by_role("button", name="−", exact=True).first.click()
    expect(cell.locator("svg.rgc")).to_contain_text("d = 3,380 bits")


def test_a_designed_code_opens_in_the_workbench(page):
    cell = scroll_to(page, "labs.Designer")
    cell.get_by_label("goal").select_option("within 1,000 bits")
    expect(cell.locator("svg.rgc").first).to_contain_text(
        f"d = {rgc.design(0.05, 0.001, max_length=1000).length} bits"
    )
    cell.get_by_role("button", name="Open in the workbench").click()
    cell.get_by_role("button", name="More", exact=True).click()
    cell.get_by_role("button", name="paper and soft").click()
    expect(cell.locator("svg.rgc").last).to_contain_text("The soft decoder: decoded")


def test_play_sweeps_the_crossover(page):
    """It comes last, since it leaves the lab playing."""
    cell = scroll_to(page, "labs.Sweep")
    expect(cell.locator("svg.rgc")).to_contain_text("Block 21 holds")
    cell.locator(".widget-play button").first.click()
    expect(cell.locator("svg.rgc")).to_contain_text("Block 22 holds")
