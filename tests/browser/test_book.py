"""The book, built with one more chapter, and read from the disk with no network."""

import io
import re
import shutil
from urllib.parse import urlsplit

import pypdfium2
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image, ImageStat
from playwright.sync_api import expect

from rgc_lib import files
from rgc_lib.course import contents
from rgc_lib.views.kit.packing import unpacked
from tests.checkout import NEW_CHAPTER, SECRET, require, scratch_checkout, write_chapter
from tools.book import links
from tools.book.__main__ import BookError, build, install
from tools.book.reading import for_reading
from tools.jupyter import offline
from tools.refresh import NOTEBOOKS, read


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    require(shutil.which("npm"), "npm on PATH")
    folder = tmp_path_factory.mktemp("book")
    build(folder / "site", scratch_checkout(folder / "checkout"))
    return folder / "site"


@pytest.fixture(scope="module")
def shared_page(browser):
    with offline(browser, 1280, 900) as page:
        yield page


@pytest.fixture
def page(shared_page):
    shared_page.set_viewport_size({"width": 1280, "height": 900})
    shared_page.emulate_media(media="null", color_scheme="light")
    return shared_page


# In pixels on the screen, whatever has scaled it.
SMALLEST_TEXT = """() => Math.min(99, ...[...document.querySelectorAll("svg.rgc :is(text, tspan)")]
    .filter((each) => each.getBoundingClientRect().width)
    .map((each) => [parseFloat(getComputedStyle(each).fontSize), each.getScreenCTM()])
    .map(([size, scale]) => size * Math.hypot(scale.a, scale.b)))"""
OPEN_FOLDS = "document.querySelectorAll('details').forEach((fold) => fold.open = true)"


def sideways(page):
    return page.evaluate("document.documentElement.scrollWidth") - page.viewport_size["width"]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_has_its_mathematics_its_stills_and_its_folds(site, page, path):
    failed = []
    page.on("requestfailed", lambda request: failed.append(request.url))
    page.goto((site / "notebooks" / f"{path.stem}.html").as_uri())
    page.evaluate("MathJax.startup.promise.then(() => null)")
    cells = read(path).cells
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    stills = [data["text/plain"] for data in outputs if "image/png" in data]
    assert page.locator(".math mjx-container").count() == page.locator(".math").count() > 0
    assert page.locator("[data-mjx-error], [fill=red]").count() == 0
    text = page.locator("article").text_content()
    qr_alphabet = "XYZ $%*+-./:"  # in chapter 11, and the one dollar sign that is meant
    assert "$" not in text.replace(qr_alphabet, "")
    assert text.count("A picture of the lab") == sum(each.startswith("<Lab") for each in stills)
    assert "Run All" not in text
    folds = sum(cell.source.count("<details>") for cell in cells)
    assert page.locator("article details:not([open])").count() == folds
    page.evaluate(OPEN_FOLDS)
    for width in (1280, 800, 390):
        page.set_viewport_size({"width": width, "height": 900})
        shown = page.locator("article :is(svg.rgc[aria-label], img[alt]):visible")
        assert shown.count() == len(stills)
        assert page.evaluate(SMALLEST_TEXT) >= 11
        assert sideways(page) <= 0
    assert failed == []


def test_every_saved_still_has_layouts_for_the_book():
    for path in NOTEBOOKS:
        for output in (each for cell in read(path).cells for each in cell.get("outputs", [])):
            if "image/png" in output.get("data", {}):
                assert list(unpacked(output.metadata["rgc"])) == [350, 720], path.name


def test_the_manual_fits_a_phone(site, page):
    page.set_viewport_size({"width": 390, "height": 900})
    for path in [*sorted((site / "docs").glob("*.html")), site / "index.html"]:
        page.goto(path.as_uri())
        assert sideways(page) <= 0, path.name
    assert page.locator("svg.rgc:visible").count() == 1
    assert page.evaluate(SMALLEST_TEXT) >= 11


def test_pictures_and_plots_follow_the_dark_theme_but_not_on_paper(site, page):
    def ground_and_extremes(still):
        shades = Image.open(io.BytesIO(still.screenshot())).convert("L")
        return ImageStat.Stat(shades).median[0], *shades.getextrema()

    page.goto((site / "notebooks" / "00_start_here.html").as_uri())
    page.emulate_media(color_scheme="dark")
    lab, plot = page.locator(".still").all()
    for still in (lab, plot):
        ground, _, brightest = ground_and_extremes(still)
        assert ground < 40 < 190 < brightest
    page.emulate_media(media="print")
    ground, darkest, _ = ground_and_extremes(plot)
    assert darkest < 40 < 250 < ground


def test_a_chapter_prints_with_its_answers_or_without(site, page):
    page.goto((site / "notebooks" / "00_start_here.html").as_uri())
    page.evaluate("MathJax.startup.promise.then(() => { window.print = () => null })")
    for label, answers in [("Print with answers", True), ("Print without answers", False)]:
        page.get_by_role("button", name=label).click()
        sheets = pypdfium2.PdfDocument(page.pdf(format="A4"))
        text = " ".join(" ".join(each.get_textpage().get_text_range() for each in sheets).split())
        assert "Exercise 1" in text
        assert "none seen:" in text  # in the plot
        assert ("bit_count" in text, "Solution" in text) == (answers, answers)
        for navigation in ("print with", "on this page", "back to top", "made with", "the manual"):
            assert navigation not in text.lower()
        assert page.locator("details[open]").count() == 0


def test_search_results_have_their_formulas_typeset(site, page):
    def serve(route):  # from the disk, a browser lets search read no page for an excerpt
        route.fulfill(path=site / urlsplit(route.request.url).path.lstrip("/"))

    page.route("http://127.0.0.1/**", serve)
    page.goto("http://127.0.0.1/search.html?q=entropy")
    expect(page.locator("#search-results")).to_contain_text("Search finished")
    expect(page.locator("#search-results mjx-container svg").first).to_be_visible()
    excerpts = " ".join(page.locator("#search-results .context").all_inner_texts())
    assert "binary entropy" in excerpts
    assert not re.search(r"[\\\ue000-\uf8ff]|saved copy", excerpts)


def test_what_only_a_live_notebook_can_do_is_left_out_and_a_plain_image_keeps_its_size():
    png = new_output("display_data", {"image/png": "AAAA", "text/plain": '<Figure "a">'})
    cells = [
        new_markdown_cell('# Title\n\nLook. <span class="live-only">Press **Run**.</span>'),
        new_code_cell("plot()", outputs=[png]),
    ]
    words, code = for_reading(new_notebook(cells=cells), "<a>.ipynb").cells
    assert words.source.startswith("# Title\n")
    assert "notebooks/&lt;a&gt;.ipynb" in words.source
    assert words.source.endswith("Look. ")
    image = '<img src="data:image/png;base64,AAAA" alt="Figure &quot;a&quot;">'
    assert f'<div class="scrolling" tabindex="0">{image}' in code.outputs[0].data["text/html"]


def test_navigation_search_and_a_solution(site, page):
    page.goto((site / "index.html").as_uri())
    menu = page.locator(".sidebar-tree a")
    listed = [path for path in contents.files(site.parent / "checkout") if path.suffix != ".png"]
    expected = [f"{path.parent.name}/{path.stem}.html" for path in listed]
    expected.insert(expected.index("docs/api.html") + 1, "docs/reference.html")
    assert [link.get_attribute("href") for link in menu.all()] == expected
    assert f"notebooks/{NEW_CHAPTER}.html" in expected
    captions = page.locator(".sidebar-tree .caption").all_text_contents()
    assert captions[:2] == ["The core, and the project", "Optional chapters"]
    assert captions[-2:] == ["For maintainers", "More for this class"]
    page.locator(".sidebar-search").fill("hasty")
    page.keyboard.press("Enter")
    page.locator("#search-results a", has_text="The three-case decoder").click()
    solution = page.locator("details", has_text="def nudge")
    expect(solution.locator("pre")).to_be_hidden()
    solution.locator("summary").click()
    expect(solution.locator("pre")).to_be_visible()
    page.goto((site / "docs" / "reference.html").as_uri())
    expect(page.locator("[id='rgc_lib.RobustGrayCode.decode']")).to_contain_text("method='paper'")


def test_neither_the_key_nor_an_exam_is_in_it(site):
    for path in filter(lambda path: path.is_file(), site.rglob("*")):
        assert SECRET[:14].lower().encode() not in path.read_bytes().lower()  # search stems it
        assert b"def worked" not in path.read_bytes()
        assert b"follow a slip through" not in path.read_bytes()


def test_a_warning_stops_the_build_and_leaves_the_last_good_site(site, tmp_path, capfd):
    for folder in ("docs", "notebooks"):
        (tmp_path / folder).mkdir()
    for page in ("README.md", "docs/api.md"):
        (tmp_path / page).write_text("# A page\n")
    (tmp_path / contents.LIST).write_text(f"docs/api.md\nnotebooks/{NEW_CHAPTER}.ipynb")
    write_chapter(tmp_path, "# 42. Broken\n\n[Nowhere](../docs/api.md#no-such-heading)")
    before = (site / "index.html").read_bytes()
    with pytest.raises(BookError, match="Sphinx"):
        build(site, tmp_path)
    assert "no-such-heading" in capfd.readouterr().err
    assert (site / "index.html").read_bytes() == before


def test_a_folder_of_other_things_is_refused(tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    for target in (tmp_path, tmp_path / "thesis.tex"):
        with pytest.raises(BookError, match="something other than the book"):
            build(target)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_rebuild_removes_old_pages_and_keeps_the_owners_files(tmp_path):
    site = tmp_path / "site"
    for name in ("old", "new"):
        (tmp_path / name).mkdir()
        (tmp_path / name / f"{name}.html").touch()
        install(tmp_path / name, site)
        (site / f"notes on {name}").touch()
    names = {path.name for path in site.iterdir()}
    assert names == {".rgc-book", "new.html", "notes on old", "notes on new"}


def test_a_first_build_that_is_cut_short_is_cleared_up_by_the_next(tmp_path, monkeypatch):
    def write_one_page(path, data, replace):
        write(path, data, replace)
        if path.suffix == ".html":
            raise KeyboardInterrupt

    for name in ("old", "new"):
        (tmp_path / name).mkdir()
        (tmp_path / name / f"{name}.html").touch()
    write = files.write
    with monkeypatch.context() as patch:
        patch.setattr(files, "write", write_one_page)
        with pytest.raises(KeyboardInterrupt):
            install(tmp_path / "old", tmp_path / "site")
    install(tmp_path / "new", tmp_path / "site")
    assert {path.name for path in (tmp_path / "site").iterdir()} == {".rgc-book", "new.html"}


def test_the_link_checker_finds_each_kind_of_fault(tmp_path):
    good = ["b%20c.html#é", "b c.html?q=1", "#", "https://example.org"]
    bad = ["gone.html", "b%20c.html#gone", "#gone", "../outside.png"]
    (site := tmp_path / "site").mkdir()
    (tmp_path / "outside.png").touch()
    (site / "b c.html").write_text('<p id="é">', encoding="utf-8")
    anchors = "".join(f'<a href="{link}">' for link in good + bad)
    (site / "a.html").write_text(anchors + '<script src="//example.org/a.js">', encoding="utf-8")
    assert links.faults(site) == [f"a.html: {link}" for link in [*bad, "//example.org/a.js"]]
