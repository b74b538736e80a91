"""The book, built with one more chapter, and read from the disk with no network."""

import shutil

import pytest
from playwright.sync_api import expect

from rgc_lib import files
from rgc_lib.course import contents
from tests.checkout import NEW_CHAPTER, SECRET, require, scratch_checkout, write_chapter
from tools.book import links
from tools.book.__main__ import BookError, build, install
from tools.jupyter import offline
from tools.refresh import NOTEBOOKS, read


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    require(shutil.which("npm"), "npm on PATH")
    folder = tmp_path_factory.mktemp("book")
    build(folder / "site", scratch_checkout(folder / "checkout"))
    return folder / "site"


@pytest.fixture
def page(browser):
    with offline(browser, 1280, 900) as page:
        yield page


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_has_its_mathematics_its_stills_and_its_folds(site, page, path):
    failed = []
    page.on("requestfailed", lambda request: failed.append(request.url))
    page.goto((site / "notebooks" / f"{path.stem}.html").as_uri())
    page.evaluate("MathJax.startup.promise.then(() => null)")
    cells = read(path).cells
    stills = sum("image/png" in o.get("data", {}) for c in cells for o in c.get("outputs", []))
    widths = page.locator("article img").evaluate_all("all => all.map(img => img.naturalWidth)")
    assert len(widths) == stills
    assert all(widths)
    assert page.locator("article img[alt^='../']").count() == 0
    assert page.locator(".math mjx-container").count() == page.locator(".math").count() > 0
    assert page.locator("[data-mjx-error], [fill=red]").count() == 0
    qr_alphabet = "XYZ $%*+-./:"  # in chapter 11, and the one dollar sign that is meant
    assert "$" not in page.locator("article").text_content().replace(qr_alphabet, "")
    folds = sum(cell.source.count("<details>") for cell in cells)
    assert page.locator("article details:not([open])").count() == folds
    assert page.evaluate("document.documentElement.scrollWidth") <= 1280
    assert failed == []


def test_navigation_search_and_a_solution(site, page):
    page.goto((site / "index.html").as_uri())
    menu = page.locator(".sidebar-tree a")
    chapters = contents.chapters(site.parent / "checkout")
    names = [path.stem for path in chapters]
    names.insert(names.index("06_decoder_workbench"), "project")
    expected = [f"notebooks/{name}.html" for name in [*names, "lecture", "homework"]]
    assert [link.get_attribute("href") for link in menu.all()][: len(expected)] == expected
    assert f"notebooks/{NEW_CHAPTER}.html" in expected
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
