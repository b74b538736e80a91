"""The labs, given a reader's own codes, steps, values and counts."""

import importlib
import re
import xml.etree.ElementTree as ET

import ipywidgets as widgets
import pandas as pd
import pytest

import rgc_lib as rgc
from rgc_lib import labs, steps, views
from rgc_lib.moved import MOVED
from rgc_lib.views.kit.room import Room
from tests.codes import plain_twin, random_code
from tests.labs import SVG, WORKBENCH_CODES, Reader, half_right, placed_texts, texts

TINY, LARGE = rgc.preset("tiny"), rgc.preset("large")
WRONG = half_right(TINY)
CODES = WORKBENCH_CODES | {f"random {seed}": random_code(seed, 40, 6) for seed in range(4)}
encoder_labs = pytest.mark.parametrize("lab", [labs.Sweep, labs.WordsOfW, labs.CodewordOrder])


def bits_at(picture, name):
    """The cells of the strip that stands beside this name, band after band."""
    levels = sorted(y for _, y, words in placed_texts(picture.svg()) if words == name)
    cells = [
        (level, float(r.get("x")), int(r.get("fill-opacity", 1)))
        for r in ET.fromstring(picture.svg()).iter(f"{SVG}rect")
        for level in levels
        if r.get("y") and abs(float(r.get("y")) + float(r.get("height")) / 2 - level) < 10
    ]
    return [bit for *_, bit in sorted(cells)]


def refusing(code, word):
    return None


class AlwaysZero(rgc.BinaryCode):
    def decode(self, word):
        return 0


@encoder_labs
def test_the_running_example_is_the_default(lab):
    assert lab(code=TINY, value=1042).picture.svg() == lab().picture.svg()


@pytest.mark.parametrize("lab", [labs.Sweep, labs.WordsOfW, labs.CodewordOrder, labs.Budget])
@pytest.mark.parametrize("name", CODES)
def test_any_code_survives_any_moves(lab, name):
    reader = Reader(lab(code=CODES[name]))
    height = reader.lab.picture.height
    assert len(set(reader.wander(10))) > 1
    assert reader.lab.picture.height == height


@pytest.mark.parametrize("seed", range(4))
def test_the_words_drawn_are_those_of_the_reference(seed):
    code = random_code(seed, 8, 3)
    value = code.size // 2
    assert bits_at(labs.Sweep(code=code, value=value).picture, f"g{value}") == list(
        plain_twin(code).g[value]
    )
    block, _ = code.locate(value)
    assert f"From w{block} to" in Reader(labs.WordsOfW(code=code, value=value)).text
    assert f"Step {block + 1} adds" in Reader(labs.CodewordOrder(code=code, value=value)).text


@pytest.mark.parametrize(("width", "bands"), [(280, 3), (400, 2), (690, 1)])
def test_bands_hold_each_bit_once(width, bands):
    picture = labs.WordsOfW().picture.at(Room(width))
    assert texts(picture.svg()).count("Changes") == bands
    assert bits_at(picture, "w22") == list(plain_twin(TINY).g[1065])


def test_the_budget_reaches_every_symbol_in_any_room():
    reader = Reader(labs.Budget(code=rgc.ReedSolomon(15, 7)))
    assert not reader.all(widgets.IntSlider)
    reader.lab.canvas._handle_custom_msg({"room": {"width": 280}}, [])
    assert "symbols 1–6 of 15" in reader.text
    assert "symbols 10–15 of 15" in reader.slide("from symbol", reader.named("from symbol").max)
    assert "symbol:14" in reader.targets
    reader.lab.canvas._handle_custom_msg({"room": {"width": 920}}, [])
    assert not reader.all(widgets.IntSlider)
    assert {f"symbol:{m}" for m in range(15)} <= set(reader.targets)


def test_a_long_word_is_zoomed_and_its_slider_stays_small():
    value = LARGE.size // 7
    reader = Reader(labs.Sweep(code=LARGE, value=value))
    stretch = re.search(r"bits (\d+)–(\d+) of 3393", reader.text.replace(",", ""))
    low, high = map(int, stretch.groups())
    assert (
        bits_at(reader.lab.picture, f"g…{str(value)[-6:]}")
        == LARGE.encode(value)[low : high + 1].tolist()
    )
    slider = reader.named("j")
    assert (slider.min, slider.max) == (0, 150)
    reader.slide("j", slider.value + 3)
    assert reader.lab.value.value == value + 3
    reader.type("j", LARGE.size - 1)
    assert slider.value == slider.max
    assert "–3,392 of 3,393" in Reader(labs.WordsOfW(code=LARGE)).slide("chunk", 255)


@pytest.mark.parametrize("step", WRONG)
def test_a_wrong_step_is_drawn_as_it_is_and_named(step):
    code = WRONG[step]
    sweep, words = labs.Sweep(code=code), labs.WordsOfW(code=code)
    assert bits_at(sweep.picture, "g1042") == code.encode(1042).tolist()
    assert bits_at(words.picture, "w21") == code.intermediate_word(21).tolist()
    assert bits_at(labs.CodewordOrder(code=code).picture, "= c22") == code.codeword(22).tolist()
    assert f"Your {step}(" in sweep.picture.description
    assert f"Your {step}(" in views.draw_block(code, 21).description
    for reader in map(Reader, (sweep, words, labs.CodewordOrder(code=code))):
        assert len(set(reader.wander(10))) > 1


def test_captions_claim_nothing_false_of_wrong_steps():
    order = Reader(labs.CodewordOrder(code=WRONG["reflect"])).text
    assert "does not add row 1" in order
    assert "differ in bits 0 and 1" in order
    words = Reader(labs.WordsOfW(code=WRONG["intermediate_word"])).text
    assert "0 of the 24 in the markers" in words
    assert "which is the weight" not in words
    assert "no unary word" in Reader(labs.Sweep(code=WRONG["encode"])).text
    assert (
        "starts at 1040 and the next at 1080"
        in labs.Sweep(code=WRONG["block_start"]).picture.description
    )


@encoder_labs
def test_a_right_step_is_said_to_agree(lab):
    code = TINY.with_steps(reflect=lambda code, i: steps.reflect(code, i).tolist())
    assert lab(code=code).picture.description.startswith(lab().picture.description)
    assert "agree with ours" in lab(code=code).picture.description


def test_a_subclass_is_drawn_from_its_own_encode():
    class Blank(rgc.RobustGrayCode):
        def encode(self, value):
            return [0] * self.length

    picture = labs.Sweep(code=Blank(TINY.outer, TINY.inner, 3, 3, 1)).picture
    assert bits_at(picture, "g1042") == [0] * 75
    assert "Your encode(1042) differs" in picture.description


def test_a_step_that_raises_is_a_sentence_and_the_controls_go_on():
    def reflect(code, i):
        return steps.reflect(code, i) if i < 20 else [1 // 0]

    code = TINY.with_steps(reflect=reflect)
    for reader, field in [
        (Reader(labs.WordsOfW(code=code)), "i"),
        (Reader(labs.Sweep(code=code)), "j"),
    ]:
        assert "Your step reflect raised ZeroDivisionError" in reader.text
        assert "agree with ours" in reader.type(field, 5)
    for lab in (labs.Race, labs.FourCodes):
        assert "mine: Your step reflect raised" in Reader(lab(codes={"mine": code})).text
    tails = Reader(labs.Tails(code=code))
    assert "Your step reflect raised" in tails.text
    assert "The floor" in tails.choose("tiny")


def test_a_step_that_raises_in_an_action_is_a_sentence_too():
    lab = labs.WordsOfW(code=TINY.with_steps(locate=lambda code, value: None), value=7)
    assert lab.failure.value.startswith("Your step locate ended")
    assert "From w1 to" in Reader(lab).press("+")


@pytest.mark.parametrize("shape", [(3, 3), (3, 2), (7, 2), (7, 3), (15, 7), (255, 221)])
def test_the_budgets_examples_are_what_they_say(shape):
    reader = Reader(labs.Budget(code=rgc.ReedSolomon(*shape)))
    assert "✓ recovered" in reader.press("A recovery")
    assert "✗ refused" in reader.press("A refusal")
    assert "✗ miscorrected" in reader.press("A miscorrection")
    reader.press("No damage")
    assert "1 error" in reader.click("symbol", 2)


def test_the_budget_runs_a_readers_outer_decoder():
    class Timid(rgc.ReedSolomon):
        def decode(self, word, erasures=None):
            raise rgc.DecodingError("outer", "no")

    text = Reader(labs.Budget(code=Timid(7, 2))).text
    assert "Your outer code refused. Given the same symbols, ours recovered." in text
    assert "within the budget" not in text


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: labs.Sweep(code="tiny"), "code must be a RobustGrayCode"),
        (lambda: labs.Tails(code=TINY.base), "code must be a RobustGrayCode"),
        (lambda: labs.WordsOfW(value=3072), "value must be from 0 to 3,?071"),
        (lambda: labs.Budget(code=TINY.inner), "code must be a ReedSolomon"),
        (lambda: labs.Budget(code=WRONG["reflect"]), "its own reflect.*pass code.outer"),
        (lambda: labs.Race(codes=[TINY]), "codes must be a dict"),
        (lambda: labs.Race(codes={"base": TINY.base}), "must be a code for integers"),
        (lambda: labs.FourCodes(codes={"Robust": TINY}), "needs another name"),
        (lambda: labs.PrivateHistogram(counts=[]), "1 to 500 bins"),
        (lambda: labs.PrivateHistogram(counts={"a": 70_000}), r"counts\['a'\] must be from 0"),
        (lambda: labs.PrivateHistogram(counts=pd.Series([1, 2], ["a", "a"])), "each label once"),
        (lambda: labs.PrivateHistogram(counts=pd.DataFrame([[1]])), "one of its columns"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_every_lab_and_picture_is_found_where_it_was():
    old = {name: importlib.import_module(f"rgc_lib.{name}") for name in MOVED}
    assert old["labs.classical"].Threshold is labs.Threshold
    assert old["labs.earlier"].Race is labs.Race
    assert old["views.layout"].draw_rate is views.draw_rate
    assert old["views.layout"].draw_step is labs.words_of_w.draw_step
    assert old["experiments.two_copy_run"].TwoCopyRun is labs.two_copies.DecodedTwoCopy
