"""The labs that simulate or search, through what each chapter asks the reader to try."""

import math
import re

import ipywidgets as widgets
import numpy as np
import pandas as pd
import pytest

import rgc_lib as rgc
from rgc_lib import labs
from tests.labs import Reader, reader_of, texts
from tools.legibility import faults_everywhere

TINY = rgc.preset("tiny")


def refusing(code, word):
    return None


class AlwaysZero(rgc.BinaryCode):
    def decode(self, word):
        return 0


def test_four_codes():
    reader = reader_of("FourCodes")
    opening = reader.text
    assert "1024 is 11 bits away" in opening
    assert reader.press("New noise") != opening
    near = dict(re.findall(r"(unary|robust|reflected) (\d+)", reader.slide("noise p", 0.15)))
    assert 200 == int(near["unary"]) > int(near["robust"]) > int(near["reflected"])
    assert reader.type("number", 1024).count("1025 is 1 bit away") == 4
    assert "plain binary 200, reflected 200, unary 200, robust 200" in reader.slide("noise p", 0)


def test_tails():
    reader = reader_of("Tails")

    def floor(p):
        reader.slide("noise p", p)
        while not reader.named("4 × the trials").disabled:
            reader.press("4 × the trials")
        return float(re.search(r"at t = 20: paper ([0-9.e-]+)", reader.text)[1])

    tiny = {p: floor(p) for p in (0.01, 0.05, 0.1)}
    measured = rgc.simulate(rgc.preset("tiny"), rgc.BinarySymmetricChannel(0.1), 256_000, seed=0)
    assert reader.lab.results["paper"] == measured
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
    assert rates[2:] == ["0.143", "0.276", "0.524", "0.734"]
    assert faults_everywhere(reader.lab.picture) == []
    assert re.search(
        r"Main code 3,393 bits 2\^1778.0 .* Long word 3,500 bits 2\^2568.8", reader.text
    )
    assert "Unary" not in reader.text
    assert round(rgc.preset("ldpc-3500").base.rate, 3) == 0.757
    reader.slide("noise p", 0.03)
    *_, four, two, main, long_word = lost()  # of 50 trials
    assert four == 0 < two < 5 < min(main, long_word) <= max(main, long_word) < 25
    reader.slide("noise p", 0.05)
    assert lost() == [50] * 6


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
    losses = {reader.press("Next ruined") for _ in range(3)}
    assert ["ruined the count of" in text for text in losses] == [True] * 3
    reader.choose("0.00001")
    assert row("robust")[:5] == [designed(2, 1e-5), 0, pytest.approx(row("unary")[2], 0.1), 0, 0]
    assert reader.named("Next ruined").disabled
    reader.choose("0.01")
    assert [(reader.choose(e), row("robust")[0])[1] for e in "41"] == [
        designed(4, 0.01),
        designed(1, 0.01),
    ]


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


def test_tails_measures_yours_beside_ours():
    reader = Reader(labs.Tails(code=TINY.with_steps(decode=refusing)))
    ours = rgc.simulate(TINY, rgc.BinarySymmetricChannel(0.05), 200, seed=0)
    assert f"yours 1 (0.982 to 1); ours {ours.tail(20):.3g}" in reader.text
    for words in ("fewer trials", "would not run your decode", "your decode refuses, and ours"):
        assert words in reader.notices
    assert "paper, 4,000 trials" in reader.choose("tiny")
    assert not any(switch.disabled for switch in reader.all(widgets.ToggleButtons))


def test_races_keep_their_codes_apart():
    first = labs.Race(codes={"Mine": TINY.with_steps(decode=refusing)})
    second = labs.Race(codes={"Mine": TINY})
    assert "Mine 100 of 100." in first.picture.description
    assert "Fewer trials for Mine" in Reader(first).notices
    assert re.search(r"main code (\d+), Mine \1\.", second.picture.description)


def test_four_codes_takes_any_code_for_integers():
    codes = {
        "Zero": AlwaysZero(12),
        "Short": rgc.UnaryCode(9),
        "No": TINY.with_steps(decode=refusing),
    }
    reader = Reader(labs.FourCodes(codes=codes))
    assert "Zero 0, No 0." in reader.text
    assert "no word for 1023: its values end at 9" in reader.text
    assert "your decode refuses" in reader.notices
    assert "Zero 200, Short 200" in reader.type("number", 0)


def test_counts_come_as_a_dict_a_series_or_a_list():
    counts = {0: 12, 1: 0, 2: 700}
    made = [
        labs.PrivateHistogram(counts=each)
        for each in (counts, pd.Series(counts), np.array([12, 0, 700]))
    ]
    assert [lab.counts for lab in made] == [counts] * 3
    assert len({lab.picture.svg() for lab in made}) == 1
    assert np.median(made[0].ways()["robust"].estimates, axis=0).tolist() == [12, 0, 700]
    assert "bins 35–60 of 60" in Reader(labs.PrivateHistogram(counts=range(60))).type(
        "from bin", 35
    )


def test_names_stay_text():
    name = "<b>_{1}\x00"
    made = [labs.PrivateHistogram(counts={name: 3}), labs.Race(codes={name: TINY})]
    for lab in [*made, labs.FourCodes(codes={name: TINY})]:
        assert "<b>_{1} " in [words.replace("\u200b", "") for words in texts(lab.canvas.svg)]
