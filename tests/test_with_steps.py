"""A reader's steps are run by everything that takes a code, or else refused by name."""

import copy
import dataclasses
import json
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import rgc_lib as rgc
from rgc_lib import steps
from rgc_lib.gray.contracts import DECODER_STEPS, STEPS
from tests.clock import Clock

TINY = rgc.preset("tiny")
NOISE = rgc.BinarySymmetricChannel(0.08)
MIDDLE, END = TINY.encode(1042), TINY.encode(1064)


def always_at_the_start(code, votes):
    return 0


def soft_if_refused(code, word):
    estimate = code.trace(word).estimate
    return code.decode(word, method="soft") if estimate is None else estimate


MINE = TINY.with_steps(find_crossover=always_at_the_start)


@pytest.mark.parametrize("name", STEPS)
def test_each_step_is_run_by_each_way_in(name):
    calls = []

    def spy(code, *arguments):
        calls.append(code)
        return getattr(steps, name)(code, *arguments)

    mine = TINY.with_steps(**{name: spy})
    ways = [
        lambda: (mine.decode(MIDDLE), mine.decode(END)) == (1042, 1064),
        lambda: (mine.trace(MIDDLE).estimate, mine.trace(END).estimate) == (1042, 1064),
        lambda: mine.decode_many([MIDDLE, END])[0].tolist() == [1042, 1064],
        lambda: rgc.simulate(mine, NOISE, 20, seed=0) == rgc.simulate(TINY, NOISE, 20, seed=0),
    ]
    if name not in DECODER_STEPS:
        ways += [lambda: np.array_equal(mine.encode(1042), MIDDLE)]
        ways += [lambda: np.array_equal(mine.encode_many([1042, 1064]), [MIDDLE, END])]
    for way in ways:
        calls.clear()
        assert way()
        assert calls
        assert all(code is mine for code in calls)


def test_the_old_code_is_left_alone_and_steps_add_up():
    both = MINE.with_steps(read_header=lambda code, word: 7)
    assert (TINY.replaced_steps, TINY.decode(MIDDLE)) == ((), 1042)
    assert both.replaced_steps == ("find_crossover", "read_header")
    assert MINE != TINY == MINE.without_steps() == both.without_steps()
    assert TINY.with_steps(find_crossover=always_at_the_start) == MINE
    assert repr(MINE).endswith(").with_steps(find_crossover=always_at_the_start)")
    assert (MINE.trace(MIDDLE).crossover, TINY.trace(MIDDLE).crossover) == (0, 4)


@pytest.mark.parametrize(
    "again",
    [
        copy.copy,
        copy.deepcopy,
        lambda code: pickle.loads(pickle.dumps(code)),
        lambda code: dataclasses.replace(code, window=1),
        lambda code: pickle.loads(pickle.dumps(rgc.Scenario(code, 5))).code,
    ],
)
def test_no_kind_of_copy_drops_the_steps(again):
    assert again(MINE).trace(MIDDLE).crossover == 0


def test_a_function_that_pickle_cannot_name_is_refused():
    with pytest.raises((pickle.PicklingError, AttributeError), match="lambda"):
        pickle.dumps(TINY.with_steps(find_crossover=lambda code, votes: 0))


@pytest.mark.parametrize(
    ("functions", "error", "message"),
    [
        ({"crossover": always_at_the_start}, ValueError, "'crossover'.*" + ".*".join(STEPS)),
        ({"find_crossover": 4}, TypeError, "find_crossover must be a function"),
        (
            {"decode": lambda word: 0},
            TypeError,
            r"must take \(code, word\), and yours takes \(word\)",
        ),
    ],
)
def test_a_bad_replacement_is_named(functions, error, message):
    with pytest.raises(error, match=message):
        TINY.with_steps(**functions)


def test_a_step_may_return_lists_and_spoil_its_arguments():
    def subtract_row(code, symbols, crossover, z):
        shifted = steps.subtract_row(code, symbols, crossover, z).tolist()
        symbols[:] = 0
        return shifted

    def window(code, crossover):
        return [int(each) for each in steps.erasure_window(code, crossover)]

    trace = TINY.with_steps(subtract_row=subtract_row, erasure_window=window).trace(MIDDLE)
    assert (trace.estimate, trace.symbols.tolist()) == (1042, TINY.trace(MIDDLE).symbols.tolist())


def raises(code, symbols, crossover, z):
    return symbols[7]


def gives_too_few(code, symbols, crossover, z):
    return symbols[1:]


def gives_nothing(code, symbols, crossover, z):
    symbols ^= 1


def never_ends(code, symbols, crossover, z):
    while z >= 0:
        z += 1


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (raises, ["IndexError", "`return symbols[7]`"]),
        (gives_too_few, ["must have length 7, got length 6", "`return symbols[1:]`"]),
        (gives_nothing, ["lacks a return", "`symbols ^= 1`"]),
        (never_ends, ["may never end", "`while z >= 0:`"]),
    ],
)
def test_a_faulty_step_is_named_with_its_line_and_its_input(function, words, monkeypatch):
    Clock(monkeypatch)
    mine = TINY.with_steps(subtract_row=function)
    for call in (mine.decode, lambda word: mine.decode_many([word])):
        with pytest.raises(rgc.StepError, match="Your step subtract_row") as caught:
            call(MIDDLE)
        for each in [*words, "crossover = 4, z = 1", "at line "]:
            assert each in str(caught.value)
    with pytest.raises(rgc.StepError, match="subtract_row"):
        rgc.simulate(mine, NOISE, 50, seed=0)
    trace = mine.trace(MIDDLE)
    assert (trace.error.step, trace.crossover, trace.header) == ("subtract_row", 4, 1)
    assert (trace.shifted, trace.block, trace.estimate, trace.failed_step) == (None,) * 4


def test_the_innermost_step_is_blamed():
    mine = TINY.with_steps(subtract_row=raises, decode=lambda code, word: steps.decode(code, word))
    assert mine.trace(MIDDLE).error.step == "subtract_row"


def test_our_step_says_whose_result_it_was_working_from():
    mine = TINY.with_steps(block_start=lambda code, i: 0)
    assert "working from your block_start" in str(mine.trace(END).error)


def test_a_float_is_no_block_start():
    large = rgc.preset("large").with_steps(block_start=lambda code, i: 1.5 * 2**60)
    with pytest.raises(rgc.StepError, match=r"must be an integer, got .*float"):
        large.block_start(3)


def test_a_decoder_that_calls_no_step_has_only_an_estimate():
    trace = TINY.with_steps(decode=lambda code, word: 5).trace(MIDDLE)
    assert (trace.estimate, trace.crossover, trace.symbols, trace.candidates) == (5, None, None, ())
    assert repr(trace) == "<Trace: estimate 5>"
    assert TINY.with_steps(decode=lambda code, word: None).decode_many([MIDDLE])[1].tolist() == [
        False
    ]


def test_of_several_tries_the_trace_shows_the_one_that_found_a_block():
    def decode(code, word):
        symbols, unread = code.read_chunks(word)
        for crossover in (0, 4):
            try:
                return steps.get_estimate(code, word, symbols, unread, crossover)
            except rgc.DecodingError:
                continue

    trace = TINY.with_steps(decode=decode).trace(MIDDLE)
    assert (trace.crossover, trace.block, trace.estimate, trace.votes) == (4, 21, 1042, None)


@pytest.mark.parametrize(
    "call",
    [
        lambda: MINE.decode(MIDDLE, method="soft"),
        lambda: MINE.decode_many([MIDDLE], method="soft"),
        lambda: rgc.simulate(MINE, NOISE, method="soft"),
        lambda: rgc.predict_failure(MINE, 0.01),
        lambda: rgc.Scenario(MINE, 5).to_json(),
        lambda: rgc.Scenario(MINE, 5).to_python(),
        lambda: rgc.check_decoder(TINY.decode, MINE),
    ],
)
def test_what_cannot_run_the_step_refuses_it_by_name(call):
    with pytest.raises(ValueError, match="has its own find_crossover, but"):
        call()


def test_a_better_decoder_is_measured_on_the_same_words():
    seen = []

    def decode(code, word):
        seen.append(word.tolist())
        return soft_if_refused(code, word)

    ours = rgc.simulate(TINY, NOISE, 300, seed=1)
    better = rgc.simulate(TINY.with_steps(decode=decode), NOISE, 300, seed=1)
    assert better.lost < ours.lost / 2
    assert all(case.received.tolist() in seen for case in ours.failures)


def test_failures_are_the_first_lost_words_for_any_executor():
    result = rgc.simulate(TINY, rgc.BinarySymmetricChannel(0.015), 120_000, seed=3)
    assert (result.code, result.channel.p, len(result.failures)) == (TINY, 0.015, 20)
    for case in result.failures:
        estimate = case.trace().estimate
        assert estimate is None or abs(TINY.locate(estimate)[0] - TINY.locate(case.value)[0]) > 1
    with ThreadPoolExecutor(3) as pool:
        assert (
            rgc.simulate(TINY, result.channel, 120_000, 3, executor=pool).failures
            == result.failures
        )
    short = rgc.simulate(TINY, result.channel, 6990, seed=3)
    assert 0 < short.lost == len(short.failures) < 20
    assert short.failures == result.failures[: short.lost]
    assert pickle.loads(pickle.dumps(result)).failures == result.failures


def test_a_new_process_runs_a_step_that_has_no_name():
    mine = TINY.with_steps(find_crossover=lambda code, votes: 0)
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        there = rgc.simulate(mine, NOISE, 100, seed=0, executor=pool)
    here = rgc.simulate(mine, NOISE, 100, seed=0)
    assert (there, there.failures, there.cases) == (here, here.failures, {"start": 100})
    assert there.failures[0].code is mine


def test_a_result_is_a_row_of_a_table():
    codes = [TINY, MINE, rgc.UnaryCode(20), TINY.base]
    results = [rgc.simulate(code, NOISE, 50, seed=2) for code in codes]
    rows = [result.to_dict() for result in results]
    assert json.loads(json.dumps(rows, allow_nan=False)) == rows
    table = pd.DataFrame(rows)
    assert table["code"].tolist()[:3] == ["tiny", "tiny with your find_crossover", "UnaryCode"]
    assert table["tail_5"].tolist() == [result.tail(5) for result in results]
    assert (rows[1]["case_start"], rows[1]["p"], results[2].failures) == (50, 0.08, [])


def test_a_result_is_stored_even_if_its_channel_cannot_be():
    class Local:
        def transmit(self, words, rng):
            return words

    result = rgc.simulate(TINY, Local(), 10, seed=0)
    with pytest.warns(UserWarning, match="without its channel"):
        assert pickle.loads(pickle.dumps(result)) == result


def test_check_decoder_holds_a_code_s_steps_against_ours():
    report = rgc.check_decoder(MINE, trials=0)
    assert (report.outcome, report.scenario.code) == ("fault", MINE)
    assert "The first step to differ is find_crossover" in " ".join(repr(report).split())
    assert report.scenario.trace().estimate != TINY.decode(report.scenario.received)
    assert rgc.check_decoder(MINE.decode, MINE, trials=0) == report
    assert rgc.check_decoder(TINY.with_steps(find_block=steps.find_block), trials=0)


def test_check_decoder_checks_a_replaced_encoder_first():
    mine = TINY.with_steps(reflect=lambda code, i: steps.reflect(code, i)[::-1])
    report = rgc.check_decoder(mine, trials=0)
    assert report.outcome == "encoding"
    assert "The first step to differ is reflect" in " ".join(repr(report).split())


def test_a_scenario_with_an_erratum_runs_the_reader_s_steps_too():
    mine = TINY.with_steps(count_steps=lambda *arguments: steps.count_steps(*arguments) + 1)
    assert rgc.Scenario(mine, 1042, as_printed=["lines-16-17"]).trace().estimate == 1043
    assert rgc.Scenario(mine, 80, as_printed=["algorithm-4"]).trace().estimate == 84


def test_private_counts_go_through_the_reader_s_decoder():
    mine = TINY.with_steps(decode=lambda code, word: steps.decode(code, word) // 2 * 2)
    assert rgc.RandomizedResponse(mine, 50).release(1043, rng=0) == 1042


def test_a_step_that_uses_others_for_its_own_working_leaves_the_trace_true():
    def subtract_row(code, symbols, crossover, z):
        change = code.intermediate_word(2**z) ^ code.intermediate_word(2**z - 1)
        row, _ = code.read_chunks(change)
        code.find_crossover(code.read_markers(change))
        code.read_header(~change & 1)
        code.find_block(row, code.erasure_window(0))
        return np.where(
            np.arange(1, len(row) + 1) < crossover - code.window, symbols ^ row, symbols
        )

    tiny = rgc.preset("tiny")
    mine, word = tiny.with_steps(subtract_row=subtract_row), tiny.encode(1042)
    ours, theirs = tiny.trace(word), mine.trace(word)
    for field in ("votes", "crossover", "symbols", "header", "window", "shifted", "estimate"):
        assert np.array_equal(getattr(theirs, field), getattr(ours, field)), field
    assert rgc.simulate(mine, rgc.BinarySymmetricChannel(0), 30, seed=0).wrong_steps == {}
