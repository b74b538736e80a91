"""The labs of chapters 1 to 4 and the primer, through what each chapter asks the reader to try."""

import re
from itertools import combinations

import ipywidgets as widgets

import rgc_lib as rgc
from tests.labs import reader_of


def test_gray_walk():
    reader = reader_of("GrayWalk")
    assert "Word 7 is 001" in reader.click("word", 7)
    reader.choose("plain binary")
    assert [i for i in range(8) if "jump" in reader.slide("i", i)] == [2, 4, 6]
    reader.choose("reflected")
    reader.choose("4 bits")
    reader.slide("i", 15)
    not_corners = [words for words in reader.beside("zi") if len(words) != 4]
    assert not_corners == list("010201030102010")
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
