"""The labs of chapters 9, 11 and 12, through what each chapter asks the reader to try."""

import re
import xml.etree.ElementTree as ET

from rgc_lib import labs, textbook
from rgc_lib.codes.thresholds import try_thresholds
from rgc_lib.views.kit.room import NARROWEST, Room
from tests.labs import SVG, Reader, reader_of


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


def test_the_locator_reveals_steps_and_fits_a_finger_without_decoding_again(monkeypatch):
    reader = reader_of("ErrorLocator")
    monkeypatch.delattr(textbook, "peterson")
    assert "E = 1 + 5X² + 11X³" in reader.choose("2")
    reader.lab.move_to(Room(NARROWEST, live=True, touch=True))
    assert "✓ recovered" in reader.choose("4")
    shapes = ET.fromstring(reader.lab.canvas.svg).iter(f"{SVG}rect")
    widths = [float(shape.get("width")) for shape in shapes if shape.get("data-key")]
    assert len(widths) == 15
    assert min(widths) >= 22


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


def test_two_copies_says_when_the_lowest_dot_may_lose():
    reader = reader_of("TwoCopies")
    reader.press("No noise")
    assert "lowest dot" not in reader.type("j", 226)
    assert re.search("decoded 75.*lowest dot may lose", reader.slide("noise p", 1))
