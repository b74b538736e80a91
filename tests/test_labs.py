"""Every lab's controls, driven through the things that its chapter asks the reader to try."""

import math
import re
from itertools import combinations

import ipywidgets as widgets
import pytest

import rgc_lib as rgc
from rgc_lib import labs
from rgc_lib.codes.thresholds import try_thresholds
from tests.labs import EXAMPLE_FLIPS, Reader, make_lab, texts

# The workbench has no fixed code, and tests of its own.
every_lab = pytest.mark.parametrize("name", [n for n in labs.__all__ if n != "Workbench"])


def reader_of(name):
    return Reader(make_lab(name))


@every_lab
def test_no_sequence_of_moves_breaks_a_lab_or_changes_its_height(name):
    reader, bystander = reader_of(name), reader_of(name)
    opening, height = bystander.text, reader.lab.picture.height
    seen = set()
    for text in reader.wander(80):
        seen.add(text)
        assert reader.lab.picture.height == height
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


def test_four_codes():
    reader = reader_of("FourCodes")
    opening = reader.text
    assert "1024 is 11 bits away" in opening
    assert reader.press("New noise") != opening
    near = dict(re.findall(r"(unary|robust|reflected) (\d+)", reader.slide("noise p", 0.15)))
    assert 200 == int(near["unary"]) > int(near["robust"]) > int(near["reflected"])
    assert reader.type("number", 1024).count("1025 is 1 bit away") == 4
    assert "plain binary 200, reflected 200, unary 200, robust 200" in reader.slide("noise p", 0)


def test_gray_walk():
    reader = reader_of("GrayWalk")
    assert "Word 7 is 001" in reader.click("word", 7)
    reader.choose("plain binary")
    assert [i for i in range(8) if "jump" in reader.slide("i", i)] == [2, 4, 6]
    reader.choose("reflected")
    reader.choose("4 bits")
    reader.slide("i", 15)
    assert reader.beside("zi") == list("010201030102010")
    assert "Word 7 is 001 " in reader.choose("3 bits")


def test_bit_flip():
    reader = reader_of("BitFlip")
    assert "off by 987" in reader.text
    reader.click("bit", 9, 11)
    assert "off by 4095" in reader.type("value", 0)
    assert "off by 2048" in reader.click("bit", 10)
    assert "decoded 3090" in reader.type("value", 1042)
    assert "off by 37" in reader.click("bit", 11)
    assert "off by 27" in reader.click("bit", 10, 5)
    reader.press("No noise")
    reader.type("value", 2047)
    assert "decoded 2048" in reader.click("bit", 11)


def test_hamming_word():
    reader = reader_of("HammingWord")
    assert "Sent 1011, decoded 1011" in reader.text
    for pair in combinations(range(7), 2):
        reader.press("No noise")
        assert "miscorrected" in reader.click("bit", *pair)
    reader.press("No noise")
    assert "another codeword is at 0" in reader.click("bit", 0, 4, 5)


def test_field_tables():
    reader = reader_of("FieldTables")
    assert "3 × 4 = 7" in reader.click("entry", 8 * 3 + 4)
    assert "= α⁴ + α² + 1 = α + 1" in reader.click("entry", 63)
    assert all("To divide" in reader.click("entry", 8 * a) for a in range(1, 8))
    reader.choose("mod 8")
    assert [a for a in range(8) if "To divide" in reader.click("entry", 8 * a)] == [1, 3, 5, 7]


def test_budget():
    reader = reader_of("Budget")
    examples = {"A refusal": "✗ refused", "A miscorrection": "✗ miscorrected"}
    for example, outcome in (examples | {"A recovery": "✓ recovered"}).items():
        assert outcome in reader.press(example)
    assert re.search("recovered.* = 4 of 5", reader.click("symbol", 5))
    reader.press("A recovery")
    assert re.search("refused.* = 6 of 5", reader.click("symbol", 0, 0))
    reader.press("No damage")
    assert re.search("recovered.*5 erasures", reader.click("symbol", *[0, 1, 2, 3, 4] * 2))
    assert "✗ miscorrected" in reader.click("symbol", 6)
    assert "4 erasures" in reader.click("symbol", 0)
    reader.press("No damage")
    assert "✗ refused" in reader.click("point", 8 + 4, 16 + 4, 24 + 4)
    assert "✗ miscorrected" in reader.click("point", 32 + 4)


def test_codeword_order():
    reader = reader_of("CodewordOrder")
    rows = {i: re.search(r"adds row (\d)", reader.slide("i", i))[1] for i in range(1, 64)}
    assert [i for i in rows if rows[i] == "0"] == list(range(1, 64, 2))
    assert [i for i in rows if rows[i] == "5"] == [32]
    reader.slide("i", 8)
    assert reader.beside("⊕ a3", above=20) == list("1243675")


def test_words_of_w():
    reader = reader_of("WordsOfW")
    assert "48 bits change" in reader.text
    assert "3 bits change in the header" in reader.slide("i", 22)
    assert [i for i in range(63) if " 0 bits change in the header" in reader.slide("i", i)] == [0]
    assert "54 bits change" in reader.slide("i", 7)
    assert "51 bits change" in reader.slide("i", 8)


def test_rate():
    reader = reader_of("Rate")
    for name in ("large", "tiny", "classroom"):
        code = rgc.preset(name)
        assert f"d = {code.length:,} bits, rate {code.rate:.3f}" in reader.press(name)
    for field, value in (("outer k", 12), ("marker B", 1), ("repeats", 1)):
        reader.slide(field, value)
    assert "rate 0.425" in reader.text
    reader.press("large")
    assert "rate 0.511" in reader.slide("repeats", 15)
    reader.press("large")
    assert "rate 0.455" in reader.slide("marker B", 3)
    assert reader.named("outer k").max == 255 - 3
    reader.slide("inner code", rgc.preset("tiny").inner)
    assert (reader.named("outer n").value, reader.named("outer k").value) == (7, 4)


def test_sweep():
    reader = reader_of("Sweep")
    assert "25 ones, 23 zeros" in reader.text
    assert "cut is at bit 73, so the crossover is section ℓ = 8" in reader.type("j", 1064)
    assert "the word is w22 itself" in reader.press("+")
    assert "j = 1070 = r22 + 5" in reader.click("offset", 5)
    assert "Block 62" in reader.type("j", 3071)
    assert "j = 3071" in reader.press("+")


def test_sweep_plays_and_stops_where_it_is():
    reader = reader_of("Sweep")
    (play,), (field,) = reader.all(widgets.Play), reader.all(widgets.Text)
    play.set_state({"playing": True, "value": 1})
    play.set_state({"value": 2})
    assert "j = 1044" in reader.text
    play.set_state({"playing": False, "value": 0})  # the stop button
    assert ("j = 1044" in reader.text, field.value) == (True, "1044")

    play.set_state({"playing": True, "value": 1})
    reader.type("j", 3070)
    play.set_state({"value": 2})  # it was on its way
    assert ("j = 3070" in reader.text, play.playing) == (True, False)

    play.set_state({"playing": True, "value": 3})
    assert (field.value, play.playing) == ("3071", False)
    play.set_state({"playing": True, "value": 4})
    assert "j = 0 " in reader.text


def test_unary_valley():
    reader = reader_of("UnaryValley")
    for flip in reader.flips:
        assert ("exact" in reader.click("bit", flip)) == (flip == 25)
        reader.click("bit", flip)
    reader.press("No noise")
    assert "decoded 30" in reader.click("bit", 27, 28, 29)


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


def test_tails():
    reader = reader_of("Tails")

    def floor(p):
        reader.slide("noise p", p)
        while not reader.named("4 × the trials").disabled:
            reader.press("4 × the trials")
        return float(re.search(r"at t = 20: paper ([0-9.e-]+)", reader.text)[1])

    tiny = {p: floor(p) for p in (0.01, 0.05, 0.1)}
    measured = rgc.simulate(rgc.preset("tiny"), rgc.BinarySymmetricChannel(0.1), 256_000, seed=0)
    assert tiny[0.1] == pytest.approx(measured.tail(20), rel=0.005)
    assert 45 < tiny[0.05] / tiny[0.01] < 55
    reader.choose("classroom")
    assert floor(0.01) < tiny[0.01] < tiny[0.1] < floor(0.1)
    reader.slide("noise p", 0)
    assert "paper below 0.00092 (none seen); soft below 0.015" in reader.choose("paper and soft")


def test_designer():
    reader, lengths = reader_of("Designer"), []
    for failure in (1e-3, 1e-6, 1e-9):
        reader.slide("failure", failure)
        assert reader.lab.code == rgc.design(0.05, failure, bits=32)
        lengths.append(reader.lab.code.length)
    assert lengths[0] < lengths[1] < lengths[2]
    assert all(length <= known for length, known in zip(lengths, [250, 390, 540], strict=True))
    for name, value in [("failure", 1e-3), ("noise p", 0.01), ("goal", "within 3,500 bits")]:
        reader.slide(name, value)
    assert "uncoded" in reader.text
    picture = reader.slide("noise p", 0.2)
    assert reader.slide("goal", "within 100 bits") == picture
    assert "The shortest found has" in reader.lab.notice.widget.value
    reader.press("Open in the workbench")
    assert reader.lab.below.children == (reader.lab.workbench.widget,)
    assert reader.lab.workbench.scenario.code == rgc.design(0.2, 0.001, max_length=3500)
    first = reader.lab.workbench
    reader.slide("noise p", 0.01)
    reader.press("Open in the workbench")
    assert reader.lab.workbench is first
    Reader(first).press("Reset")
    assert (first.scenario.code, first.state.p) == (reader.lab.code, 0.01)


def test_the_lectures_two_flips():
    reader = Reader(labs.Decoder(1042))
    for position in range(75):
        assert re.search("✓ (exact|off by [12] )", reader.click("bit", position))
        reader.press("No noise")
    assert "no answer" in reader.click("bit", 0, 1)
    assert "decoded 2031" in reader.click("bit", 0, 1, 6, 7)


def test_two_copies():
    reader = reader_of("TwoCopies")
    assert re.search("decoded 99 .* trusted: î = 7 .* ignored: 6", reader.text)
    reader.press("No noise")
    cases = [re.search(r"is case (\d)", reader.type("j", j))[1] for j in range(90, 106)]
    assert "".join(cases) == "3322222211111133"
    reader.type("j", 100)
    for flips, outcome in [
        ((17, 18, 19), "✓ off by 2 .* î = 7"),
        ((3, 4), "✗ off by 79 .* Noise broke it"),
        ((0, 1), "refused .* 010 is no case"),
        ((10, 11), "off by 4 .* 100 is case 2 .* î = 6 .* In truth it is mixed"),
    ]:
        reader.press("No noise")
        assert re.search(outcome, reader.click("bit", *flips))
    for j in range(227):
        reader.press("No noise")
        assert not re.search("✗|Noise|In truth|off by", reader.type("j", j))
    for j in (0, 50, 226):
        reader.type("j", j)
        assert all(f"is case {at + 1}" in reader.click("case", at) for at in range(3))


def test_race():
    reader = reader_of("Race")

    def lost():
        return list(map(int, re.findall(r"\d+", reader.text.split("than 20:")[1].replace(",", ""))))

    assert reader.beside("Plain binary") == [
        "12 bits",
        "Reflected",
        "12 bits",
        "Unary",
        "3,071 bits",
    ]
    assert reader.beside("Four-copy") == [
        "204 bits",
        "Two-copy",
        "138 bits",
        "Main code",
        "75 bits",
    ]
    reader.press("10 × the trials")
    *_, four, two, main = lost()
    assert four < two < main / 10
    reader.slide("noise p", 0.2)
    assert lost()[2] == 0 < 50 < min(lost()[3:])
    reader.choose("large")
    rates = re.findall(r"rate ([\d.]+)", reader.slide("noise p", 0.02))
    assert rates[2:] == ["0.143", "0.276", "0.524"]


def test_private_histogram():
    reader = reader_of("PrivateHistogram")

    def row(name):
        """Bits, median, mean, refused, far off and sent."""
        return [float(cell.replace(",", "")) for cell in reader.beside(name)]

    def designed(epsilon, failure):
        return rgc.design(1 / (1 + math.exp(epsilon)), failure, bits=16).length

    assert row("reflected")[4] / row("reflected")[5] == pytest.approx(2 / 3, abs=0.01)
    assert row("unary")[0] == 65_535
    assert row("unary")[2] / row("Laplace")[2] == pytest.approx(2, abs=0.5)
    assert row("robust")[:3] == [designed(2, 0.01), 0, pytest.approx(10, abs=1)]
    losses = {reader.press("Next loss") for _ in range(3)}
    assert ["lost the count of" in text for text in losses] == [True] * 3
    reader.choose("0.00001")
    assert row("robust")[:5] == [designed(2, 1e-5), 0, pytest.approx(row("unary")[2], 0.1), 0, 0]
    assert reader.named("Next loss").disabled
    reader.choose("0.01")
    assert [(reader.choose(e), row("robust")[0])[1] for e in "41"] == [
        designed(4, 0.01),
        designed(1, 0.01),
    ]


def test_error_locator():
    reader = Reader(labs.ErrorLocator("welch_berlekamp"))
    assert re.search(r"E = [^N]*X³ N = .* 3 errors, at 2, 9 and 11\.", reader.text)
    assert re.search(r"E = [^N]*X² N = .* filled 1 erasure", reader.click("symbol", 9))
    assert re.search(r"E = \d+ \+ X N = ", reader.press("One error"))
    assert "f = 3 + X + 4X² + X³ + 5X⁴ + 9X⁵ + 2X⁶ + 6X⁷ + 5X⁸" in reader.text
    assert re.search("3 Roots .* ✗ E does not divide N 4 Division", reader.press("Too many"))
    reader.press("No damage")
    assert "miscorrected" in reader.click("symbol", *range(7), *range(6))
    assert "fewer than k = 9 symbols" in reader.click("symbol", 6)
    locators = set()
    for decoder in ("Peterson", "Euclid", "Berlekamp–Massey"):
        reader.choose(decoder)
        assert "degree 3, but too few roots" in reader.press("Too many")
        locators.add(
            re.search("E = .*(?= (after each|degrees tried))", reader.press("Three errors"))[0]
        )
    assert len(locators) == 1
    guesses = re.search(r"syndrome: (.*\))  ?2 Loc", reader.press("One error"))[1].split(" → ")
    assert [guess == guesses[-1] for guess in guesses] == [False] + [True] * 5
    reader.choose("Peterson")
    assert "in vain: 0, 1 and 2" in reader.press("Three errors")
    assert not re.search("E = |recovered|found", reader.choose("1"))


def test_threshold():
    reader = reader_of("Threshold")

    def verdict(threshold):
        reader.slide("θ", threshold)
        return reader.headline

    def recovering():
        return [t for t in range(4) if "✓ recovered" in verdict(t)]

    assert recovering() == [2]
    reader.press("Three flips a chunk")
    assert recovering() == [1]
    reader.press("No noise")
    assert "naive decoder recovered" in reader.click("bit", 5, 6, 12, 13, 19)
    assert "naive decoder recovered" not in reader.click("bit", 20)
    reader.press("No noise")
    reader.click("bit", 0, 5, 6)  # three flips from every inner word, but the doubt stops at d/2
    assert try_thresholds(reader.lab.code, reader.lab.flips.astype("uint8"))[1][0] == 2
    code, sent = reader.lab.code, reader.lab.code.encode([1, 1, 1, 1, 1, 0, 1, 0, 0])
    for text in reader.wander(300):
        for method, name in [("naive", "naive decoder"), ("gmd", "GMD")]:
            found, ok = code.decode_many([sent ^ reader.lab.flips], method=method)
            right = (code.encode(found[0]) == sent).all()
            assert (
                f"{name} {'recovered' if right else 'miscorrected' if ok[0] else 'refused'}" in text
            )


def test_adversary():
    reader = reader_of("Adversary")
    assert re.search("3,455 of 3,456 .* code recovered .* plain code .* refused", reader.text)
    picture = reader.text
    assert reader.click("row", 20) == picture
    assert "That makes 3,855 flips" in reader.lab.notice.widget.value
    assert "2,855 of" in reader.click("row", 0)
    assert reader.lab.notice.widget.value == ""
    reader.choose("all 72")
    assert "2,927 of" in reader.click("block", 900)
    spent = {}
    for name in ("Burst", "Comb", "Whole blocks", "5 a chunk", "Forgeries", "10 a block"):
        assert "✓ recovered" in reader.press(name)
        spent[name] = int(re.search(r"= (\d+) of 48", reader.text)[1])
    assert spent["10 a block"] == max(spent.values()) == 29
    for without, name in [
        ("the permutation", "5 a chunk"),
        ("hidden places", "Burst"),
        ("the tag", "None"),
        ("the mask", "Forgeries"),
    ]:
        reader.press(name)
        assert re.search("✗ refused .* over budget", reader.choose(without))


def test_two_copies_says_when_the_lowest_dot_may_lose():
    reader = reader_of("TwoCopies")
    reader.press("No noise")
    assert "lowest dot" not in reader.type("j", 226)
    assert re.search("decoded 75.*lowest dot may lose", reader.slide("noise p", 1))
