"""The decoder's picture, its lab and the workbench, on codes with a reader's own steps."""

import re

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import Scenario, guarded_call, labs, steps, views
from rgc_lib.debugging.errata import ERRATA
from rgc_lib.debugging.gallery import GALLERY
from rgc_lib.debugging.outcome_map import mapping
from rgc_lib.gray.contracts import STEPS
from rgc_lib.progress import finish
from rgc_lib.views.kit.packing import unpacked
from tests import own_codes as own
from tests.labs import EXAMPLE_FLIPS, Reader, texts
from tests.test_workbench import User

TINY, CLASSROOM, LARGE = map(rgc.preset, ["tiny", "classroom", "large"])
LATE = TINY.with_steps(find_crossover=lambda code, votes: steps.find_crossover(code, votes) // 2)
OUR_CLAIMS = "No step went wrong|went wrong first|because noise|Noise broke|miscorrect"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def drawn(subject):
    return " ".join(texts(views.draw_decoding(subject).svg()))


def example(code):
    return Scenario(code, 1042, EXAMPLE_FLIPS)


@pytest.mark.parametrize(("code", "words"), [(TINY, 5), (CLASSROOM, 1)])
def test_what_differs_is_put_down_to_their_step_and_never_to_noise(code, words):
    differing = 0
    for name, scenario in own.sweep(code, words):
        ours = Scenario(code, received=scenario.received)
        if scenario.value is not None:
            ours = Scenario(code, scenario.value, scenario.flips)
        text, trace = drawn(scenario), scenario.trace()
        assert ("no answer" if trace.estimate is None else f"decoded {trace.estimate}") in text
        assert name in text
        if trace.estimate != ours.trace().estimate:
            differing += 1
            assert not re.search(f"{OUR_CLAIMS}|every step agrees", text), text
            assert re.search(f"ours in {name}|[Yy]our (step )?{name}", text), text
    assert differing > 30 * words


def test_a_fault_leaves_the_steps_before_it_and_its_text_as_it_was():
    text = drawn(example(TINY.with_steps(find_block=own.raising)))
    assert "ẑ = 1" in text
    assert "4 Reed–Solomon ✗ your step failed 5 Count the steps not reached" in text
    assert "find_block raised ValueError (<b>w_{2}</b> & " in text.replace("\u200b", "")
    assert "`raise ValueError(AWKWARD)`" in text
    assert "refused" not in text


@pytest.mark.parametrize("name", STEPS)
def test_an_endless_step_is_named(name, monkeypatch):
    monkeypatch.setattr(guarded_call, "SECONDS", 0.02)
    value = 1067 if name == "search_limits" else 1042
    lab = labs.Decoder(value, code=TINY.with_steps(**{name: own.endless}))
    assert f"Your step {name} ran too long" in Reader(lab).text


def test_a_decode_that_calls_no_step_shows_none():
    text = drawn(example(TINY.with_steps(decode=own.DECODES["none"])))
    assert text.count("no step called") == 5
    assert "Your decoder gives 0 (off by 1042), and ours gives 1043 (off by 1)" in text


def test_a_chunk_that_their_inner_code_refused_is_no_part_of_the_window():
    text = drawn(Scenario(own.rebuilt(TINY, inner=own.Wary), 1042, [12]))
    assert "⊥ refused 3 2 ⊥ refused 6 5 3" in text  # the crossover splits chunk 4
    assert "4 chunks erased" in text
    assert "wraps" not in text


def test_a_step_that_does_as_ours_gets_our_caption():
    same = views.draw_decoding(example(TINY.with_steps(find_block=steps.find_block)))
    assert same.description.endswith(views.draw_decoding(example(TINY)).description)


@pytest.mark.parametrize("names", [*([name] for name in ERRATA), list(ERRATA)])
def test_a_trace_with_errata_is_not_the_reader_s(names):
    scenario = Scenario(TINY, received=TINY.encode(1067), as_printed=names)
    assert drawn(scenario.trace()) == drawn(scenario)
    assert "your" not in drawn(scenario).lower()


def test_a_notebook_shows_traces_and_scenarios_with_nothing_to_click():
    soft = Scenario(TINY, 1042, EXAMPLE_FLIPS, method="soft")
    for subject in (soft, soft.trace(), example(LATE), example(LATE).trace()):
        script = subject._repr_mimebundle_()[0]["text/javascript"]
        for svg in unpacked(re.search(r'\("([\w+/=]{100,})"\)', script)[1]).values():
            assert ("The soft decoder" in " ".join(texts(svg))) == (subject.method == "soft")
            assert "click" not in svg
    assert "click a bit" in Reader(labs.Decoder()).text


@pytest.mark.parametrize("code", [LATE, CLASSROOM, LARGE])
def test_the_lab_takes_any_code(code):
    reader = Reader(labs.Decoder(code=code))
    for at, case in enumerate(["start", "middle", "end"]):
        assert ("Whole word" in reader.click("case", at)) == (code is LARGE)
        ours = code.without_steps()
        assert ours.trace(ours.encode(reader.lab.value.value)).case == case
    assert all(reader.wander(15))


def test_the_workbench_fills_in_their_column_and_draws_ours_too():
    text = User(example(LATE)).text
    assert "your find_crossover gives 2, and ours gives 4" in text
    assert "Ours, on the same word: decoded 1043" in text
    assert "crossover ℓ 4 4 right 2 symbols" in text
    assert "You first differ from us at step 1, in find_crossover" in text


def test_their_steps_stay_through_every_panel():
    user = User(example(LATE), "Gallery")
    for title in GALLERY:
        user.press(title)
        assert user.scenario.code == LATE
    user.choose("Errata")
    user.press("Break line-15")
    assert "without your code" in user.choose("paper and soft")
    user.paste(Scenario(CLASSROOM, 7).to_json())
    assert user.scenario.code == CLASSROOM.with_steps(**dict(LATE.replacements))
    user.choose("tiny")
    user.choose("Share")
    assert "without your find_crossover" in user.notice
    user.press("Save")
    assert Scenario.load("scenario.json") == Scenario(TINY, 7)
    user.choose("Code")
    user.fill(marker_B=5)
    user.press("Build")
    assert (user.scenario.code.marker_length, user.scenario.code.replacements) == (
        5,
        LATE.replacements,
    )
    user.choose("Share")
    user.press("Load")
    assert user.scenario == Scenario(LATE, 7)


def test_what_cannot_run_their_code_says_why():
    code = own.rebuilt(TINY, own.Zero)
    user = User(example(code))
    user.choose("classroom")
    assert "would lose your decode" in user.notice
    assert (user.scenario.code, user.lab.presets.value) == (code, "tiny")
    user = User(Scenario(TINY.with_steps(encode=lambda code, j: TINY.encode(j // (j != 6))), 5))
    user.press("Increase j")
    assert "Your step encode raised ZeroDivisionError" in user.notice
    assert user.scenario.value == 5


def test_their_map_is_of_their_answers_and_a_fault_spoils_one_cell():
    code = TINY.with_steps(decode=lambda code, word: TINY.decode(word) // int(word[9]))
    grid = finish(mapping(code, range(20, 22), 0, ()))
    assert {"exact", "fault"} <= set(grid.outcomes.flat)
    for (row, column), outcome in np.ndenumerate(grid.outcomes):
        channel, value = rgc.BinarySymmetricChannel(grid.levels[row]), grid.values[column]
        word = channel.transmit(TINY.encode(value), grid.seeds[column])
        answer = TINY.trace(word).estimate
        assert (outcome == "fault") == (answer is not None and not word[9])
        assert (outcome == "exact") == (answer == value and word[9] == 1)


def test_an_endless_step_stops_the_map(monkeypatch):
    monkeypatch.setattr(guarded_call, "SECONDS", 0.02)
    user = User(example(TINY.with_steps(find_block=own.endless)), "Map")
    assert "The map stopped there" in " ".join(texts(user.lab.pictures()[0].svg()))


@pytest.mark.parametrize(
    "code",
    [
        LATE,
        TINY.with_steps(decode=own.own_votes),
        TINY.with_steps(read_markers=own.raising),
        TINY.with_steps(reflect=own.wrong("reflect")),
        own.rebuilt(TINY, own.Early),
        own.rebuilt(TINY, inner=own.Wary),
    ],
)
def test_no_sequence_of_moves_breaks_it_or_loses_their_code(code):
    user = User(example(code))
    for text in user.wander(30, seed=1):
        assert "Ours, " in text


def test_it_opens_what_a_simulation_and_a_check_found():
    result = rgc.simulate(LATE, rgc.BinarySymmetricChannel(0.02), trials=30, seed=0)
    assert "first differs from ours" in User(result.failures[0]).text
    assert "first differs from ours" in User(rgc.check_decoder(LATE, trials=5).scenario).text
