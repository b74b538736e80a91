import base64
import io
import math
import sys
import xml.etree.ElementTree as ET
from urllib.request import urlopen

import numpy as np
import pytest
from bs4 import BeautifulSoup
from IPython.core.formatters import DisplayFormatter
from PIL import Image

import rgc_lib as rgc
from rgc_lib import views
from rgc_lib.views.kit.svg import Picture
from tests.labs import SVG, texts

TINY = rgc.preset("tiny")


def test_a_word_is_drawn_bit_for_bit():
    word = TINY.encode(1042)
    _, *cells = ET.fromstring(views.draw_words(TINY, {"g": word}).svg()).iter(f"{SVG}rect")
    cells.sort(key=lambda cell: float(cell.get("x")))
    assert [int(cell.get("fill-opacity", 1)) for cell in cells] == word.tolist()


@pytest.mark.parametrize("name", ["tiny", "classroom"])
def test_every_coefficient_is_joined_to_the_outer_word(name):
    base = rgc.preset(name).base
    svg = ET.fromstring(views.draw_concatenation(base, [1] * base.dimension).svg())
    lines = [
        [tuple(map(float, point.split(","))) for point in line.get("points").split()]
        for line in svg.iter(f"{SVG}polyline")
    ]
    ((left, rail), (right, _)) = next(line for line in lines if line[0][1] == line[1][1])
    from_above = [x for (x, top), (_, bottom) in lines if top < bottom == rail]
    assert len(from_above) == base.outer.dimension
    assert all(left <= x <= right for x in from_above)


def test_a_name_stays_text():
    name = '<script>alert("&")</script>'
    assert name in texts(views.draw_words(TINY, {name: TINY.encode(0)}).svg())


def test_the_still_of_a_stack_has_each_picture_in_its_place():
    upper, lower = Picture(20), Picture(40)
    upper.rect(0, 0, 100, 20, "new")
    lower.rect(100, 0, 100, 40, "old")
    data, _ = DisplayFormatter().format(Picture.stacked([upper, lower]))
    image = Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).convert("RGB")
    assert image.size == (1380, 90)
    colours = [bytes(image.getpixel((x, y))).hex() for y in (15, 75) for x in (75, 225)]
    assert colours == ["0072b2", "ffffff", "ffffff", "e69f00"]


def test_without_a_rasteriser_the_still_is_an_html_image(monkeypatch):
    monkeypatch.setitem(sys.modules, "resvg_py", None)
    name = '"#<b>50% ℓ&'
    data, _ = DisplayFormatter().format(views.draw_words(TINY, {name: TINY.encode(0)}))
    (image,) = BeautifulSoup(data["text/html"], "html.parser").find_all()
    with urlopen(image["src"]) as svg:
        assert name in texts(svg.read())


def test_tails_are_the_shares_above_t_and_never_zero():
    figure = views.plot_tails(
        {"_$a": [0, 1, 3, math.inf], "b": [0, 0, 0, 2]}, lambda t: 4 / (t + 1)
    )
    with_refusal, without, bound = figure.axes[0].lines
    assert with_refusal.get_ydata().tolist() == [0.75, 0.5, 0.5, 0.25, 0.25]
    assert without.get_ydata().tolist() == [0.25, 0.25]
    assert bound.get_ydata().tolist() == [1, 1, 1, 1, 0.8]
    assert [text.get_text()[:4] for text in figure.legends[0].texts] == [
        "_\\$a",
        "b",
        "boun",
        "none",
    ]
    (unseen,) = figure.axes[0].collections[-1].get_paths()
    assert unseen.vertices.min(axis=0).tolist() == [1.5, 0]
    assert unseen.vertices.max(axis=0).tolist() == [4, pytest.approx(1 - 0.025**0.25)]
    assert figure._repr_png_()[0].startswith(b"\x89PNG")


def test_a_logarithmic_axis_has_no_zero_on_it():
    (axes,) = views.plot_tails({"wide": [0, 1, 1000]}).axes
    assert (axes.get_xscale(), axes.lines[0].get_xdata()[0]) == ("log", 1)


def shapes(picture, tag):
    return list(ET.fromstring(picture.svg()).iter(f"{SVG}{tag}"))


def points_of(line):
    return np.array([point.split(",") for point in line.get("points").split()], dtype=float)


@pytest.mark.parametrize("bits", [1, 2, 3, 4])
def test_every_edge_that_a_full_path_leaves_out_is_a_shortcut(bits):
    picture = views.draw_paths({"all": rgc.ReflectedGrayCode(bits).encode_many(range(2**bits))})
    dashed = [line for line in shapes(picture, "polyline") if line.get("stroke-dasharray")]
    assert len(dashed) == bits * 2 ** (bits - 1) - (2**bits - 1)
    assert len({(dot.get("cx"), dot.get("cy")) for dot in shapes(picture, "circle")}) == 2**bits


def test_a_unary_path_has_no_shortcut():
    picture = views.draw_paths({"unary": rgc.UnaryCode(4).encode_many(range(5))})
    assert picture.description == "unary: 5 of 16 corners, 0 shortcuts."


def test_the_distances_of_a_unary_word_are_those_of_its_value():
    picture = views.draw_distances({"unary": rgc.UnaryCode(10).encode_many(range(11))}, 2)
    _, ys = points_of(shapes(picture, "polyline")[-1]).T
    heights = 8 * (ys.max() - ys) / np.ptp(ys)
    assert heights.tolist() == pytest.approx([abs(j - 2) for j in range(11)])


def test_a_line_is_straight_over_the_reals_and_only_points_over_the_field():
    picture = views.draw_lines([(7, 3)])
    (line,) = [each for each in map(points_of, shapes(picture, "polyline")) if len(each) > 2]
    assert np.diff(line, 2, axis=0) == pytest.approx(np.zeros((6, 2)), abs=0.2)
    ys = np.array([float(dot.get("cy")) for dot in shapes(picture, "circle")[8:]])
    heights = 7 * (ys.max() - ys) / np.ptp(ys)
    assert heights[[1, 2, 4, 3, 6, 7, 5]].tolist() == pytest.approx([4, 1, 0, 2, 6, 5, 3])


def test_rates_are_plotted_under_their_ceilings():
    codes = [rgc.preset(name) for name in ("large", "tiny")]
    curve, *ceilings = views.plot_rates(codes, 0.11).axes[0].lines
    assert curve.get_xydata().round(3).tolist() == [[75, 0.154], [3393, 0.524]]
    assert [round(line.get_ydata()[0], 3) for line in ceilings] == [0.25, 0.5, 0.5]


def test_tails_take_errors_too_large_for_a_float():
    (line,) = views.plot_tails({"large": [0, 2**1500]}).axes[0].lines
    assert set(line.get_ydata()) == {0.5}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: views.draw_block(rgc.preset("large"), 0), "at most 200 bits"),
        (lambda: views.draw_block(TINY, 63), "i must be from 0 to 62"),
        (lambda: views.draw_words(TINY, {"g": [0, 1]}), r"words\['g'\] must have length 75"),
        (lambda: views.draw_words(TINY, [TINY.encode(0)]), "words must be a dict"),
        (lambda: views.draw_concatenation(TINY, [0] * 6), "code must be a ConcatenatedCode"),
        (lambda: views.draw_table([0, 1]), "words must be 1 to 32 words"),
        (lambda: views.draw_paths([[0], [1]]), "paths must be a dict"),
        (lambda: views.draw_paths({"a": [0, 1]}), r"paths\['a'\] must be 1 to 5,000 words"),
        (lambda: views.draw_paths({"a": [[0] * 5]}), "different words of 1 to 4 bits"),
        (lambda: views.draw_paths({"a": [[0], [1], [0]]}), "different words of 1 to 4 bits"),
        (lambda: views.draw_distances({"a": [[0], [1]]}, 2), "value must be from 0 to 1"),
        (lambda: views.draw_lines([7, 3]), "one or two pairs"),
        (lambda: views.draw_lines([(8, 3)]), "from 0 to 7"),
        (lambda: views.draw_rate(TINY.base), "code must be a RobustGrayCode"),
        (lambda: views.plot_rates([], 0.1), "at least one code"),
        (lambda: views.plot_rates([TINY], 2), "p must be from 0 to 1"),
        (lambda: views.plot_tails({"a": [1]}, up_to=0), "up_to must be from 1"),
        (lambda: views.plot_tails({"a": []}), "not empty"),
        (lambda: views.plot_tails({"a": [-1]}), "at least 0"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


def test_a_table_of_errors_is_refused_and_not_read_by_its_labels():
    import pandas as pd

    with pytest.raises(TypeError, match="Pass one of its columns"):
        views.plot_tails({"mine": pd.DataFrame([[5, 7], [9, 3]])})
