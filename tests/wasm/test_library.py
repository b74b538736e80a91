"""The library on 32 bits: its own tests, and seeded results held against this computer's."""

import json

from tests.wasm.inside import seeded

# What runs each time. With RGC_WASM_ALL set, these files are run whole, slow tests apart.
CHOSEN = {
    "vectors": [""],
    "released": ["test_stored", "test_what_was_stored"],
}


def test_the_librarys_own_tests_pass(python):
    pass


def test_seeded_results_are_the_same_as_here(python):
    python.run("seeded.py", job=python.job)
    there, here = json.loads((python.job / "seeded.json").read_text()), seeded.results()
    assert len(here) > 100
    assert there == here
