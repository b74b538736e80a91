"""Pictures and plots as files, read back by PDFium, Pillow and an XML parser."""

import io
import re
import sys
import unicodedata
import xml.etree.ElementTree as ET
from collections import Counter

import matplotlib.style
import numpy as np
import pypdfium2
import pytest
from IPython.core.formatters import DisplayFormatter
from PIL import Image, ImageFilter, ImageOps

import rgc_lib as rgc
from rgc_lib import labs, views
from rgc_lib.views.kit.packing import unpacked
from rgc_lib.views.kit.room import PAPER
from rgc_lib.views.kit.saving import save_svg
from rgc_lib.views.kit.svg import Picture

TINY = rgc.preset("tiny")
SVG = "{http://www.w3.org/2000/svg}"


def words(name="w_{21}"):
    return views.draw_words(TINY, {name: TINY.encode(1042)})


def tails():
    return views.plot_tails({"<b>&": [0, 1, 3, 3], "b": [0, 0, 0, 2]}, lambda t: 0.5**t)


def page_of(path):
    (page,) = pypdfium2.PdfDocument(path.read_bytes())
    return page


def unlike(svg, folder):
    """The largest difference in shade between its PDF, drawn by PDFium, and its PNG by resvg."""
    for name in ("a.pdf", "a.png"):
        save_svg(svg, folder / name)
    drawn = page_of(folder / "a.pdf").render(scale=384 / 72).to_pil().convert("RGB")
    with Image.open(folder / "a.png") as png:
        pair = [drawn.crop((0, 0, *png.size)), png.convert("RGB")]
    a, b = (np.asarray(each.reduce(4).filter(ImageFilter.GaussianBlur(1)), int) for each in pair)
    return abs(a - b).max()


@pytest.mark.parametrize("make", [words, tails])
@pytest.mark.parametrize(("width", "pixels"), [(None, 720), (460, 460)])
def test_the_three_formats_have_one_size(tmp_path, make, width, pixels):
    picture = make()
    for name in ("a.svg", "a.PNG", "a.pdf"):
        (tmp_path / name).write_text("old")
        picture.save(str(tmp_path / name), width=width)
    *_, across, down = map(float, ET.parse(tmp_path / "a.svg").getroot().get("viewBox").split())
    height = pixels * down / across
    assert page_of(tmp_path / "a.pdf").get_size() == pytest.approx((0.75 * pixels, 0.75 * height))
    with Image.open(tmp_path / "a.PNG") as png:
        assert png.size == pytest.approx((4 * pixels, 4 * height), abs=1)
        assert png.info["dpi"] == pytest.approx((384, 384), abs=0.1)
        assert png.mode in ("RGB", "RGBA")
    assert len(list(tmp_path.iterdir())) == 3


@pytest.mark.parametrize(("make", "label"), [(words, "w21"), (tails, "<b>&")])
def test_a_pdf_is_vectors_and_text_in_embedded_truetype(tmp_path, make, label):
    make().save(path := tmp_path / "a.pdf")
    page, first = page_of(path), path.read_bytes()
    assert label in "".join(page.get_textpage().get_text_range().split())
    assert not list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
    assert b"/Type3" not in first
    assert b"/Type1" not in first  # such as a Helvetica that the reader is to supply
    assert first.count(b"/FontFile2") == first.count(b"/Type /FontDescriptor") > 0
    make().save(path)
    assert path.read_bytes() == first


@pytest.mark.slow
@pytest.mark.parametrize("name", labs.__all__)
def test_a_labs_pdf_has_the_shapes_of_its_png_and_every_letter(tmp_path, name):
    picture = getattr(labs, name)().picture
    svg = picture.at(PAPER).standalone()
    assert unlike(re.sub("<text.*?</text>", "", svg), tmp_path) < 45
    picture.save(tmp_path / "a.pdf")
    printed = page_of(tmp_path / "a.pdf").get_textpage().get_text_range()
    assert not letters("".join(ET.fromstring(svg).itertext())) - letters(printed)


def letters(text):
    return Counter(each for each in unicodedata.normalize("NFKD", text) if each.isalnum())


def line(words, **style):
    picture = Picture(60, room=PAPER)
    picture.text(360, 30, words, **style)
    return picture


@pytest.mark.parametrize("bold", [False, True])
@pytest.mark.parametrize("anchor", ["start", "middle", "end"])
def test_text_falls_where_it_does_in_the_png(tmp_path, anchor, bold):
    svg = line(" ĵ = r_{21}  + 27 ⊕ a_{1} ", anchor=anchor, bold=bold).standalone()
    assert unlike(svg, tmp_path) < 45


@pytest.mark.parametrize("letter", ["ℓ̂", "c̃", "σ̂", "N̂", "b̂", "m̃"])
def test_an_accent_is_just_above_the_middle_of_its_letter(tmp_path, letter):
    line(letter, size=20).save(tmp_path / "a.pdf")
    ink = np.asarray(page_of(tmp_path / "a.pdf").render(scale=8 / 3).to_pil().convert("L")) < 160
    rows = np.flatnonzero(ink.any(axis=1))
    (gap,) = np.flatnonzero(np.diff(rows) > 1)
    accent, body = (np.flatnonzero(part.any(axis=0)) for part in np.split(ink, [rows[gap + 1]]))
    em = 40
    assert rows[gap + 1] - rows[gap] < 0.2 * em
    assert abs(accent.mean() - body.mean()) < 0.15 * em


def test_a_lab_keeps_no_blank_lines_on_paper(tmp_path):
    labs.Decoder().picture.save(tmp_path / "a.png", width=400)
    with Image.open(tmp_path / "a.png") as png:
        assert png.height - ImageOps.invert(png).getbbox()[3] < 4 * 10


@pytest.mark.parametrize("make", [words, tails])
@pytest.mark.parametrize(
    ("name", "width", "error", "message"),
    [
        ("a.jpg", None, ValueError, r"must end in \.svg, \.png or \.pdf, got 'a.jpg'"),
        ("pdf", None, ValueError, "must end in"),
        ("a.pdf/", None, ValueError, "must end in"),
        ("gone/a.pdf", None, FileNotFoundError, "no such folder: 'gone'"),
        ("folder.svg", None, IsADirectoryError, "This is a folder"),
        (io.BytesIO(), None, TypeError, "path must be a file's name"),
        ("a.pdf", 279, ValueError, "width must be from 280 to 1,?100"),
        ("a.pdf", 6.5, TypeError, "width"),
    ],
)
def test_a_bad_request_writes_nothing(tmp_path, monkeypatch, make, name, width, error, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "folder.svg").mkdir()
    with pytest.raises(error, match=message):
        make().save(name, width=width)
    assert [path.name for path in tmp_path.rglob("*")] == ["folder.svg"]


def test_without_the_converters_svg_still_saves_and_an_old_file_stays(tmp_path, monkeypatch):
    monkeypatch.delitem(sys.modules, "rgc_lib.views.kit.pdf", raising=False)
    for name in ("resvg_py", "reportlab.pdfbase.pdfmetrics"):
        monkeypatch.setitem(sys.modules, name, None)
    for name, package in [("a.png", "resvg_py"), ("a.pdf", "reportlab")]:
        (tmp_path / name).write_text("old")
        with pytest.raises(ImportError, match=rf"needs the package {package}.*\.svg"):
            words().save(tmp_path / name)
        assert (tmp_path / name).read_text() == "old"
    words("<名>").save(tmp_path / "a.svg")
    assert "<名>" in "".join(ET.parse(tmp_path / "a.svg").getroot().itertext())


@pytest.mark.parametrize("suffix", ["svg", "png", "pdf"])
def test_a_control_character_in_a_name_is_saved_as_a_space(suffix, tmp_path):
    words("\beta").save(tmp_path / f"slip.{suffix}")  # LaTeX's name, in a string that is not raw
    assert words("\beta").standalone().count("> eta<") == 1


def test_a_letter_that_the_font_lacks_is_named(tmp_path):
    with pytest.warns(UserWarning, match="has no 名") as caught:
        words("名").save(tmp_path / "a.pdf")
    assert caught[0].filename == __file__


def test_a_plot_follows_the_pages_theme_whatever_matplotlibs_style():
    with matplotlib.style.context("dark_background"):
        plot = tails()
        plot.axes[0].axvline(1, color="#ff0000")
        data, metadata = DisplayFormatter().format(plot)
    assert {"text/javascript", "image/png"} < set(data)
    layouts = unpacked(metadata["rgc"])
    assert list(layouts) == [350, 720]
    for svg in map(ET.fromstring, layouts.values()):
        labels = {text.text: text.get("class") for text in svg.iter(f"{SVG}text")}
        assert {"<b>&", "t", "0.1"} < set(labels)
        assert set(labels.values()) == {"fill-ink"}
        fixed = [each.get("style") for each in svg.iter() if ": #" in each.get("style", "")]
        assert len(fixed) == 1
        assert "stroke: #ff0000" in fixed[0]
    assert plot.get_size_inches().tolist() == [7.5, 3.4]
