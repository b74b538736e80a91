"""The figures of docs/errata.md: what goes wrong on `tiny` when one line stays as printed."""

import copy
import math
from pathlib import Path

import pytest

import rgc_lib as rgc
from tests.codes import plain_twin
from tests.reference import decode_complementary, distance

PLAIN = plain_twin(rgc.preset("tiny"))
PAGE = (Path(__file__).parents[1] / "docs" / "errata.md").read_text(encoding="utf-8")


def printed_compute_r(code):
    def compute_r(i):
        costs = [
            distance(code.w[0][code.L :], code.w[2 ** (z + 1) - 1][code.L :])
            + 2 * code.repeats * z.bit_count()
            for z in range(code.K)
        ]  # R(2^(z+1) − 1) is the unit vector z, at an odd index: row z and all the markers
        return sum((i + 2**z) // 2 ** (z + 1) * cost for z, cost in enumerate(costs))

    code.r = [compute_r(i) for i in range(len(code.w))]


def printed_lines_16_and_17(code):
    code.steps_back = decode_complementary


def printed_line_15(code):
    code.backward_reach = lambda: 2 * code.window * code.stride


@pytest.mark.parametrize(
    ("as_printed", "count", "first", "decoded"),
    [
        (printed_compute_r, 1478, 80, 83),
        (printed_lines_16_and_17, 822, 32, 37),
        (printed_line_15, 63, 32, 33),
    ],
)
def test_a_printed_line_fails_on_noiseless_words(as_printed, count, first, decoded):
    code = copy.copy(PLAIN)
    as_printed(code)
    estimates = [code.decode(word)["estimate"] for word in code.g]
    wrong = [j for j, estimate in enumerate(estimates) if estimate != j]
    assert (len(wrong), wrong[0], estimates[wrong[0]]) == (count, first, decoded)
    assert f"{count:,} wrong; {first} decodes as {decoded}" in PAGE


def test_a_window_of_zero_fails_on_noiseless_words():
    code = copy.copy(PLAIN)
    code.window = 0
    assert any(code.decode(code.g[j])["estimate"] != j for j in range(100))


def test_the_constant_of_claim_1_is_too_hopeful():
    p, marker = 0.02, 3
    printed = math.exp(-p * marker * (1 / (2 * p) - 1) ** 2 / 3)
    truth = 3 * p**2 * (1 - p) + p**3
    assert f"the bound is {printed:.5f} and the truth {truth:.4f}" in PAGE
    assert truth > printed


def test_claim_2_must_allow_the_last_marker():
    run = PLAIN.decode(PLAIN.g[1064])
    assert (run["case"], PLAIN.ell[1064], run["estimate"]) == ("end", PLAIN.n + 1, 1064)
