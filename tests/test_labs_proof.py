"""The proof's lab and pictures, through what its chapter asks the reader to try."""

import dataclasses
import math

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import labs, views
from tests.labs import WORKBENCH_CODES, Reader
from tools.legibility import faults_everywhere

TINY, CLASSROOM = rgc.preset("tiny"), rgc.preset("classroom")


def turned(**knobs):
    names = {"B": "marker B", "rho": "repeats ρ", "radius": "radius βn", "spare": "n − k"}
    reader = Reader(labs.TailBound())
    for knob, value in knobs.items():
        reader.slide(names.get(knob, knob), value)
    return reader


@pytest.mark.parametrize(
    ("knobs", "phrases"),
    [
        ({}, ["Claim 2 0.029", "Claim 4 0.014", "rate 0.195", "The window term rules"]),
        ({"radius": 2}, ["t = 20: 0.091", "Claim 2 0.015", "Claim 4 0.07 "]),
        ({"B": 5}, ["The outer term rules"]),
        ({"B": 5, "spare": 10}, ["The header term rules"]),
        ({"B": 7, "rho": 7, "spare": 10}, ["t = 20: 0.0032", "rate 0.109"]),
        ({"B": 4}, ["Claim 2 0.056"]),
        ({"t": 1}, ["The last step term rules"]),
        ({"t": 3}, ["Claim 2 0.029", "Claim 6 0.029"]),
        ({"spare": 12, "radius": 4}, ["t = 20: 1 ", "β < 1/4 fails", "values: 0.01"]),
        ({"noise p": 0}, ["Every term is 0"]),
        ({"noise p": 0.5}, ["p < 1/2 fails"]),
    ],
)
def test_the_chapters_answers(knobs, phrases):
    text = turned(**knobs).text
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_knobs_that_make_no_code_keep_the_picture_until_they_are_mended():
    reader = turned()
    opening = reader.text
    assert reader.slide("radius βn", 4) == opening
    assert "2·window + 1 ≤ n − k" in reader.notices
    reader.slide("n − k", 9)
    assert (reader.notices, reader.lab.code.window) == ("", 4)


@pytest.mark.parametrize("name", WORKBENCH_CODES)
def test_it_shows_the_bound_of_the_readers_code_and_noise(name):
    code = WORKBENCH_CODES[name]
    reader = Reader(labs.TailBound(code=code, p=0.013))
    assert f"t = 20: {rgc.tail_bound(code, 0.013, 20):.2g} " in reader.text
    assert faults_everywhere(reader.lab.picture) == []


def test_more_trials_measure_what_simulate_does():
    result = rgc.simulate(CLASSROOM, rgc.BinarySymmetricChannel(0.05), 12_000, seed=0)
    assert f"values: {result.tail(20):.3g} " in turned().press("4 × the trials")


def test_neither_lab_draws_a_bound_that_is_not_proven():
    class Inner(rgc.LinearCode):
        def decode_many(self, words):
            return words[:, :3], np.ones(len(words), dtype=bool)

    own_inner = dataclasses.replace(TINY, inner=Inner(TINY.inner.generator))
    own_step = TINY.with_steps(find_crossover=lambda code, votes: 0)
    for code, name in ((own_inner, "inner.decode_many"), (own_step, "find_crossover")):
        with pytest.raises(ValueError, match=name):
            labs.TailBound(code=code)
    assert "proven bound" not in Reader(labs.Tails(code=own_inner)).text
    assert "ours, proven bound" in Reader(labs.Tails(code=own_step)).text


@pytest.mark.parametrize(
    ("flips", "winner"), [([2], 1068), ([1], 1066), ([0], 1065), ([72, 73, 74], 1062)]
)
def test_the_valley_at_the_join(flips, winner):
    reader = Reader(labs.BoundaryValley())
    reader.press("No noise")
    assert f"answers {winner}" in reader.click("bit", *flips)


def test_the_pictures_count_what_they_mark():
    walks = [[0, 0, 0, 0], [1, 0, 0, 0], [0, 0, 1, 1], [1, 1, 0, 0]]
    assert "2 of 4 walks" in views.draw_walks(walks, after=3).description
    assert "3 of 4 walks" in views.draw_walks(walks, after=2).description
    tail = sum(math.comb(9, f) * 0.3**f * 0.7 ** (9 - f) for f in range(6, 10))
    assert f"add up to {tail:.2g}." in views.draw_binomial(9, 0.3, at_least=6).description


def test_the_pictures_are_legible_at_their_limits():
    pictures = [views.draw_walks([[bit] * 60] * 100, 60) for bit in (0, 1)]
    pictures += [views.draw_walks([[1]], 1), views.draw_binomial(1, 0, 1)]
    pictures += [views.draw_binomial(10_000, p, f) for p, f in ((0.5, 1), (1, 10_000), (0, 9999))]
    assert [fault for picture in pictures for fault in faults_everywhere(picture)] == []


@pytest.mark.parametrize(
    ("draw", "name"),
    [
        (lambda: views.draw_walks([0, 1], 1), "flips"),
        (lambda: views.draw_walks([[0, 2]], 1), "flips"),
        (lambda: views.draw_walks([[0, 1]], 3), "after"),
        (lambda: views.draw_binomial(5, 0.1, 6), "at_least"),
        (lambda: views.draw_binomial(5, 1.1, 2), "p"),
        (lambda: labs.TailBound(p=2), "p"),
    ],
)
def test_a_bad_argument_is_named(draw, name):
    with pytest.raises(ValueError, match=f"^{name} must"):
        draw()


def test_start_again_undoes_every_knob():
    lab = labs.TailBound()
    reader, opening = Reader(lab), Reader(labs.TailBound()).text
    lab.marker.value, lab.level.value, lab.t.value, lab.radius.value = 5, 0.1, 3, 4
    assert reader.text != opening
    assert reader.press("Start again") == opening
    assert reader.notices == ""
