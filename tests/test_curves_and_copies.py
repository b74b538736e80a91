"""The pictures of chapters 8 to 10 are true to their data, legible, and refuse bad input."""

import math
import xml.etree.ElementTree as ET

import pytest

import rgc_lib as rgc
from rgc_lib import views
from tests.labs import SVG, texts
from tools.legibility import faults_everywhere

HAMMING = rgc.preset("classroom").inner
TWO, FOUR = rgc.TwoCopyGrayCode(HAMMING), rgc.FourCopyGrayCode(HAMMING)


def shapes(picture, kind):
    return list(ET.fromstring(picture.svg()).iter(f"{SVG}{kind}"))


@pytest.mark.parametrize(("log", "share"), [("", 1 / 11), ("y", 1 / 2)])
def test_points_are_placed_in_order_and_to_scale(log, share):
    picture = views.draw_curves({"up": {4: 100, 0: 1, 1: 10}}, "x", "y", log=log)
    dots = [(float(each.get("cx")), float(each.get("cy"))) for each in shapes(picture, "circle")]
    (x0, y0), (x1, y1), (x2, y2) = dots[:3]
    assert (x1 - x0) / (x2 - x0) == pytest.approx(1 / 4, abs=0.002)
    assert (y0 - y1) / (y0 - y2) == pytest.approx(share, abs=0.002)
    assert y2 < y0
    assert repr(picture) == "<Picture: A plot of y against x; up>"


def test_each_word_is_drawn_new_as_far_as_its_latest_flip():
    for j in (90, 91, 100, 104):
        picture, word = views.draw_copies(TWO, [j]), TWO.encode(j)
        flipped = [at for at, bit in enumerate(word ^ TWO.intermediate_word(6)) if bit]
        cut = flipped[-1] + 1 if flipped else 0
        cells = [each.get("class") for each in shapes(picture, "rect")[1:]]
        assert ["fill-" in cell for cell in cells] == word.tolist()
        assert ["line-new" in cell for cell in cells] == [at < cut for at in range(23)]
        assert any(words.startswith(f"{j} = r") for words in texts(picture.svg()))


def test_they_are_legible_in_every_room():
    longest = rgc.TwoCopyGrayCode(rgc.LinearCode([[1] + [0] * 27, [0] + [1] * 27]))
    curves = {f"curve {k} " * k: {x: x**k for x in range(1, 10 * k)} for k in range(1, 7)}
    pictures = [
        views.draw_copies(TWO, [0, 100, 226]),
        views.draw_copies(FOUR, [0, 147, 299]),
        views.draw_copies(longest, [0, longest.size - 1]),
        views.draw_curves(curves, "a long name " * 5, "another " * 9, log="xy"),
        views.draw_curves({"one": {0: 0}, "gap": {0: 1, 1: math.nan, 2: 3}}, "x", "y"),
    ]
    assert [fault for picture in pictures for fault in faults_everywhere(picture)] == []


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: views.draw_curves([1, 2], "x", "y"), TypeError, "curves must be"),
        (lambda: views.draw_curves({}, "x", "y"), ValueError, "at least one curve"),
        (lambda: views.draw_curves({"a": [1]}, "x", "y"), TypeError, "a dict from x to y"),
        (lambda: views.draw_curves({"a": {}}, "x", "y"), ValueError, "at least one point"),
        (lambda: views.draw_curves({"a": {1: "2"}}, "x", "y"), TypeError, "must hold numbers"),
        (lambda: views.draw_curves({"a": {1: 0}}, "x", "y", log="y"), ValueError, "has y = 0"),
        (lambda: views.draw_curves({"a": {1: 1}}, "x", "y", log=True), ValueError, "log must"),
        (lambda: views.draw_copies(HAMMING, [0]), TypeError, "TwoCopyGrayCode or"),
        (lambda: views.draw_copies(TWO, [227]), ValueError, "from 0 to 226"),
        (lambda: views.draw_copies(TWO, []), ValueError, "1 to 16 integers"),
        (
            lambda: views.draw_copies(rgc.TwoCopyGrayCode(rgc.preset("tiny").base), [0]),
            ValueError,
            "at most 60 bits",
        ),
    ],
)
def test_bad_input_is_named(call, error, words):
    with pytest.raises(error, match=words):
        call()


@pytest.mark.parametrize(
    ("values", "labels"),
    [
        (range(10**6, 10**6 + 3), {"10⁶", "1000001", "1000002"}),
        (range(1_234_567, 1_234_570), {"1234567", "1234568", "1234569"}),
        ([1 - 5e-8, 1], {"0.99999996", "0.99999998", "1"}),
    ],
)
def test_ticks_that_differ_only_in_late_digits_show_them(values, labels):
    for curve in (dict.fromkeys(values, 0), dict(enumerate(values))):
        picture = views.draw_curves({"a": curve}, "x", "y")
        assert labels <= set(texts(picture.svg()))
        assert faults_everywhere(picture) == []


@pytest.mark.parametrize("number", [10**400, -1e308, float("inf")], ids=["int", "float", "inf"])
def test_a_number_that_no_axis_can_hold_is_refused(number):
    with pytest.raises(ValueError, match="at most 1e300"):
        views.draw_curves({"a": {0: 1, 1: number}}, "x", "y")
