"""What every lab must do, and the decoder's lab through what its chapter asks the reader to try."""

import re
from itertools import combinations, cycle

import ipywidgets as widgets
import pytest

from rgc_lib import labs
from tests.labs import EXAMPLE_FLIPS, Reader, reader_of, texts
from tools.legibility import ROOMS, faults_everywhere

# The workbench has no fixed code, and tests of its own.
every_lab = pytest.mark.parametrize("name", [n for n in labs.__all__ if n != "Workbench"])


@every_lab
def test_no_sequence_of_moves_breaks_a_lab_or_changes_its_height(name):
    """Each state is checked for legibility too, in the next of the rooms."""
    reader, bystander = reader_of(name), reader_of(name)
    opening, first = bystander.text, reader.lab.picture
    seen = set()
    for text, room in zip(reader.wander(80), cycle(ROOMS)):
        seen.add(text)
        assert reader.lab.picture.height == first.height
        assert faults_everywhere(reader.lab.picture, [room]) == []
    assert len(seen) > 10
    bystander.lab.act(lambda: None)
    assert bystander.text == opening == reader_of(name).text


NUMBER_FIELDS = {
    "BoundaryValley": ["j"],
    "SectionCircle": ["estimate", "true ℓ"],
    "BitFlip": ["value"],
    "CodewordOrder": ["i"],
    "Decoder": ["j"],
    "FourCodes": ["number"],
    "GrayWalk": ["i"],
    "HammingWord": ["message"],
    "MarkerDoubt": ["offset"],
    "Rate": ["outer n", "outer k", "marker B", "repeats"],
    "Sweep": ["j"],
    "TwoCopies": ["j"],
    "UnaryValley": ["value"],
    "WordsOfW": ["i"],
}


@every_lab
def test_a_lab_has_its_number_fields(name):
    fields = [slider.description for slider in reader_of(name).all(widgets.IntSlider)]
    assert sorted(fields) == sorted(NUMBER_FIELDS.get(name, []))


@pytest.mark.parametrize(
    ("name", "field"), [(name, field) for name in NUMBER_FIELDS for field in NUMBER_FIELDS[name]]
)
def test_every_number_field_responds_and_survives_bad_entries(name, field):
    reader = reader_of(name)
    if reader.named(field).value == 0:  # from where there is no step down
        reader.press(f"Increase {field}")
    start, before = reader.named(field).value, reader.text
    lower = reader.press(f"Decrease {field}")
    assert lower != before
    assert reader.press(f"Increase {field}") == before
    assert reader.slide(field, start - 1) == lower
    assert reader.type(field, hex(start)) == before
    for entry, cause in [("", "empty"), ("1,5", "ambiguous"), ("-1", "from"), ("<i>", "&lt;i")]:
        assert reader.type(field, entry) == before
        assert cause in reader.notices
    reader.type(field, start)
    assert reader.notices == ""


def test_a_failing_callback_is_shown_and_the_picture_stays():
    lab = labs.BitFlip()
    picture = lab.canvas.svg
    lab.act(lambda: int("<b>"))
    assert "ValueError" in lab.failure.value
    assert "&lt;b&gt;" in lab.failure.value
    assert lab.canvas.svg == picture
    Reader(lab).press("No noise")
    assert lab.failure.value == ""


@pytest.mark.parametrize("name", ["UnaryValley", "Decoder"])
def test_raising_p_only_adds_flips(name):
    reader = reader_of(name)
    opening = reader.flips
    reader.press("New noise")
    assert reader.flips != opening
    reader.click("bit", 0, 1, 2)
    sets = []
    for _, p in reader.named("noise p").options:
        reader.slide("noise p", p)
        sets.append(reader.flips)
    assert all(fewer <= more for fewer, more in combinations(sets, 2))
    assert len(sets[0]) <= 3 < 45 <= len(sets[-1])
    assert "exact" in reader.press("No noise")
    assert reader.flips == set()
    reader.press("New noise")
    assert reader.named("noise p").value > 0


def test_decoder_opens_on_the_running_example():
    reader = reader_of("Decoder")
    assert reader.flips == set(EXAMPLE_FLIPS)
    for words in ("decoded 1043", "3 erasures + 2 × 1 error = 5 of 5", "No step went wrong"):
        assert words in reader.text
    assert "The estimate is exact" in reader.click("bit", 42)
    assert re.search("Step 4 went wrong first.* cost 7.* refused", reader.click("bit", 42, 12))
    assert re.search("decoded 1043.*No step went wrong", reader.click("bit", 12, 30))


@pytest.mark.parametrize(
    ("flips", "sentence"),
    [
        ([0, 1], "Step 2 went wrong first: the header reads ẑ = 0.* refused"),
        ([3, 4], "Step 2 went wrong first.* all the same, and the estimate is exact"),
        ([6, 7], "Step 2 went wrong first.* miscorrected to î = 41"),
        ([3, 4, 6, 7], "Step 2 went wrong first.* no row 7"),
        (
            [45, 46, 54, 55],
            "Step 1 went wrong first.* = 6.* misses ℓ = 4.* off by 4, because step 5",
        ),
        ([*EXAMPLE_FLIPS, 14], "Step 4 went wrong first.* miscorrected to î = 36"),
    ],
)
def test_decoder_names_the_first_step_that_went_wrong(flips, sentence):
    assert re.search(sentence, Reader(labs.Decoder(1042, flips)).text)


@pytest.mark.parametrize(
    ("value", "flips", "words"),
    [
        (3023, [19, 20, 27, 28, 58], "✓ off by 1.* found w62 all the same"),
        (12, [0, 2, 35, 36, 47, 50, 52, 58, 61, 65], "No chunk needed it, but noise broke chunks"),
        (3071, [74], "decoded 3071.* = 3072 → 3071"),
    ],
)
def test_decoder_tells_odd_runs_truthfully(value, flips, words):
    assert re.search(words, Reader(labs.Decoder(value, flips)).text)


@pytest.mark.parametrize("block", [0, 1, 3, 7, 15, 22, 31, 62])
def test_decoder_blames_no_step_on_any_noiseless_word(block):
    """These blocks add every row, and hold both ends. test_robust.py diagnoses all the words."""
    lab = labs.Decoder(0)
    for j in range(lab.code.block_start(block), lab.code.block_start(block + 1)):
        lab.value.change(j)
        svg = lab.draw().svg()
        assert "✓ exact" in svg
        assert "No step went wrong" in svg
        assert "✗" not in svg


@pytest.mark.parametrize("count", [0, 1, 40, 74, 75])
def test_decoder_opens_on_exactly_the_flips_it_is_given(count):
    assert Reader(labs.Decoder(5, range(count))).flips == set(range(count))


def test_decoder_reveals_one_step_at_a_time():
    reader = reader_of("Decoder")
    clues = ["wrong vote", "ẑ = 1", "⊥", "î = 21", "1043"]
    for steps in range(6):
        text = reader.choose(str(steps))
        assert [clue for clue in clues if clue in text] == clues[:steps]
    assert Reader(labs.Decoder(1042, EXAMPLE_FLIPS, steps=2)).text == reader.choose("2")


@pytest.mark.parametrize("p", [0, 0.1, 0.5, 1])
@pytest.mark.parametrize("value", [0, 1042, 3071])
def test_decoder_jumps_to_each_case(value, p):
    reader = Reader(labs.Decoder(value, steps=1))
    for at, case in enumerate(["start", "middle", "end"]):
        reader.slide("noise p", p)
        assert f"this the {case} case" in reader.press(case)
        reader.type("j", value)
        assert f"this the {case} case" in reader.click("case", at)


def test_decoder_shows_both_candidates_at_a_boundary():
    reader = Reader(labs.Decoder(1067))
    for words in (
        "ĵ1 = r22 + 2 = 1067, distance 0: wins",
        "← start of block 22",
        "ĵ2 = r22 − 0 = 1065, distance 2",
        "end of block 21 →",
    ):
        assert words in texts(reader.lab.canvas.svg)
    assert "ĵ2 = r22 − 3 = 1062, distance 0: wins" in reader.slide("j", 1062)


@pytest.mark.parametrize(
    ("arguments", "message"), [((3072,), "value must"), ((0, [75]), r"flips\[0\] must")]
)
def test_decoder_refuses_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        labs.Decoder(*arguments)


def test_the_lectures_two_flips():
    reader = Reader(labs.Decoder(1042))
    for position in range(75):
        assert re.search("✓ (exact|off by [12] )", reader.click("bit", position))
        reader.press("No noise")
    assert "no answer" in reader.click("bit", 0, 1)
    assert "decoded 2031" in reader.click("bit", 0, 1, 6, 7)


@pytest.mark.parametrize("name", ["Decoder", "Sweep", "Budget"])
def test_the_edits_that_the_browser_gets_spell_the_picture(name):
    reader, bases = reader_of(name), set()
    for _ in reader.wander(30):
        sent = reader.lab.canvas.relay.get_state()
        pieces, spelled = sent["base"].split("><"), []
        for edit in sent["edits"]:
            spelled += [edit] if isinstance(edit, str) else pieces[slice(*edit)]
        assert "><".join(spelled) == reader.lab.picture.svg(clickable=True)
        bases.add(sent["base"])
    assert len(bases) < 20
