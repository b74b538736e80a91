"""The manual's examples run, its links lead somewhere, and it lists every public name."""

import re
from urllib.parse import unquote

import pytest

import rgc_lib
from rgc_lib import exercises, labs, oblivious, steps, textbook, views
from tools.refresh import KEY, NOTEBOOKS, ROOT, read

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def prose(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    return "\n".join(cell.source for cell in read(path).cells if cell.cell_type == "markdown")


@pytest.mark.parametrize("path", [*PAGES, *NOTEBOOKS, KEY], ids=lambda path: path.name)
def test_links_lead_to_files(path):
    links = re.findall(r"\]\((?!\w+:|#)([^)#\s]+)", prose(path))
    assert [link for link in links if not (path.parent / link).exists()] == []


@pytest.mark.parametrize("path", [*PAGES, *NOTEBOOKS], ids=lambda path: path.name)
def test_a_link_into_a_notebook_spells_a_heading_as_jupyterlab_does(path):
    """JupyterLab stays at the top of the notebook if the anchor has an escaped character."""
    for notebook, anchor in re.findall(r"\]\(([^)#\s]+\.ipynb)#([^)\s]+)", prose(path)):
        headings = re.findall(r"^#+ (.*)", prose(path.parent / notebook), re.M)
        assert anchor in [heading.replace(" ", "-") for heading in headings]
        assert re.fullmatch(r"[A-Za-z0-9_:,-]+", anchor)


def test_examples_run_and_their_assertions_hold():
    examples = [e for page in PAGES for e in re.findall(r"```python\n(.*?)```", prose(page), re.S)]
    assert examples
    for example in examples:
        exec(example, {})


@pytest.mark.parametrize("module", [rgc_lib, steps, labs, views, exercises, textbook, oblivious])
def test_every_public_name_is_in_the_api_page(module):
    pages = {textbook: "appendices.md", oblivious: "appendices.md", steps: "steps.md"}
    page = prose(ROOT / "docs" / pages.get(module, "api.md"))
    assert [name for name in module.__all__ if not re.search(rf"[`.]{name}\b", page)] == []


def test_the_paper_map_has_every_statement_with_a_real_section_and_function():
    rows = re.findall(
        r"^\| (.*?)(?: †)? \|.*\]\(\.\./(.*)#(.*)\) \| \[`(\w+)`\]\(\.\./(.*)\) \|$",
        prose(ROOT / "docs" / "paper-map.md"),
        re.M,
    )
    for _, notebook, anchor, name, module in rows:
        headings = re.findall(r"^#+ (.*)", prose(ROOT / notebook), re.M)
        assert unquote(anchor) in [heading.replace(" ", "-") for heading in headings]
        assert re.search(rf"(def|class) {name}\b", (ROOT / module).read_text(encoding="utf-8"))
    counts = {"Theorem": 2, "Corollary": 1, "Proposition": 1, "Lemma": 5, "Claim": 6}
    counts |= {"Definition": 8, "Observation": 5, "Remark": 2, "Algorithm": 4}
    statements = {f"{kind} {n + 1}" for kind in counts for n in range(counts[kind])}
    assert statements <= {row[0] for row in rows}


@pytest.mark.parametrize("page", [PAGES[0], NOTEBOOKS[0]], ids=lambda path: path.name)
def test_a_table_of_chapters_gives_the_times_that_the_chapters_do(page):
    rows = re.findall(r"^\| \[.*?\]\((\S+\.ipynb)\).*\| (\d+) \|$", prose(page), re.M)
    assert len(rows) >= 9
    for link, minutes in rows:
        assert f"about {minutes} minutes" in prose(page.parent / link)


def test_the_lecture_plan_follows_the_lecture():
    plan = prose(ROOT / "docs" / "teaching.md").partition("## Three lectures")[0]
    lecture = prose(ROOT / "notebooks" / "lecture.ipynb")
    parts = re.findall(r"^\| (\d+)–(\d+) \| (.*?) \|", plan, re.M)
    assert [title for _, _, title in parts] == re.findall(r"^## (.*)", lecture, re.M)
    assert [start for start, _, _ in parts] + ["75"] == ["0"] + [end for _, end, _ in parts]
    screens = re.findall(r"^\| (.*?) \|", plan.partition("The room sees")[2], re.M)
    assert set() < set(screens) <= set(re.findall(r"^##+ (.*)", lecture, re.M))


def test_the_test_tools_pin_the_same_course():
    def pins(name):
        return set(re.findall(r"^\w\S*", (ROOT / name).read_text(), re.M))

    assert pins("requirements.txt") < pins("requirements-test.txt")
