"""The pictures that chapters 11 to 13 work their examples with, read back from what they draw."""

import re
import xml.etree.ElementTree as ET

import numpy as np
import pytest

from rgc_lib import oblivious, views
from rgc_lib.views.kit.room import HALL, HALL_HEIGHT, NARROWEST, PAPER, Room
from tests.labs import SVG, placed_texts, texts
from tools.legibility import faults_everywhere


@pytest.mark.parametrize("room", [Room(NARROWEST), PAPER])
@pytest.mark.parametrize("group", [None, 1, 7, 40])
def test_every_entry_is_drawn_once_under_its_heading(room, group):
    rows = {name: [f"{name}{at}" for at in range(40)] for name in "ab"}
    picture = views.draw_rows(rows, columns=[f"h{at}" for at in range(40)], group=group)
    drawn = placed_texts(picture.at(room).svg())
    places = {words: (x, y) for x, y, words in drawn}
    assert sum(words not in rows for *_, words in drawn) == 3 * 40
    for at in range(40):
        xs, ys = zip(*(places[f"{name}{at}"] for name in "hab"), strict=True)
        assert len(set(xs)) == 1
        assert list(ys) == sorted(ys)
    reading_order = [places[f"a{at}"][::-1] for at in range(40)]
    assert reading_order == sorted(reading_order)


@pytest.mark.parametrize("group", [7, 16, 25])
def test_a_group_ends_in_a_gap_or_a_new_line_even_if_it_is_wider_than_the_room(group):
    svg = views.draw_rows({"a": range(64)}, group=group).at(Room(NARROWEST)).svg()
    places = {words: (x, y) for x, y, words in placed_texts(svg)}
    pitch = places["1"][0] - places["0"][0]
    for first in range(group, 64, group):
        (left, above), (right, below) = places[str(first - 1)], places[str(first)]
        assert below > above or right - left > pitch + 5


def test_marks_fall_on_the_entries_of_their_masks_and_a_blank_has_no_box():
    rows = {"one": np.array([10, 11, 12]), "two": [20, None, 22]}
    svg = views.draw_rows(rows, wrong={"one": [0, 1, 0]}, changed={"two": [0, 0, 1]}).svg()
    colours = {text.text: text.get("class") for text in ET.fromstring(svg).iter(f"{SVG}text")}
    marked = {words: colour for words, colour in colours.items() if colour != "text-ink"}
    assert marked == {"11": "text-wrong", "22": "text-new"}
    assert texts(svg) == ["one", "10", "11", "12", "two", "20", "22"]


def test_they_are_legible_in_every_room():
    long_name, encoder = "a name of very many words, " * 3, views.draw_oblivious_encoder()
    pictures = [
        encoder,
        views.draw_rows({"x": [1]}),
        views.draw_rows({long_name: range(64)}, columns=range(64), group=7),
        views.draw_rows({"wide": ["W" * 9] * 5}, wrong={"wide": [1] * 5}),
    ]
    assert [fault for picture in pictures for fault in faults_everywhere(picture)] == []
    assert encoder.at(HALL).height <= HALL_HEIGHT


def test_the_encoders_diagram_adds_up_to_the_real_code():
    code, words = oblivious.ObliviousErrorCode(), texts(views.draw_oblivious_encoder().svg())

    def number(pattern):
        return int(re.search(pattern, " ".join(words).replace(",", ""))[1])

    blocks, bits = number(r"(\d+) blocks of"), number(r"blocks of (\d+)")
    assert number(r"message (\d+)") == code.dimension
    assert blocks * bits == code.length
    assert number(r"(\d+) payload") + number(r"(\d+) control") == blocks
    assert number(r"(\d+) payload") * bits == number(r"flips: (\d+)")


@pytest.mark.parametrize(
    ("rows", "options", "complaint"),
    [
        ([[1]], {}, "rows must be a dict"),
        ({}, {}, "rows must be a dict"),
        ({"a": [1], "b": [1, 2]}, {}, "one length"),
        ({"a": range(65)}, {}, "one length, from 1 to 64"),
        ({"a": "0110"}, {}, r"rows\['a'\] must be a sequence"),
        ({"a": ["long " * 9]}, {}, "only short entries"),
        ({"a": [1]}, {"columns": [1, 2]}, "columns must have length 1"),
        ({"a": [1]}, {"group": 0}, "group must be from 1"),
        ({"a": [1]}, {"wrong": {"b": [1]}}, "wrong must be a dict from names of rows"),
        ({"a": [1, 2]}, {"changed": {"a": [1]}}, r"changed\['a'\] must have length 2"),
    ],
)
def test_bad_rows_are_refused(rows, options, complaint):
    with pytest.raises((TypeError, ValueError), match=complaint):
        views.draw_rows(rows, **options)
