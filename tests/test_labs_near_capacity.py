"""The near-capacity chapter's labs, through what it asks the reader to try; and its checkers."""

from itertools import combinations

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import labs, views
from rgc_lib.exercises import check
from tests.labs import Reader, reader_of
from tools.legibility import faults_everywhere

TOY = rgc.LongWordGrayCode(rgc.LDPCCode(24, 8), gap=6, header_repeats=1)


def test_two_flips_take_two_rounds():
    reader = reader_of("BeliefPropagation")
    assert "channel +2.2; checks +1.1, −1.1, −1.1; sum +1.1" in reader.choose("1")
    assert reader.headline == "Round 1 ✗ 4 unmet"
    assert "checks −0.1, −1.5, −1.5; sum −0.8" in reader.choose("6")
    assert reader.headline == "Done in round 2 ✓ recovered"
    assert "Bit 3: channel −2.2" in reader.click("belief", 3)


def test_one_flip_is_mended_three_are_refused_and_four_can_mislead():
    reader = reader_of("BeliefPropagation")
    reader.choose("6")

    def after(*flips):
        reader.press("No noise")
        reader.click("bit", *flips)
        return reader.headline

    assert after(7) == "Done in round 1 ✓ recovered"
    assert all("unmet" in after(*flips) for flips in list(combinations(range(12), 3))[::23])
    assert after(0, 1, 2, 3).endswith("miscorrected")
    assert "6 wrong bits" in reader.text


@pytest.mark.parametrize(
    "graph", [[[0, 1]], [[0, 1, 3, 4], [0, 2, 3, 5], [1, 2, 3, 6]], [range(12)] * 12, [[0, 1]] * 12]
)
def test_a_graph_of_ones_own(graph):
    reader = Reader(labs.BeliefPropagation(graph=graph))
    assert "recovered" in reader.press("No noise")
    reader.click("bit", 1)
    reader.choose("6")
    assert faults_everywhere(reader.lab.picture) == []


def test_only_a_marker_near_the_crossover_matters():
    reader = reader_of("MarkerDoubt")
    assert "gap 11, which is given 48%" in reader.text
    assert "In 3 gaps" in reader.text
    assert "given 94%" in reader.press("Mend the markers")
    assert "given 94%" in reader.click("bit", 30)
    reader.press("Mend the markers")
    assert "The favourite is gap 16" in reader.click("bit", *range(10, 15))
    assert reader.headline == "First try ✓ exact"
    reader.click("bit", 15)
    assert reader.headline == "Second, warier try ✓ exact"
    reader.click("bit", 16)
    assert reader.headline == "Second, warier try ✓ exact"
    reader.click("bit", 17)
    assert reader.headline == "Second, warier try ✗ refused"


def test_a_long_word_code_of_ones_own():
    for code, value in ((TOY, 312), (TOY, TOY.size - 1), (rgc.preset("ldpc-33000"), 0)):
        lab = labs.MarkerDoubt(code=code, value=value)
        assert lab.start + lab.offset.value == value
        assert faults_everywhere(lab.picture) == []


@pytest.mark.parametrize("value", [0, 305, 312, TOY.size - 1])
def test_the_subtraction_is_legible(value):
    assert faults_everywhere(views.draw_subtraction(TOY, value)) == []


def test_the_race_takes_a_long_word_code():
    reader = Reader(labs.Race(codes={"Mine": TOY}))
    assert f"rate {TOY.rate:.3f}" in reader.text


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: labs.BeliefPropagation(graph=[]), "from 1 to 12 checks"),
        (lambda: labs.BeliefPropagation(graph=[[0, 12]]), r"graph\[0\]\[1\] must be from 0 to 11"),
        (lambda: labs.BeliefPropagation(graph=[[3, 3]]), "two bits or more, each once"),
        (lambda: labs.MarkerDoubt(code=rgc.preset("tiny")), "must be a LongWordGrayCode"),
        (lambda: labs.MarkerDoubt(code=TOY, value=-1), "value must be from 0"),
        (lambda: views.draw_subtraction(rgc.preset("ldpc-3500"), 0), "at most 60 bits"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


class Polar:
    """It encodes rightly, and decodes as if every ratio were a sure bit."""

    def __init__(self, length, free):
        self.length, self.dimension, self.free = length, len(free), free
        self.matrix = np.array([[1]])
        while len(self.matrix) < length:
            self.matrix = np.kron(self.matrix, [[1, 0], [1, 1]])

    def encode(self, message):
        return message @ self.matrix[self.free] % 2

    def decode_llrs(self, llrs):
        return ((llrs < 0) @ self.matrix % 2)[self.free]


def test_a_polar_decoder_must_weigh_its_ratios():
    assert "does not find the message in a word with" in repr(check("polar_code", Polar))

    class Broken(Polar):
        def decode_llrs(self, llrs):
            return llrs[99]

    assert "using it raised IndexError" in repr(check("polar_code", Broken))
