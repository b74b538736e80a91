"""The checkers on wrong answers. tests/test_notebooks.py runs the right ones."""

import sys
from math import comb

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.exercises import check
from rgc_lib.exercises.catalogue import EXERCISES
from tests.clock import Clock
from tests.reference import galois_field, number_of

TINY = rgc.preset("tiny")

# A slip that a reader might make, and how the verdict must end.
SLIPS = {
    "binary_changes": (lambda j: 1 + j % 2, "(3) gave 2, but should give 3."),
    "true_share": (lambda reported, p: reported, "(0.25, 0.25) gave 0.25, but should give 0.0."),
    "worst_confusion": (
        lambda words, flips: min(flips, len(words) - 1),
        "1) gave 1, but should give 3.",
    ),
    "unreflect": (number_of, "([1, 1]) gave 3, but should give 2."),
    "after_flip": (lambda i, b: i ^ 2**b, "(0, 1) gave 2, but should give 3."),
    "total_cost": (
        lambda i, costs: sum(cost * (i >> z + 1) for z, cost in enumerate(costs)),
        "(1, [1]) gave 0, but should give 1.",
    ),
    "minimum_distance": (lambda rows: min(map(sum, rows)), "gave 3, but should give 2."),
    "field_product": (lambda a, b: a * b % 8, "(2, 4) gave 0, but should give 3."),
    "best_line": (lambda values: values[:2], "but should give [6, 5]."),
    "errors_allowed": (lambda n, k, erased: (n - k) // 2, "(3, 1, 1) gave 1, but should give 0."),
    "codeword_index": (
        lambda word: number_of(TINY.base.decode(word)),
        "gave 3, but should give 2.",
    ),
    "misleading_flips": (lambda: [0, 3, 6, 9, 12, 15], "refuses that word, so it is not misled."),
    "word_length": (
        lambda n, k, length, bits, b, rho: rho * (k * bits).bit_length() + (n + 1) * b + n * length,
        "(15, 4, 7, 4, 1, 1) gave 126, but should give 125.",
    ),
    "read_header": (lambda word: number_of(word[0:9:3]), "gave 7, but should give 0."),
    "step_size": (lambda i: 45, "(1) gave 45, but should give 48."),
    "count_zeros": (lambda word: word.count(0), "([1, 0]) gave 1, but should give 0."),
    "crossover_section": (lambda j: j // 6, "(1) gave 0, but should give 1."),
    "find_block": (lambda name, j: j // 48, "('tiny', 45) gave 0, but should give 1."),
    "nudge": (lambda j: [0], "(0) gave [0], but that word decodes to 0."),
    "one_candidate": (lambda j: j, "(94) gave 94, but should give 93."),
    "decode_without_header": (lambda word: 28, "gave 28, but should give 73."),
    "likely_flips": (lambda text: [], "gave [], but should give [100]."),
    "cheapest_refusal": (lambda j: [0, 1, 2], "the header and the markers must be left alone."),
    "fewest_flips": (lambda j, flips: flips, "but 2 of the flips are enough."),
    "trials_needed": (lambda rate: round(1 / rate), "(0.5) gave 2, but should give 5."),
    "best_chernoff": (lambda n, p, k: n * p / k, "gave 0.5, but should give 0.75."),
    "trust_the_chunks": (lambda word: 0, "gave 0, but should give 1."),
    "mirror_image": (lambda flips, after: flips, "gave [0, 1], but should give [1, 0]."),
    "make_it_miss": (lambda j, section: [], "and its window covers ℓ = 1."),
    "least_marker": (lambda p, radius, target: 3, "gave 3, but should give 1."),
    "noisiest": (lambda rate: (1 - rate) / 2, "but should give 0.25."),
    "least_repeats": (lambda bits, p, failure: 3, "(1, 0.1, 0.2) gave 3, but should give 1."),
    "least_budget": (lambda kept, p_fail, window, failure: 2, "gave 2, but should give 5."),
    "hand_made": (lambda: rgc.preset("large"), "it has 3,393 bits."),
    "copy_to_trust": (lambda votes: 1, "([0, 1, 0]) gave 1, but should give 0."),
    "fool_two_copies": (lambda j: [10, 11], "the decoder refuses that word, so it is not fooled."),
    "ask_both_copies": (lambda word: 0, "gave 0, but should give 5."),
    "privacy_loss": (lambda words, p: np.log((1 - p) / p), "should give 2.1972245773."),
    "best_fallback": (np.mean, "its mean error is 4, and could be as low as 3."),
    "retry_loss": (lambda table: np.log(2), "but should give 0.40546510811."),
    "one_error": (lambda s1, s2: (0, s1), "(2, 4) gave [0, 2], but should give [1, 1]."),
    "qr_check_bytes": (lambda data: [0] * 10, "[216, 194, 159, 111, 199, 94, 95, 113, 157, 193]."),
    "beyond_the_radius": (
        lambda word: [],
        "gave [], but should give [[13, 10, 8, 4, 4, 0, 1, 0, 2]].",
    ),
    "naive_guarantee": (lambda d, outer: d * outer // 4, "(1, 3) gave 0, but should give 1."),
    "chunk_loss": (lambda rows, p: p, "([[1, 1]], 0.5) gave 0.5, but should give 0.25."),
    "mislead_gmd": (lambda: list(range(9)), "GMD repairs that word."),
    "blocks_spared": (lambda n, radius, flips: n - flips // (radius + 1), "-8, but should give 0."),
    "shortest_burst": (lambda name, j: [0, 2], "the positions should lie side by side."),
    "running_weight": (
        lambda joined, checks: 1 + sum(joined[1::2]) - sum(joined[::2]),
        "([0], 4) gave 1, but should give 5.",
    ),
    "left_erased": (lambda checks, erased: [], "gave [], but should give [0, 1, 2, 3]."),
    "polar_transform": (lambda bits: bits, "([0, 1]) gave [0, 1], but should give [1, 1]."),
    "polar_code": (lambda length, free: rgc.LinearCode([[1, 1]]), "that has no decode_llrs."),
    "best_forgery": (lambda x: [1, 0, 0, 0, 0], "passes for 1 value of r, and 4 is possible."),
}


@pytest.mark.parametrize("name", EXERCISES)
def test_a_slip_is_caught_on_its_smallest_input(name):
    answer, ending = SLIPS[name]
    verdict = check(name, answer)
    assert not verdict
    assert repr(verdict).endswith(ending)


@pytest.mark.parametrize("name", EXERCISES)
@pytest.mark.parametrize(
    "nonsense", [None, "7", [[0.5]], np.ones((2, 2)), {1: 2}, 10**5000], ids=type
)
def test_nonsense_is_a_wrong_answer_and_no_crash(name, nonsense):
    assert repr(check(name, lambda *_: nonsense)).startswith("✗")


def test_an_exception_is_reported_with_its_input_and_its_line():
    def share(j):
        return 1 // j

    verdict = repr(check("binary_changes", share))
    assert verdict.startswith("✗ share(0) raised ZeroDivisionError")
    assert verdict.endswith(f"at line {share.__code__.co_firstlineno + 1} (`return 1 // j`).")


def stub(j):
    """Its docstring is no answer."""
    raise NotImplementedError


def above(j):
    print(1 + j % 2)
    raise NotImplementedError


def below(j):
    raise NotImplementedError
    return 1


def partly(j):
    if j == 0:
        return 1
    raise NotImplementedError


def on_a_stub(j):
    changes = stub(j)
    return changes


@pytest.mark.parametrize("answer", [above, below, partly, on_a_stub])
def test_an_answer_beside_a_leftover_raise_is_told_so(answer):
    told = "(`raise NotImplementedError`). If that line is left over, delete it"
    assert told in repr(check("binary_changes", answer))
    assert repr(check("binary_changes", stub)) == "Not attempted yet."
    assert repr(check("binary_changes", lambda j: stub(j))) == "Not attempted yet."


def test_printing_is_capped_over_all_the_inputs(capsys):
    assert check("binary_changes", lambda j: print(j) or (j ^ j + 1).bit_count())
    lines = capsys.readouterr().out.splitlines()
    assert lines == [*map(str, range(100)), "", "[The rest is not printed.]"]


def test_an_answer_that_would_run_for_ages_is_stopped(monkeypatch):
    Clock(monkeypatch)

    def walk(i, costs):
        return sum(costs[(step & -step).bit_length() - 1] for step in range(1, i + 1))

    tracer = sys.gettrace()
    assert "needs a faster method" in repr(check("total_cost", walk))
    assert "may never end" in repr(check("total_cost", lambda i, costs: range(10**15)))
    assert sys.gettrace() is tracer


def test_an_answer_may_change_its_arguments_and_return_a_galois_element():
    field = galois_field(3)
    assert check("field_product", lambda a, b: field(a) * field(b))
    assert "([0]) gave 5" in repr(check("unreflect", lambda word: word.clear() or 5))


@pytest.mark.parametrize(("error", "passes"), [(1e-7, True), (1e-4, False)])
def test_a_real_number_may_be_rounded_but_not_rough(error, passes):
    verdict = check("true_share", lambda reported, p: (1 + error) * (reported - p) / (1 - 2 * p))
    assert bool(verdict) == passes


def test_the_union_bound_is_not_the_exact_answer():
    def by_union_bound(bits, p, failure):
        def one_bit(r):
            return sum(comb(r, x) * p**x * (1 - p) ** (r - x) for x in range(r // 2 + 1, r + 1))

        return next(r for r in range(1, 999, 2) if bits * one_bit(r) <= failure)

    assert "(3, 0.2, 0.5) gave 3, but should give 1" in repr(check("least_repeats", by_union_bound))


def test_a_code_that_fits_but_fails_too_often_is_told_so():
    code = rgc.RobustGrayCode(rgc.ReedSolomon(130, 125, 8), rgc.preset("large").inner, 1, 7, 1)
    assert repr(check("hand_made", lambda: code)).endswith("its predicted failure is 0.79.")


def test_bytes_may_be_given_as_bytes_and_are_not_shown_as_bits():
    verdict = check("qr_check_bytes", lambda data: bytes(10))  # right for the first input alone
    assert repr(verdict).startswith(f"✗ <lambda>({[0] * 15 + [1]}) gave {[0] * 10}, but")


@pytest.mark.parametrize(
    ("flips", "cause"), [(list(range(9)), "limit is 8"), ([0, 0], "differ"), ([42], "0 to 41")]
)
def test_a_list_of_flips_must_keep_the_rules(flips, cause):
    assert cause in repr(check("misleading_flips", lambda: flips))


def test_a_bad_call_is_named():
    with pytest.raises(ValueError, match="'binary_changes' or") as error:
        check("nothing", len)
    names = " or ".join(map(repr, EXERCISES))
    assert str(error.value) == f"name must be {names}, got 'nothing' (str)"
    with pytest.raises(TypeError, match="answer must be a function"):
        check("nudge", [3])


def test_a_name_from_a_cell_that_was_not_run_gets_advice():
    verdict = check("binary_changes", eval("lambda j: from_above(j)", {}))
    assert "NameError" in repr(verdict)
    assert repr(verdict).endswith("choose Run ▸ Run All Above Selected Cell.")
