"""The live site, on a plain host under a sub-path, in a browser that can reach no other host.

Python takes many seconds to start there, so each test that starts it does all that it can.
"""

import json
import os
import re
import shutil
from contextlib import contextmanager
from html import unescape

import nbformat
import pytest
from playwright.sync_api import expect

import rgc_lib as rgc
from rgc_lib.course import contents
from tests.checkout import SECRET, require, scratch_checkout
from tools import registry
from tools.book.__main__ import build
from tools.firefox import find_firefox, firefox
from tools.jupyter import PATIENCE, run_cell, scroll_to, write_notebook
from tools.live.site import address
from tools.live.visiting import NOTEBOOK, hosting, visit, wait_until_run
from tools.refresh import NOTEBOOKS, ROOT, read

CHAPTER_5, PROJECT = "notebooks/05_three_case_decoder.ipynb", "notebooks/project.ipynb"
FIRST_LAB = "labs.Decoder(1042"
COUNTS = f"""{NOTEBOOK}.model.toJSON().cells
    .filter(cell => cell.cell_type === "code").map(cell => cell.execution_count)"""
OVERLAPPING_SAVES = f"""async () => {{
    const nap = time => new Promise(wake => setTimeout(wake, time));
    for (const gap of [1, 2, 4, 8]) {{
        await nap(600); // a file counts as changed if it is half a second newer
        {NOTEBOOK}.context.save();
        await nap(gap);
        {NOTEBOOK}.context.save();
    }}
    await nap(300);
}}"""
STUB = "def reflect(code, i):"
STAGE_1 = """from rgc_lib import project
def reflect(code, i):  # by me
    {body}
project.check(reflect)"""
SOLVED = STAGE_1.format(body="return [(i ^ i >> 1) >> b & 1 for b in range(code.base.dimension)]")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    require(shutil.which("npm"), "npm on PATH")
    folder = tmp_path_factory.mktemp("live")
    build(folder / "www" / "course", scratch_checkout(folder / "checkout"), live=True)
    return folder / "www" / "course"


@pytest.fixture(scope="module")
def host(site):
    with hosting(site.parent) as host:
        yield host


@pytest.fixture
def day(browser, host, tmp_path):
    """Opens one reader's browser, which keeps what it stored on the days before."""

    @contextmanager
    def opened(**options):
        asked = []
        host.sent.clear()
        host.missing.clear()
        with visit(browser.browser_type, tmp_path / "profile", **options) as context:
            context.on("request", lambda request: asked.append(request.url))
            yield context.pages[0]
        assert [url for url in asked if not url.startswith((host.address, "blob:", "data:"))] == []
        assert set(host.missing) <= {"/favicon.ico"}

    return opened


def status(page):
    return page.locator("#rgc-status")


def megabytes(host):
    return sum(size for _, size in host.sent) / 1e6


def wait_until_open(page, path):
    context = "window.jupyterapp?.shell.currentWidget?.context"
    page.wait_for_function(f"path => {context}?.isReady && {context}.path === path", arg=path)


def type_in(page, old, new):
    """Replace the text of the cell that holds `old`."""
    scroll_to(page, old).locator(".cm-content[data-language=python]").click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(new)


def wait_until_saved(page):
    """By the page itself: the reader presses nothing."""
    page.wait_for_function(f"!{NOTEBOOK}.context.model.dirty")


def test_a_student_reads_experiments_solves_a_stage_and_comes_back(day, host, site):
    with day() as page:
        page.goto(f"{host.address}course/index.html")
        page.locator("article").get_by_role("link", name="5. The three-case decoder").click()
        host.sent.clear()
        page.locator("figure").get_by_role("link", name="Run this chapter").first.click()
        expect(status(page)).to_contain_text("Python")
        lab = page.locator(".rgc-lab").first
        lab.locator("[data-key='bit:42']").wait_for()
        assert 20 < megabytes(host) < 45
        expect(lab).to_be_in_viewport(ratio=0.5)
        expect(lab).to_contain_text("Sent 1042, decoded 1043")
        lab.locator("[data-key='bit:42']").click()
        expect(lab).to_contain_text("Sent 1042, decoded 1042")
        wait_until_run(page)
        assert page.evaluate(COUNTS) == list(range(1, len(page.evaluate(COUNTS)) + 1))
        page.wait_for_selector("img[alt*='The estimate is exact']", state="attached")
        wait_until_saved(page)

        scroll_to(page, "project.ipynb#").locator("a[href*='project.ipynb']").first.click()
        wait_until_open(page, PROJECT)
        expect(page.get_by_role("heading", name="Stage 7: find_crossover")).to_be_in_viewport()
        type_in(page, STUB, STAGE_1.format(body="while True: pass"))
        run_cell(page, STUB)
        said = scroll_to(page, STUB).locator(".jp-OutputArea")
        expect(said).to_contain_text("was stopped", timeout=1000 * PATIENCE)
        type_in(page, STUB, SOLVED)
        run_cell(page, STUB)
        expect(said).to_contain_text("✓")
        wait_until_saved(page)
        page.reload()
        wait_until_open(page, PROJECT)
        expect(scroll_to(page, STUB)).to_contain_text("# by me")

    with day() as page:
        page.goto(f"{host.address}course/live/lab/index.html")  # as a bookmark would
        wait_until_open(page, PROJECT)
        expect(scroll_to(page, STUB)).to_contain_text(re.compile("# by me.*✓", re.S))
        page.get_by_role("button", name="Your work").click()
        with page.expect_download() as download:
            page.get_by_role("button", name="Download this notebook").click()
        assert SOLVED in [cell.source for cell in read(download.value.path()).cells]

        page.goto(f"{host.address}course/live/lab/index.html?open={CHAPTER_5}")
        wait_until_open(page, CHAPTER_5)
        picture = scroll_to(page, FIRST_LAB).get_by_alt_text("The estimate is exact")
        expect(picture.filter(visible=True)).to_have_count(1)
        expect(status(page)).to_contain_text("Your work is saved", timeout=1000 * PATIENCE)
        expect(picture.filter(visible=True)).to_have_count(1)
        expect(page.get_by_text("model not found").filter(visible=True)).to_have_count(0)
        assert megabytes(host) < 1

        (site.parent / "another").symlink_to(site)
        page.goto(f"{host.address}another/live/lab/index.html?open={PROJECT}")
        wait_until_open(page, PROJECT)
        expect(scroll_to(page, STUB)).to_contain_text("raise NotImplementedError")


def test_a_link_opens_its_case_on_a_tablet_and_a_damaged_one_says_so(day, host):
    code = rgc.preset("tiny")
    word = code.encode(2500)
    word[[3, 40]] ^= 1
    case = rgc.Scenario(code, 2500, received=word)
    link = case.to_link(f"{host.address}course/")
    tablet = {"viewport": {"width": 800, "height": 1100}, "has_touch": True, "is_mobile": True}
    with day(**tablet) as page:
        page.goto(link)
        wait_until_run(page)
        lab = page.locator(".rgc-lab")
        expect(lab).to_contain_text("Sent 2500")
        assert page.evaluate("document.documentElement.scrollWidth") <= 800
        page.evaluate(OVERLAPPING_SAVES)
        expect(page.locator(".jp-Dialog")).to_have_count(0)
        page.get_by_role("menuitem", name="Kernel").tap()
        page.get_by_role("menuitem", name="Restart Kernel…").tap()
        page.get_by_role("button", name="Cancel Kernel Restart").tap()
        lab.locator("button:text-is('Share')").tap()
        lab.get_by_title("Copy as link").tap()
        box = lab.locator("textarea:visible")
        expect(box).to_have_value(link)

        bit = lab.locator("[data-key^='bit:']").first
        assert bit.bounding_box()["width"] >= 22
        word[int(bit.get_attribute("data-key").removeprefix("bit:"))] ^= 1
        bit.tap()
        expect(box).not_to_have_value(link)
        assert rgc.Scenario.from_link(box.input_value()).received.tolist() == word.tolist()

        page.goto(link[:-9] + "<img/src=x>")
        expect(lab).to_contain_text("not your case", timeout=1000 * PATIENCE)
        expect(lab).to_contain_text("damaged")
        assert page.locator("img[src=x]").count() == 0


def test_a_new_edition_is_offered_and_the_readers_copy_is_kept(day, host, site):
    copy = shutil.copytree(site, site.parent / "revised", copy_function=os.link)
    opening = f"{host.address}revised/live/lab/index.html?open={PROJECT}"
    with day() as page:
        page.goto(opening)
        wait_until_open(page, PROJECT)
        expect(page.get_by_role("button", name="Get the new edition")).to_be_hidden()
        type_in(page, STUB, SOLVED)
        wait_until_saved(page)

    notebook = read(copy / "live" / "files" / PROJECT)
    notebook.cells[0].source += "\n\nA later thought."
    course = json.loads((copy / "live" / "course.json").read_text())
    course["editions"][PROJECT] = notebook.metadata.rgc_edition = "later"
    revised = {f"files/{PROJECT}": nbformat.writes(notebook), "course.json": json.dumps(course)}
    for name, text in revised.items():
        (copy / "live" / name).unlink()  # it is the first site's file too
        (copy / "live" / name).write_text(text)

    with day() as page:
        page.goto(opening)
        wait_until_open(page, PROJECT)
        expect(scroll_to(page, STUB)).to_contain_text("# by me")
        page.get_by_role("button", name="Get the new edition").click()
        expect(status(page)).to_contain_text("Yours is kept as notebooks/project (mine).ipynb")
        expect(scroll_to(page, "# The project")).to_contain_text("A later thought.")
        expect(page.get_by_role("button", name="Get the new edition")).to_be_hidden()
        page.goto(opening.replace(".ipynb", " (mine).ipynb"))
        wait_until_open(page, "notebooks/project (mine).ipynb")
        expect(scroll_to(page, STUB)).to_contain_text("# by me")


@pytest.mark.parametrize(
    ("removal", "words"),
    [
        ("delete window.WebAssembly", "has no WebAssembly"),
        ("indexedDB.open = () => { throw new DOMException('', 'SecurityError') }", "no storage"),
    ],
)
def test_a_browser_that_cannot_run_it_is_sent_to_the_book(day, host, removal, words):
    with day() as page:
        page.add_init_script(removal)
        page.goto(f"{host.address}course/{address(CHAPTER_5)}")
        expect(status(page)).to_contain_text(words)
        assert megabytes(host) < 1
        page.get_by_role("link", name="The book").click()
        expect(page.locator("article h1")).to_contain_text("The three-case decoder")


def test_each_chapter_and_each_lab_links_to_its_own_cell(site):
    for path in NOTEBOOKS:
        labs = [
            cell.id
            for cell in read(path).cells
            for output in cell.get("outputs", [])
            if output.get("data", {}).get("text/plain", "").startswith("<Lab")
        ]
        page = (site / "notebooks" / f"{path.stem}.html").read_text()
        links = re.findall(r'href="([^"]*)">Run this chapter', unescape(page))
        start = f"../live/lab/index.html?open=notebooks/{path.name}&run="
        assert links == [start + cell for cell in ["", *labs]]
    front = unescape((site / "index.html").read_text())
    assert '"live/lab/index.html?open=notebooks/00_start_here.ipynb&run=">Start the' in front


def test_it_ships_the_course_alone_and_a_licence_for_each_package(site):
    shipped = {path for path in (site / "live" / "files").rglob("*") if path.is_file()}
    names = {path.relative_to(site / "live" / "files").as_posix() for path in shipped}
    listed = {path.relative_to(ROOT).as_posix() for path in contents.files(ROOT)}
    assert names - listed == {"A case from a link.ipynb", "notebooks/42_a_later_chapter.ipynb"}
    assert not any(SECRET.encode() in path.read_bytes() for path in shipped)
    named = re.findall("<summary>(.*?)</summary>", (site / "live" / "licences.html").read_text())
    for wheel in registry.wheels("kernel"):
        assert " ".join(wheel.name.split("-")[:2]) in named
    for part in ("Pyodide", "Python", "jupyterlite_core", "@jupyterlab/notebook", "react"):
        assert any(name.split()[0] == part for name in named), part


def flip_a_bit(tab):
    says = "document.querySelector('.rgc-lab svg.rgc')?.textContent.includes"
    tab.wait_for(f"{says}('Sent 1042, decoded 1043')")
    sheet = "document.querySelector('.rgc-sheet')"  # its bits move when it learns its width
    drawn = f"{sheet}.querySelector('svg').viewBox.baseVal.width"
    tab.wait_for(f"Math.abs({drawn} - Math.min({sheet}.clientWidth, 1100)) < 2")
    tab.click(".rgc-lab [data-key='bit:42']")
    tab.wait_for(f"{says}('Sent 1042, decoded 1042')")


def test_firefox_runs_a_lab_on_the_site_and_in_jupyterlab(host, server, folder, tmp_path):
    require(find_firefox(), "Firefox on PATH")
    source = "from rgc_lib import labs\nlabs.Decoder(1042, [1, 16, 19, 42, 57, 58, 63, 65])"
    write_notebook(folder / "firefox.ipynb", source)
    notebook = "[...jupyterapp.shell.widgets('main')].find(widget => widget.context)"
    with firefox(tmp_path) as tab:
        tab.goto(f"{host.address}course/{address(CHAPTER_5, 'cell-07')}")
        tab.wait_for("document.getElementById('rgc-status').textContent.includes('to go')")
        flip_a_bit(tab)
        tab.wait_for("document.getElementById('rgc-status').textContent.includes('is saved')")
        tab.wait_for(f"!{notebook}.context.model.dirty")

        tab.goto("{}lab/workspaces/firefox/tree/firefox.ipynb?token={}".format(*server))
        tab.wait_for(f"window.jupyterapp && {notebook}?.sessionContext?.isReady")
        tab.wait_for("!document.getElementById('jupyterlab-splash')")
        tab.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        flip_a_bit(tab)
        tab.evaluate(f"{notebook}.sessionContext.shutdown()")
