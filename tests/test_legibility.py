"""In every room, no text is small, cut off or covered, and no target is too narrow to hit."""

import pickle
import string
import xml.etree.ElementTree as ET
from itertools import cycle

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import labs, views
from rgc_lib.views.kit.lettering import NORMAL, text_width, wrapped
from rgc_lib.views.kit.packing import unpacked
from rgc_lib.views.kit.room import HALL_HEIGHT, PAPER, Room
from rgc_lib.views.kit.svg import Picture
from tests.codes import random_code
from tests.labs import (
    EXAMPLE_FLIPS,
    SVG,
    WORKBENCH_CODES,
    Reader,
    half_right,
    make_lab,
    texts,
    tour,
)
from tests.own_codes import sweep
from tools.legibility import ROOMS, advance, faults, faults_everywhere

TINY = rgc.preset("tiny")
PHONE = {"width": 300, "touch": True, "hall": False}
LATER_LABS = "TwoCopies", "Race", "PrivateHistogram", "ErrorLocator", "Threshold", "Adversary"


def faults_in_turn(pictures):
    """Each picture in the next of the rooms."""
    pairs = list(zip(pictures, cycle(ROOMS)))
    assert pairs
    return [fault for picture, room in pairs for fault in faults_everywhere(picture, [room])]


def test_the_check_sees_each_kind_of_fault():
    picture = Picture(60, room=Room(300, live=True))
    picture.text(0, 10, "fine print", size=10)
    picture.text(280, 10, "too far")
    picture.text(0, 40, "one label")
    picture.text(50, 44, "another")
    picture.target("bit:0", "a bit", 100, 0, 7, 20)
    assert faults(picture) == [
        "cut off: too far",
        "overlap: one label | another",
        "too narrow to hit: bit",
        "too small: fine print",
    ]


def test_no_letter_is_wider_than_we_reckon():
    for letter in string.ascii_letters + string.digits + string.punctuation + " ℓαβθρσĵîẑ⊕⊥✗✓→≠…":
        assert advance(letter, bold=False) * NORMAL <= text_width(letter) + 0.01, letter


@pytest.mark.parametrize("width", [40, 120, 400])
def test_wrapping_loses_nothing_and_breaks_no_subscript(width):
    sentence = "So w_{21} = r_{4} + 1 in " + "a_{1}b" * 30 + " and no more"
    lines = wrapped(sentence, width)
    assert "".join("".join(lines).split()) == "".join(sentence.split())
    assert all(text_width(line) <= width and line.count("{") == line.count("}") for line in lines)


@pytest.mark.parametrize("name", labs.__all__)
def test_a_lab_opens_well_everywhere(name):
    picture = make_lab(name).picture
    assert faults_everywhere(picture) == []
    assert not any("click" in words or "tap " in words for words in texts(picture.at(PAPER).svg()))
    if name not in (*LATER_LABS, "Workbench"):
        for width in (600, 820):
            assert picture.at(Room(width, live=True, hall=True)).height <= HALL_HEIGHT


@pytest.mark.slow
@pytest.mark.parametrize("code", WORKBENCH_CODES)
def test_the_workbench_in_many_states(code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    readers = tour(WORKBENCH_CODES[code], soft=True)
    assert faults_in_turn(picture for reader in readers for picture in reader.lab.pictures()) == []


@pytest.mark.slow
def test_pictures_of_buggy_steps():
    lab, pictures = labs.Workbench(), []
    for _, scenario in sweep(TINY, 1):
        lab.reopen(scenario, 0)
        assert lab.failure.value == ""
        pictures.append(lab.picture)
    assert faults_in_turn(pictures) == []


@pytest.mark.slow
def test_labs_on_the_readers_material():
    codes = [*WORKBENCH_CODES.values(), *(random_code(seed, 40, 6) for seed in range(6))]
    wrong = list(half_right(TINY).values())
    kinds = labs.Sweep, labs.WordsOfW, labs.CodewordOrder
    made = [lab(code=code) for lab in kinds for code in codes + wrong]
    made += [lab(code=code) for lab in (labs.Budget, labs.Decoder) for code in codes]
    further = {"W" * 40: rgc.preset("large"), "a name of many words": wrong[0]}
    others = [labs.FourCodes(codes=further), labs.PrivateHistogram(counts={"M" * 30: 65_535, 7: 0})]
    others += [labs.Race(codes=further), labs.Tails(code=wrong[0])]
    pictures = [lab.picture for lab in made for _ in Reader(lab).wander(3)]
    assert faults_in_turn([*pictures, *(views.draw_block(code, 21) for code in wrong)]) == []
    assert [fault for lab in others for fault in faults_everywhere(lab.picture)] == []


@pytest.mark.parametrize("name", ["tiny", "classroom"])
def test_fixed_pictures(name):
    code, long_name = rgc.preset(name), "a name of very many words, " * 3
    words = rgc.ReflectedGrayCode(4).encode_many(range(16))
    pictures = [
        views.draw_block(code, 3),
        views.draw_words(code, {"w_{3}": code.intermediate_word(3), long_name: code.encode(1)}),
        views.draw_concatenation(code.base, np.ones(code.base.dimension)),
        views.draw_rate(code),
        views.draw_decoding(rgc.Scenario(code, 1042, [1, 16], method="soft")),
        views.draw_decoding(rgc.Scenario(code, 1042), worksheet=True),
    ]
    if name == "tiny":
        pictures += [
            views.draw_grids({"one": np.eye(21), long_name: np.ones((21, 21)), "3": np.eye(21)}),
            views.draw_table(rgc.ReflectedGrayCode(16).encode_many(range(32))),
            views.draw_lines([(7, 7), (0, 1)]),
            views.draw_paths({"all": words, long_name: words[:5], "few": words[:2]}),
            views.draw_distances({"all": words, long_name: words[:5]}, 0),
        ]
    assert [fault for picture in pictures for fault in faults_everywhere(picture)] == []


@pytest.mark.parametrize("name", ["Decoder", "UnaryValley", "BoundaryValley", "Threshold"])
def test_on_a_phone_every_bit_can_be_reached_through_the_close_up(name):
    reader = Reader(make_lab(name))
    every_bit, before = {key for key in reader.targets if key.startswith("bit:")}, reader.flips
    reader.lab.canvas._handle_custom_msg({"room": PHONE}, [])
    reached = set()
    for key in [key for key in reader.targets if key.startswith("pan:")]:
        reader.click(*key.split(":"))
        reached |= {key for key in reader.targets if key.startswith("bit:")}
    assert reached == every_bit
    last = len(every_bit) - 1
    reader.click("bit", last)
    reader.lab.canvas._handle_custom_msg({"room": {"width": 1100, "touch": False}}, [])
    assert reader.flips == before ^ {last}


def test_a_picture_keeps_the_state_that_it_was_made_in():
    word = TINY.encode(1042)
    drawn, lab = views.draw_words(TINY, {"g": word}), labs.Decoder(1042, EXAMPLE_FLIPS)
    pictures = [drawn, lab.picture]
    before = [picture.at(PAPER).svg() for picture in pictures]
    word ^= 1
    Reader(lab).press("No noise")
    assert [picture.at(PAPER).svg() for picture in pictures] == before
    assert pickle.loads(pickle.dumps(drawn)).at(PAPER).svg() == drawn.svg()


def test_a_still_carries_layouts_for_the_book():
    layouts = unpacked(views.draw_rate(TINY).still()[1]["rgc"])
    assert {
        width: ET.fromstring(svg).get("viewBox").split()[2] for width, svg in layouts.items()
    } == {
        350: "350",
        720: "720",
    }


def test_a_worksheet_is_the_received_word_and_gives_nothing_away():
    case = rgc.Scenario(TINY, 1042, EXAMPLE_FLIPS)
    sheet = views.draw_decoding(case, worksheet=True)
    same_word = [
        rgc.Scenario(TINY, received=case.received, method="soft"),
        rgc.Scenario(TINY, 7, received=case.received, as_printed=["algorithm-4"]),
        TINY.trace(case.received),
    ]
    assert {views.draw_decoding(each, worksheet=True).svg() for each in same_word} == {sheet.svg()}

    def split(picture):
        """The digits in reading order, and all the rest of the text."""
        found = texts(picture.at(PAPER).svg())
        return [int(w) for w in found if w in "01" and w], [w for w in found if w not in "01"]

    digits, rest = split(sheet)
    assert digits == case.received.tolist()
    other = views.draw_decoding(rgc.Scenario(TINY, 2000, [0, 1, 2]), worksheet=True)
    assert (split(other)[1], other.description, other.height) == (
        rest,
        sheet.description,
        sheet.height,
    )
    paints = {each.get("class") for each in ET.fromstring(sheet.svg()).iter(f"{SVG}rect")}
    assert not any(hue in paint for paint in paints for hue in ("new", "old", "wrong", "right"))


@pytest.mark.parametrize(
    ("name", "facts"),
    [
        ("tiny", ["α³ + α + 1 = 0", "100110, 010101 and 001011"]),
        ("classroom", ["α⁴ + α + 1 = 0", "1000110, 0100101, 0010011 and 0001111"]),
    ],
)
def test_a_worksheet_gives_the_field_and_the_inner_generator(name, facts):
    sheet = views.draw_decoding(rgc.Scenario(rgc.preset(name), 1042), worksheet=True)
    words = " ".join(texts(sheet.at(PAPER).svg()))
    assert [fact for fact in facts if fact not in words] == []


def test_a_worksheet_refuses_a_word_that_it_could_show_only_in_part():
    with pytest.raises(ValueError, match="at most 200 bits and 15 chunks"):
        views.draw_decoding(rgc.Scenario(rgc.preset("large"), 5), worksheet=True)
    with pytest.raises(TypeError, match="worksheet"):
        views.draw_decoding(rgc.Scenario(TINY, 5), worksheet="no")
