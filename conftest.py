import re

import pytest

# Searches and simulations that a process remembers, with the tests that can share them.
SHARED = {"design": "Designer|[Pp]rivate_?[Hh]istogram|test_design", "race": "Race|test_race"}
SHARED["adversary"] = "Adversary|test_adversary"

# Marked slow, like any test that carries @pytest.mark.slow: each id that starts with one of these.
SLOW = (
    "tests/browser/",
    "tests/test_labs.py::test_no_sequence_of_moves_breaks_a_lab",
    "tests/test_notebooks.py::test_it_runs_as_saved",
    "tests/test_workbench.py::test_no_sequence_of_moves_breaks_it",
)


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="run the slow tests too")


def wants_slow(config):
    return config.getoption("slow") or "slow" in config.getoption("markexpr")


def places(config):
    """The files and folders that pytest was told to search."""
    here = config.invocation_params.dir
    return {(here / each.partition("::")[0]).resolve() for each in config.args}


def whole_suite(config):
    return {config.rootpath.resolve(), (config.rootpath / "tests").resolve()}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.nodeid.startswith(SLOW):
            item.add_marker(pytest.mark.slow)
        # For --dist loadgroup. Other tests share a worker, and so their fixtures, with their file.
        shared = (group for group, pattern in SHARED.items() if re.search(pattern, item.nodeid))
        item.add_marker(pytest.mark.xdist_group(next(shared, item.path.stem)))
    if not wants_slow(config):
        named = places(config) - whole_suite(config)
        slow = [item for item in items if item.get_closest_marker("slow")]
        left_out = {item for item in slow if not any(map(item.path.is_relative_to, named))}
        config.hook.pytest_deselected(items=list(left_out))
        items[:] = [item for item in items if item not in left_out]


def pytest_terminal_summary(terminalreporter, config):
    if not wants_slow(config) and places(config) & whole_suite(config):
        terminalreporter.write_line("The slow tests were left out. Add --slow to run them too.")
