"""The step that is said to have decided an answer, held against mending it in the reference."""

import re
from collections import Counter

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import Scenario, labs
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.errata import ERRATA
from rgc_lib.debugging.gallery import GALLERY
from rgc_lib.views.decoding.caption import tell
from tests.codes import plain_twin, random_code
from tests.labs import Reader
from tests.reference import distance

TINY, CLASSROOM = rgc.preset("tiny"), rgc.preset("classroom")
STEPS = {"crossover": 1, "header": 2, "outer": 4}


def noisy_cases(code, count, seed=0, **options):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        flips = np.flatnonzero(rng.random(code.length) < rng.choice([0.05, 0.1, 0.15]))
        yield Scenario(code, int(rng.integers(code.size)), flips.tolist(), **options)


def mended_runs(scenario):
    """The reference's run as it is (0), and after each bad event in turn is mended (its step)."""
    plain, j, x = plain_twin(scenario.code), scenario.value, scenario.received.tolist()
    i, ell, given = plain.block[j], plain.ell[j], {}
    runs = {0: (run := plain.decode(x))}
    while step := plain.wrong_step(j, run):
        if step == "crossover":
            given["crossover"] = ell
        elif step == "header":
            given["header"] = plain.z[i + 1]
        else:
            given["block"] = i if run["case"] == "middle" or ell <= run["high"] else i + 1
        runs[STEPS[step]] = run = plain.decode(x, **given)
    return runs


@pytest.mark.parametrize("code", [TINY, *(random_code(s, most_message_bits=6) for s in range(4))])
def test_mending_the_blamed_step_changes_the_answer_and_mending_less_does_not_help(code):
    plain, seen = plain_twin(code), Counter()
    for scenario in noisy_cases(code, 400):
        run, runs, j = DecodedScenario.of(scenario), mended_runs(scenario), scenario.value
        answer, blocks = runs[0]["estimate"], (plain.block[j], plain.block[j] + 1)
        if answer == j or len(runs) == 1:
            assert run.decision is None
            continue
        step, best = run.decision.step, runs[max(runs)]
        seen[step] += 1
        if step == 5:
            x = scenario.received.tolist()
            assert best["estimate"] == answer
            assert distance(x, plain.g[answer]) <= distance(x, plain.g[j])
            continue
        assert runs[step]["estimate"] != answer
        assert runs[step]["block"] in blocks or runs[0]["block"] in blocks
        for earlier in (runs[each] for each in runs if 0 < each < step):
            assert earlier["estimate"] == answer or earlier["block"] != best["block"]
    assert len(seen) >= 3


@pytest.mark.parametrize(
    ("flips", "step", "cause"),
    [
        ([135, 137, 148], 5, "noise flipped bit 148, so the estimate is off by 1"),
        (
            [7, 11, 19, 30, 34, 58, 62, 83, 84, 87, 106, 116, 135, 136, 155, 161],
            4,
            "even with step 1 mended, 3 erasures and 3 broken chunks cost 9",
        ),
    ],
)
def test_a_missed_window_is_shown_and_a_later_step_is_blamed(flips, step, cause):
    text = Reader(labs.Workbench(Scenario(CLASSROOM, 1_000_080, flips))).text
    assert "Step 1 went wrong first: the window around ℓˆ = 11 misses ℓ = 13." in text
    assert f"But step {step} decided the answer: {cause}" in text
    assert "1 Find the crossover ✗ wrong, not decisive" in text
    assert re.findall(r"(\d) [A-Za-z– ]+ ✗ decided the answer", text) == [str(step)]
    assert f"✗ step {step} decided" in text  # the table,
    assert "crossover ℓ 13 11 ✗ wrong" in text
    assert set(re.findall(r"✗ (\d) ", text.split("The decoder")[-1])) == {str(step)}  # the lines


def test_chapter_5_s_lab_keeps_its_height_whatever_is_blamed():
    one_of_each = {}
    window_then_header = Scenario(TINY, 469, [0, 1, 4, 7, 14, 24, 28, 37, 38, 51, 52, 54, 69])
    for scenario in [window_then_header, *noisy_cases(TINY, 1000)]:
        if (run := DecodedScenario.of(scenario)).decision:
            kind = run.decision.step, run.decision.mended, run.trace.failed_step
            one_of_each[kind] = scenario
    assert {kind[:2] for kind in one_of_each} >= {(2, (1,)), (4, (1,)), (4, (2,)), (5, (2,))}
    for (step, mended, _), scenario in one_of_each.items():
        picture = labs.Decoder(scenario.value, scenario.flips).picture
        assert picture.height == labs.Decoder(0).picture.height
        assert (f"step {step} decided" in picture.description) == bool(mended)


def test_an_erratum_is_blamed_after_a_bad_event_that_did_no_harm():
    blamed = 0
    for scenario in noisy_cases(TINY, 300, as_printed=list(ERRATA)):
        run, runs = DecodedScenario.of(scenario), mended_runs(scenario)
        if len(runs) > 1 and runs[0]["estimate"] == scenario.value != run.trace.estimate:
            assert re.search("But step 5 decided the answer, with .* as printed", tell(run, 5))
            blamed += 1
    assert blamed


@pytest.mark.parametrize("code", [TINY, CLASSROOM])
def test_the_gallery_s_failures_are_decided_by_the_step_in_their_titles(code):
    steps = {
        "The window misses the crossover": 1,
        "A wrong header": 2,
        "Over budget, and refused": 4,
        "A miscorrection": 4,
    }
    decisions = {
        title: DecodedScenario.of(each.find(code)).decision for title, each in GALLERY.items()
    }
    assert {title: each.step for title, each in decisions.items() if each} == steps
