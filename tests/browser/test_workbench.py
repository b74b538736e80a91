"""The workbench in JupyterLab: two side by side and one under them, on one shared page."""

import xml.etree.ElementTree as ET

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

import rgc_lib as rgc
from rgc_lib import labs
from tests.labs import EXAMPLE_FLIPS, Reader, texts
from tools.jupyter import open_notebook, run_all, write_notebook

TINY, CLASSROOM = rgc.preset("tiny"), rgc.preset("classroom")
PANELS = ["Noise", "Gallery", "Map", "Errata", "Paste", "Yours", "Code", "Share"]
WINDOW = {"width": 2200, "height": 1000}
CELL = """import rgc_lib as rgc
from rgc_lib import labs
import ipywidgets
left, right = ipywidgets.Output(), ipywidgets.Output()
for side in (left, right):
    side.layout.width = "50%"
    with side:
        display(labs.Workbench())
display(ipywidgets.HBox([left, right]))
labs.Workbench(rgc.Scenario(rgc.preset("classroom"), 1_000_080, [5, 7, 9, 59, 69, 117, 155]))"""
ADD_ONE_TOO_LATE = """async () => {
    const [timeout, notebook] = [AbortSignal.timeout, jupyterapp.shell.currentWidget.content];
    AbortSignal.timeout = () => {
        const deadline = new AbortController();
        queueMicrotask(() => deadline.abort());
        return deadline.signal;
    };
    notebook.model.sharedModel.insertCell(0, {cell_type: "code", source: "labs.Workbench()"});
    notebook.activeCellIndex = 0;
    await jupyterapp.commands.execute("notebook:run-cell");
    return () => {
        AbortSignal.timeout = timeout;
        notebook.model.sharedModel.deleteCell(0);
    };
}"""
SHAPES = """svg => [...svg.querySelectorAll("g *")].map(shape => [
    shape.tagName,
    Object.fromEntries([...shape.attributes].map(({name, value}) => [name, value])
        .filter(([name]) => name !== "tabindex")),
    shape.textContent,
])"""
LAID_OUT = """svg =>
    Math.abs(svg.viewBox.baseVal.width - Math.min(svg.parentNode.clientWidth, 1100)) < 2"""
OVERFLOWING = """lab =>
    [lab.closest(".jp-OutputArea-output"), lab, ...lab.querySelectorAll(".widget-box")]
    .filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.innerText)"""


class Bench:
    def __init__(self, root):
        self.root, self.picture = root, root.locator("svg.rgc").last
        self.notices = root.locator(".rgc-complaint")

    def button(self, name):
        """By its text: a search by role would weigh each of the pictures' targets."""
        return self.root.locator(f"button:text-is('{name}'):visible")

    def press(self, *names):
        for name in names:
            self.button(name).first.click()

    def type(self, name, text):
        field = self.root.get_by_label(name, exact=True)
        field.fill(text)
        field.press("Enter")

    def box(self, name):
        """A text box, clicked first: a key press would not wait for its panel to be shown."""
        box = self.root.get_by_label(name, exact=True)
        box.click()
        return box

    def shows(self, words):
        expect(self.picture).to_contain_text(words)

    def says(self, words):
        expect(self.notices.filter(has_text=words)).to_have_count(1)

    def reset(self):
        self.press("0")
        self.shows("decoding …")
        self.press("Noise", "Reset")
        self.shows(", decoded")

    def room(self):
        """The width that its picture is laid out for, once that is the width that it has."""
        self.root.page.wait_for_function(LAID_OUT, arg=self.picture.element_handle())
        return self.picture.evaluate("svg => svg.viewBox.baseVal.width")


@pytest.fixture(scope="module")
def page(browser, server, folder):
    write_notebook(folder / "three.ipynb", CELL)
    with open_notebook(browser, server, "three.ipynb", **WINDOW) as page:
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        run_all(page)
        yield page


def borrowed(page, at):
    bench = Bench(page.locator(".rgc-lab").nth(at))
    bench.room()
    yield bench
    bench.reset()


@pytest.fixture
def bench(page):
    yield from borrowed(page, 0)


@pytest.fixture
def neighbour(page):
    yield from borrowed(page, 1)


@pytest.fixture
def complaint(page):
    """Chapter 6's, in a window that the test may resize."""
    yield from borrowed(page, 2)
    page.evaluate("jupyterapp.shell.expandLeft()")
    resize(page, **WINDOW)


def resize(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    page.wait_for_function(f"jupyterapp.shell.node.offsetWidth == {width}")


def test_a_click_changes_one_workbench_and_not_its_neighbour(bench, neighbour):
    left, right = bench, neighbour
    assert left.root.bounding_box()["y"] == right.root.bounding_box()["y"]
    left.root.locator("[data-key='bit:12']").hover()
    place = left.picture.bounding_box()
    left.root.locator("[data-key='bit:12']").click()
    left.shows("Step 4 went wrong first")
    right.root.locator("[data-key='bit:42']").click()
    right.shows("Sent 1042, decoded 1042")
    left.shows("Step 4 went wrong first")
    assert left.picture.bounding_box() == place
    left.press("Undo")
    left.shows("Sent 1042, decoded 1043")
    right.shows("Sent 1042, decoded 1042")


def test_the_keyboard_alone(page, bench):
    bench.root.get_by_label("flipped bits").focus()
    for key in ["Tab", "Home", "ArrowDown"]:  # from the case buttons down into the bits
        page.keyboard.press(key)
    position = int(page.evaluate("document.activeElement.dataset.key").removeprefix("bit:"))
    for key in [*["ArrowLeft"] * (position - 42), "Enter"]:
        page.keyboard.press(key)
    bench.shows("Sent 1042, decoded 1042")
    bench.root.get_by_role("slider", name="offset").focus()
    page.keyboard.press("ArrowRight")
    bench.shows("Sent 1043")
    bench.button("Noise").focus()
    for key in ["Tab", "Tab", "Enter"]:
        page.keyboard.press(key)
    expect(bench.button("Map")).to_have_attribute("aria-pressed", "true")
    bench.button("New noise for the map").focus()
    for key in ["Tab", "Home", "ArrowRight", "ArrowRight", "Space"]:
        page.keyboard.press(key)
    bench.shows("Sent 1019, decoded 1019")


def test_pasting_a_word_and_then_markup(page, bench):
    word = rgc.Scenario(TINY, 2000, [5]).received
    bench.press("Paste")
    field = bench.box("paste here")
    page.evaluate("text => navigator.clipboard.writeText(text)", repr(word))
    field.press("Control+v")
    bench.press("Open")
    bench.shows("Sent ?, decoded 2000")
    field.fill('{"format": 1, "<img src=x>": 1}')
    bench.press("Open")
    bench.says("unknown field '<img src=x>'")
    expect(bench.root.locator("img")).to_have_count(0)
    bench.shows("Sent ?, decoded 2000")


def test_a_gallery_entry_and_a_cell_of_the_map(bench):
    bench.press("classroom", "Gallery", "A miscorrection")
    bench.shows("Reed–Solomon miscorrected")
    bench.press("tiny", "Map")
    bench.shows("Sent 3071")
    bench.root.locator("[aria-label='j = 3000, p = 0: middle case, exact']").click()
    bench.shows("Sent 3000, decoded 3000")
    framed = bench.root.locator("[aria-current]")
    expect(framed).to_have_attribute("aria-label", "j = 3000, p = 0: middle case, exact")
    bench.press("+")
    expect(framed).to_have_count(0)


def test_save_in_one_and_load_in_the_other(bench, neighbour, folder):
    left, right = bench, neighbour
    left.type("value j", "77")
    left.press("Share", "Save")
    left.says("Saved")
    left.press("+", "Save")
    left.says("scenario.json exists")
    assert rgc.Scenario.load(folder / "scenario.json") == rgc.Scenario(TINY, 77, EXAMPLE_FLIPS)
    left.press("Replace it")
    left.says("Saved")
    right.press("Share", "Load")
    right.shows("Sent 78,")


def test_upload_twice_after_a_huge_file_and_then_a_newer_one(page, bench):
    good = rgc.Scenario(CLASSROOM, 123_456).to_json()
    bench.press("Share")

    def upload(text):
        with page.expect_file_chooser() as chooser:
            bench.press("Upload")
        data = text.encode("utf-16")
        chooser.value.set_files({"name": "<b>.json", "mimeType": "text/plain", "buffer": data})

    upload(" " * 5_500_000)
    bench.says("<b>.json has 11.0 MB")
    for _ in range(2):
        upload(good)
        bench.says("Loaded <b>.json")
        bench.press("+")
        bench.shows("Sent 123457")
    upload(good.replace('"format": 1', '"format": 2'))
    bench.says("Update the course")
    bench.shows("Sent 123457")


def test_load_takes_a_paste_after_one_that_was_too_long(page, bench):
    bench.press("Share")
    box = bench.box("scenario")
    page.evaluate("navigator.clipboard.writeText('0'.repeat(11e6))")
    box.press("Control+v")
    bench.says("was not pasted")
    page.evaluate("text => navigator.clipboard.writeText(text)", rgc.Scenario(TINY, 77).to_json())
    box.press("Control+a")
    box.press("Control+v")
    bench.press("Load")
    bench.shows("Sent 77,")


def test_undo_keeps_two_drags_apart(page, bench):
    readout, levels = bench.root.locator(".widget-readout:visible"), []
    bench.press("+")
    for _ in range(2):
        levels.append(readout.inner_text())
        handle = bench.root.get_by_role("slider", name="noise p")
        handle.hover()
        place = handle.bounding_box()
        page.mouse.down()
        page.mouse.move(place["x"] + 60, place["y"], steps=5)
        page.mouse.up()
        expect(readout).not_to_have_text(levels[-1])
        bench.press("Share", "Noise")  # this waits behind any frames that are still queued
    for level in reversed(levels):
        bench.press("Undo")
        expect(readout).to_have_text(level)
    bench.shows("Sent 1043")
    bench.press("Undo")
    bench.shows("Sent 1042")


def test_copy_and_download(page, bench):
    bench.press("Share", "text")
    bench.says("Copied")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert rgc.Scenario.from_json(copied) == rgc.Scenario(TINY, 1042, EXAMPLE_FLIPS)
    files = {}
    for kind in ("JSON", "SVG", "PNG"):
        with page.expect_download() as download:
            bench.press(kind)
        assert download.value.suggested_filename == f"scenario.{kind.lower()}"
        files[kind] = download.value.path()
    assert files["JSON"].read_text() == copied
    assert "Sent 1042, decoded 1043" in texts(files["SVG"].read_text(encoding="utf-8"))
    pixels = np.array(Image.open(files["PNG"]).convert("RGBA"))
    assert (pixels.shape[1], pixels[..., 3].min()) == (1440, 255)
    assert (pixels[..., :3] == (0x00, 0x72, 0xB2)).all(axis=2).sum() > 1000  # the new bits' blue


def test_a_link_copied_in_one_opens_in_the_other(page, bench, neighbour):
    bench.type("value j", "77")
    bench.press("Share")
    bench.type("site", "https://example.org/course/index.html")
    bench.press("link")
    bench.says("Copied")
    link = page.evaluate("navigator.clipboard.readText()")
    assert link == rgc.Scenario(TINY, 77, EXAMPLE_FLIPS).to_link("https://example.org/course/")
    neighbour.press("Paste")
    neighbour.box("paste here").press("Control+v")
    neighbour.press("Open")
    neighbour.shows("Sent 77,")


def test_it_works_when_its_scripts_load_too_late_for_anywidget(page):
    with page.expect_event("pageerror", lambda error: "Failed to initialize" in error.message):
        remove = page.evaluate_handle(ADD_ONE_TOO_LATE)
    try:
        expect(page.locator(".rgc-lab")).to_have_count(4)
        bench = Bench(page.locator(".rgc-lab").first)
        bench.room()
        bench.picture.locator("[data-key='bit:42']").click()
        bench.shows("Sent 1042, decoded 1042")
        bench.press("Share")
        with page.expect_download():
            bench.press("JSON")
        bench.says("downloads")
    finally:
        remove.evaluate("remove => remove()")
        expect(page.locator(".rgc-lab")).to_have_count(3)


def test_a_patched_picture_is_the_one_that_the_kernel_drew(bench):
    twin = Reader(labs.Workbench())
    twin.lab.canvas._handle_custom_msg({"room": {"width": bench.room()}}, [])
    moves = [("end", twin.press), ("large", twin.choose), ("2", twin.choose), ("Reset", twin.press)]
    for name, move in moves:
        bench.press(name)
        move(name)
        expect(bench.picture).to_have_attribute("aria-label", twin.lab.picture.description)
        assert bench.picture.evaluate(SHAPES) == [
            [shape.tag.partition("}")[2], shape.attrib, "".join(shape.itertext())]
            for shape in ET.fromstring(twin.lab.canvas.svg).findall("{*}g//*")
        ]


def test_a_sliders_number_does_not_invite_typing(bench):
    """ipywidgets makes it editable, and then ignores what is typed."""
    expect(bench.root.locator(".widget-readout:visible")).to_have_js_property(
        "isContentEditable", False
    )


def test_a_value_above_two_to_the_53(bench):
    bench.press("large")
    bench.type("value j", "9007199254740993")
    bench.press("+", "+")
    expect(bench.root.get_by_label("value j")).to_have_value("9007199254740995")
    bench.shows("Sent …9254740995, decoded …9254740995")
    bench.press("tiny")  # the slider's range shrinks under its value
    bench.shows("Sent 3071,")
    bench.press("−")
    bench.shows("Sent 3070,")


@pytest.mark.parametrize("name", ["tiny", "large"])
def test_a_fast_drag_ends_on_the_right_picture(page, bench, name):
    code = rgc.preset(name)
    start = code.block_start(code.locate(1042)[0])
    bench.press(name, "start")
    bench.shows(f"Sent {start},")
    handle = bench.root.get_by_role("slider", name="offset")
    expect(handle).to_have_attribute("aria-valuenow", "0.0")
    track = bench.root.locator(".noUi-base").first.bounding_box()
    handle.hover()
    page.mouse.down()
    for share in (1, 0.1, 0.9, 0.3):
        page.mouse.move(track["x"] + share * track["width"], track["y"], steps=25)
    page.mouse.up()
    offset = round(float(handle.get_attribute("aria-valuenow")))
    assert offset == pytest.approx(0.3 * float(handle.get_attribute("aria-valuemax")), rel=0.15)
    bench.shows(f"Sent {start + offset},")
    bench.press("+")  # this waits behind any frames of the drag that are still queued
    bench.shows(f"Sent {start + offset + 1},")
    bench.press("Undo", "Undo")
    bench.shows(f"Sent {start},")


@pytest.mark.parametrize("theme", ["JupyterLab Dark", "JupyterLab Light"])
def test_axe_finds_no_serious_fault(page, bench, theme):
    page.evaluate("theme => jupyterapp.commands.execute('apputils:change-theme', {theme})", theme)
    expect(page.locator("body")).to_have_attribute("data-jp-theme-name", theme)
    page.wait_for_selector("#jupyterlab-splash", state="detached")
    bench.press("large", "More")
    bench.root.evaluate("lab => lab.id = 'examined'")
    page.evaluate(Axe().axe_script)
    loaded = Axe(axe_script="null")  # or each run would load it again
    for panel in PANELS:
        bench.press(panel)
        expect(bench.button(panel)).to_have_attribute("aria-pressed", "true")
        bench.type("value j", f"no {panel}")
        bench.says(f"no {panel}")
        # Only the panel differs from one to the next.
        part = "#examined" if panel == PANELS[0] else "#examined .rgc-panels"
        found = loaded.run(page, context=part, options={"resultTypes": ["violations"]}).response
        assert found["passes"]
        assert [
            (v["id"], v["nodes"][0]["html"])
            for v in found["violations"]
            if v["impact"] in ("serious", "critical")
        ] == []
    bench.press("Less")


def test_no_panel_needs_sideways_scrolling(page, complaint):
    complaint.shows("Sent 1000080, decoded 999491")
    complaint.press("More")
    for width in (1280, 800, 390):
        if width == 390:
            page.evaluate("jupyterapp.shell.collapseLeft()")
        resize(page, width, 900)
        complaint.room()
        for panel in PANELS:
            complaint.press(panel)
            expect(complaint.button(panel)).to_have_attribute("aria-pressed", "true")
            assert complaint.root.evaluate(OVERFLOWING) == []
    complaint.press("Less")


def test_the_controls_and_all_five_steps_fit_a_window_of_1280_by_720(page, complaint):
    def foot(words):
        box = complaint.picture.locator("text", has_text=words).first.bounding_box()
        return box["y"] + box["height"] - complaint.root.bounding_box()["y"]

    resize(page, 1280, 720)
    for file_browser in ("expandLeft", "collapseLeft"):
        page.evaluate(f"jupyterapp.shell.{file_browser}()")
        page.wait_for_function(
            "open => (document.querySelector('.jp-Notebook').clientWidth < 1000) === open",
            arg=file_browser == "expandLeft",
        )
        complaint.room()
        in_view = page.locator(".jp-WindowedPanel-outer").bounding_box()["height"]
        for name, value in (("classroom", "1000080"), ("large", "5000"), ("tiny", "1042")):
            complaint.press(name)
            complaint.type("value j", value)
            complaint.shows(f"Sent {value},")
            assert foot("5 Count the steps") < foot(", distance") <= in_view
        complaint.type("flipped bits", " ".join(map(str, EXAMPLE_FLIPS)))
        complaint.shows("decoded 1043")
        assert foot("truth.") <= in_view  # the sentence's last word, wherever its lines break
