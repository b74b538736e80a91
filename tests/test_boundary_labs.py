"""Chapter 5's labs on the start and the end of a block, against the plain reference."""

import re
from itertools import product

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import labs, steps
from rgc_lib.views.kit.room import HALL, HALL_HEIGHT
from rgc_lib.views.kit.wording import brief
from tests.codes import flipped, plain_twin, random_code
from tests.labs import WORKBENCH_CODES, Reader, half_right, texts
from tests.reference import distance

TINY = rgc.preset("tiny")
SMALL_CODES = [TINY, random_code(1, 6), random_code(2, 6)]
GIVEN = "Reed–Solomon is given"


def circle(estimate, truth, code=None):
    reader = Reader(labs.SectionCircle(code=code))
    reader.type("estimate", estimate)
    reader.type("true ℓ", truth)
    return reader


def given(reader):
    return " ".join(reader.beside(GIVEN, above=-26))


@pytest.mark.parametrize("code", SMALL_CODES)
def test_the_circle_shows_what_the_reference_decoder_does(code):
    plain, reader = plain_twin(code), Reader(labs.SectionCircle(code=code))
    i, n = 2, plain.n
    values = {plain.ell[j]: j for j in range(plain.r[i], plain.r[i + 1])}
    for estimate, (truth, j) in product(range(n + 2), values.items()):
        reader.lab.estimate.set(estimate)
        reader.click("truth", truth)
        run = plain.decode(plain.g[j], crossover=estimate, block=i)
        missed = plain.wrong_step(j, run) == "crossover"
        assert f"the {run['case']} case" in reader.headline
        assert ("missed" in reader.headline) == missed
        states = given(reader).split()
        assert len(states) == n
        assert [m for m, state in enumerate(states, 1) if state == "⊥"] == run["erased"]
        if not missed:
            found = plain.decode(plain.g[j], crossover=estimate)["block"]
            assert set(states) == {"⊥", "old" if found == i else "new"}


def test_the_chapters_questions_on_the_circle():
    assert given(Reader(labs.SectionCircle())) == "⊥ old old old old old ⊥"
    assert given(circle(1, 8)) == "⊥ ⊥ new new new new new"
    assert given(circle(1, 0)) == given(circle(1, 2)) == "⊥ ⊥ old old old old old"
    assert given(circle(0, 0)) == given(circle(8, 0))
    for truth in (3, 4, 5):
        assert given(circle(4, truth)) == "old old ⊥ ⊥ ⊥ old old"
    assert given(circle(4, 7)) == "old old ⊥ ⊥ ⊥ new mix"
    assert "2 old, 1 new and 1 mixed" in circle(4, 7).text
    assert "no chunk lies between" in circle(6, 8).text
    reader, covered = circle(0, 0), set()
    for estimate, truth in product([0, 1, 6, 7, 8], range(9)):
        reader.click("estimate", estimate)
        if "ℓ is covered" in reader.click("truth", truth):
            covered.add(truth)
    assert covered == {0, 1, 2, 5, 6, 7, 8}


def test_the_circle_runs_the_readers_steps():
    def unwrapped(code, crossover):
        return [abs(m - crossover) <= code.window for m in range(1, 8)]

    reader = circle(8, 1, TINY.with_steps(erasure_window=unwrapped))
    assert given(reader) == "mix old old old old old ⊥"
    assert "Your erasure_window differs" in reader.text
    lazy = TINY.with_steps(subtract_row=lambda code, symbols, crossover, z: symbols)
    assert given(circle(4, 4, lazy)) == "new new ⊥ ⊥ ⊥ old old"
    assert "agree with ours" in circle(8, 1, lazy).text
    broken = TINY.with_steps(erasure_window=lambda code, crossover: 1 / 0)
    assert "Stopped at the step erasure_window" in Reader(labs.SectionCircle(code=broken)).text


@pytest.mark.parametrize("name", WORKBENCH_CODES)
def test_the_circle_takes_any_code(name):
    code = WORKBENCH_CODES[name]
    assert f"With {2 * code.window} chunks erased, the rest are all old" in circle(0, 0, code).text


def candidates(text):
    """{1: (ĵ1, its distance), 2: …}"""
    found = re.findall(r"ĵ(\d) = (\d+), distance (\d+)", text)
    return {int(which): (int(value), int(far)) for which, value, far in found}


@pytest.mark.parametrize("code", SMALL_CODES)
def test_the_valley_shows_the_reference_decoders_candidates(code):
    plain, i, rng = plain_twin(code), 3, np.random.default_rng(0)
    reader = Reader(labs.BoundaryValley(code=code, value=plain.r[i]))
    both = range(plain.r[i - 1], plain.r[i + 1])
    ahead = [
        j for j in both if j == plain.r[i] or (j > plain.r[i] and plain.ell[j] <= 2 * code.window)
    ]
    behind = [j for j in both if j < plain.r[i] and plain.ell[j] >= plain.n - 2 * code.window]
    searched = {1: ahead, 2: [behind[0] - 1, *behind, plain.r[i]]}
    for j in rng.choice(both, 15).tolist():
        reader.slide("j", j)
        reader.slide("noise p", rng.choice([0.02, 0.1, 0.3]))
        text = reader.press("New noise")
        x = flipped(plain.g[j], reader.flips).tolist()
        for which, values in searched.items():
            far, best = min((distance(x, plain.g[value]), value) for value in values)
            assert f"ĵ{which}: {values[0]} to {values[-1]}" in text
            assert candidates(text)[which] == (best, far)
        winner = plain.decode(x, crossover=0, block=i)["estimate"]
        assert f"nearer candidate {winner}" in reader.headline
        estimate = plain.decode(x)["estimate"]
        assert ("decoder fails" if estimate is None else f"answers {estimate}.") in text
        dots = re.findall(r'cy="([\d.]+)" r="2.2"', reader.lab.canvas.svg)
        distances = [distance(x, plain.g[value]) for value in both]
        assert np.corrcoef(list(map(float, dots)), distances)[0, 1] < -0.9999


def test_the_chapters_questions_on_the_valley():
    reader = Reader(labs.BoundaryValley())
    assert reader.flips == {18, 37, 69}
    assert candidates(reader.text) == {1: (1067, 3), 2: (1065, 5)}
    reader.press("No noise")
    assert candidates(reader.click("bit", 74, 73)) == {1: (1067, 2), 2: (1063, 2)}
    assert "wins a tie" in reader.text
    assert candidates(reader.click("bit", 72)) == {1: (1067, 3), 2: (1062, 2)}
    assert "off by 5" in reader.headline
    reader.press("No noise")
    assert candidates(reader.click("bit", 30, 40)) == {1: (1067, 2), 2: (1065, 4)}
    reader.press("No noise")
    assert candidates(reader.slide("j", 1065)) == {1: (1065, 0), 2: (1065, 0)}
    assert candidates(reader.slide("j", 1060)) == {1: (1065, 5), 2: (1060, 0)}
    assert re.search("candidate 1044.*middle case.* answers 1040", reader.slide("j", 1040))


@pytest.mark.parametrize(("value", "join"), [(0, 1), (1041, 21), (1042, 22), (3071, 62)])
def test_the_valley_opens_on_the_nearest_join_that_has_two_blocks(value, join):
    text = Reader(labs.BoundaryValley(value=value)).text
    for words in (f"Sent {value},", f"block {join - 1} ", f"block {join} "):
        assert words in text


def test_the_valleys_slider_ends_with_its_blocks_among_large_values():
    code = rgc.RobustGrayCode(rgc.ReedSolomon(15, 7), rgc.LinearCode(np.eye(4)), 1, 1, 1)
    block, _ = code.locate(10**7)
    reader = Reader(labs.BoundaryValley(code=code, value=code.block_start(block)))
    first, last = code.block_start(block - 1), code.block_start(block + 1) - 1
    assert (reader.named("j").min, reader.named("j").max) == (0, last - first)
    assert f"Sent {brief(last)}," in reader.slide("j", last - first)


def test_the_hall_shows_what_the_lecturer_demonstrates():
    valley = Reader(labs.BoundaryValley())
    valley.press("No noise")
    valley.slide("j", 1062)
    for reader, sights in [
        (circle(8, 8), ["the rest are all new"]),
        (circle(4, 4), ["the middle case", "− a − a ⊥ ⊥ ⊥ keep keep"]),
        (valley, ["finds î = 22", "ĵ2 = 1062, distance 0: wins"]),
    ]:
        picture = reader.lab.picture.at(HALL)
        assert picture.height <= HALL_HEIGHT
        for sight in sights:
            assert sight in " ".join(texts(picture.svg()))


def test_the_valley_runs_the_readers_steps():
    def one_late(code, word, block, low, high):
        return steps.count_steps(code, word, block, low, high) + 1

    text = Reader(labs.BoundaryValley(code=TINY.with_steps(count_steps=one_late))).text
    assert candidates(text) == {1: (1068, 4), 2: (1066, 4)}
    assert "your count_steps differs" in text
    for name, code in half_right(TINY).items():
        assert re.search(f"[Yy]our (step )?{name}", Reader(labs.BoundaryValley(code=code)).text)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: labs.BoundaryValley(code=rgc.preset("large")), "at most 200 bits and 15 chunks"),
        (lambda: labs.BoundaryValley(value=3072), "value must"),
        (lambda: labs.BoundaryValley(code="tiny"), "code must be a RobustGrayCode"),
        (lambda: labs.SectionCircle(code="tiny"), "code must be a RobustGrayCode"),
    ],
)
def test_bad_arguments(make, message):
    with pytest.raises((TypeError, ValueError), match=message):
        make()
