"""Long work and the freeing of widgets, in a real JupyterLab."""

import nbformat
from playwright.sync_api import expect

from tools.jupyter import open_notebook, run_all, run_cell
from tools.refresh import METADATA

# Its decoder is slow only while `waiting` holds something, so that the test decides when work ends.
FIRST = """import time
import rgc_lib as rgc
from ipywidgets.widgets.widget import _instances as live
from rgc_lib import labs

class Slow(rgc.BinaryCode):
    def decode(self, word):
        time.sleep(0.05 * len(waiting))
        return 0

waiting = []
lab = labs.FourCodes(codes={"Slow": Slow(12)})
first = globals().get("first", lab)
lab"""


def test_a_lab_shows_its_progress_gives_way_and_is_freed(browser, server, folder):
    sources = [FIRST, "waiting[:] = [] if waiting else [1]", "print(len(live), 'live')", "# again"]
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), folder / "long.ipynb")
    with open_notebook(browser, server, "long.ipynb", height=1600) as page:
        run_all(page)
        lab, live = page.locator(".rgc-lab"), page.locator(".jp-OutputArea pre", has_text="live")
        sign, sheet = lab.locator(".rgc-progress"), lab.locator(".rgc-sheet")
        expect(sheet).to_have_attribute("aria-busy", "false")
        height, count = lab.bounding_box()["height"], live.inner_text()

        lab.get_by_role("button", name="New noise").click()
        expect(sign).to_contain_text("Slow: ")
        expect(sign).to_be_visible()
        assert lab.bounding_box()["height"] == height
        lab.get_by_role("button", name="+").click()
        expect(sheet).to_contain_text("Encoding 1024")
        expect(sheet).to_contain_text("Slow …")
        run_cell(page, "waiting[:]")
        expect(sign).to_be_hidden()
        expect(sheet).to_contain_text("Slow 0.")

        run_cell(page, "class Slow")
        expect(sheet).to_contain_text("Encoding 1023")
        run_cell(page, "len(live)")
        expect(live).to_have_text(count)

        cell = "jupyterapp.shell.currentWidget.content.widgets[3].model.sharedModel"
        page.evaluate(f"{cell}.setSource('first  # again')")
        run_cell(page, "# again")
        lab.nth(1).get_by_role("button", name="+").click()
        expect(sheet.nth(1)).to_contain_text("Encoding 1025")
