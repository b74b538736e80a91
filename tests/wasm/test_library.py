"""The library on 32 bits: its own tests, and seeded results held against this computer's."""

import json
import os
import re

from tests.wasm.inside import seeded

MATHEMATICS = ["vectors", "released", "robust", "steps", "flips", "soft", "plain_codes", "copies"]
MATHEMATICS += ["reed_solomon", "binary_codes", "concatenation", "textbook", "oblivious"]
MATHEMATICS += ["simulate", "privacy", "design", "scenario", "links"]
if os.environ.get("RGC_WASM_ALL"):  # the notebooks and the seeded results reach these too
    MATHEMATICS += ["long_word", "tail_bound"]
NEED_MATPLOTLIB = ["test_every_old_module_can_be_imported"]
# Long runs of arithmetic that other tests reach too. They run only if RGC_WASM_ALL is set.
LONG = [
    "test_the_prediction_counts_a_header_caught_half_written",
    "test_the_prediction_is_never_too_low",
    "test_it_nearly_always_finds_a_nearest_word",
    "test_stopping_early_changes_no_answer",
    "test_it_cuts_the_failures_at_least_tenfold",
    "test_every_word_of_tiny_is_traced_as_the_batch_decoder_has_it",
    "test_memory_does_not_grow_with_the_trials",
    "test_every_pattern_of_errors_and_erasures_on_a_small_code",
]


def test_the_librarys_own_tests_pass(python):
    left_out = NEED_MATPLOTLIB + ([] if os.environ.get("RGC_WASM_ALL") else LONG)
    files = [f"tests/test_{name}.py" for name in MATHEMATICS]
    report = python.pytest(*files, "-m", "not slow", "-k", f"not ({' or '.join(left_out)})")
    assert int(re.search(r"(\d+) passed", report)[1]) > 700, report


def test_seeded_results_are_the_same_as_here(python):
    python.run("seeded.py", job=python.job)
    there, here = json.loads((python.job / "seeded.json").read_text()), seeded.results()
    assert len(here) > 100
    assert there == here
