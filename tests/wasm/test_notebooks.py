"""In the site's kernel each notebook prints what is saved, and its solutions pass."""

import os

import pytest

from tests.notebooks import assert_as_saved, code_cells, with_solutions
from tools.refresh import NOTEBOOKS, read

# By their ids, the longest measurements that no later cell needs. They call nothing that other
# cells do not, and run only if RGC_WASM_ALL is set.
LONG = {
    "07_robustness": {"cell-13", "cell-27", "cell-34", "ties", "two-values"},
    "proof_of_the_theorem": {"cell-53", "cell-72"},
    "08_rate_and_design": {"cell-08"},
    "10_differential_privacy": {"5940d2ee"},
    "12_concatenated_codes": {"ed6a93d9"},
    "lecture": {"375546c6"},
}


def left_out(path):
    return set() if os.environ.get("RGC_WASM_ALL") else LONG.get(path.stem, set())


@pytest.fixture(scope="module")
def notebooks(python):
    notebooks = {path: with_solutions(read(path)) for path in NOTEBOOKS}
    python.execute(
        [
            [cell for cell in code_cells(notebook) if cell.id not in left_out(path)]
            for path, notebook in notebooks.items()
        ]
    )
    return notebooks


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_it_runs_as_saved_and_its_solutions_pass(notebooks, path):
    cells = code_cells(notebooks[path])
    not_run = {cell.id for cell in cells if "error" not in cell.metadata}
    assert not_run == left_out(path)
    for cell in cells:
        assert not cell.metadata.get("error"), cell.source
        if cell.id in not_run:  # it keeps its saved outputs
            continue
        for data in (output.data for output in cell.outputs if "data" in output):
            # NumPy there spells out the type of some arrays of its default integers.
            data["text/plain"] = data["text/plain"].replace(", dtype=int32)", ")")
    assert_as_saved(path, notebooks[path])
