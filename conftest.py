import re

import pytest

pytest.register_assert_rewrite("tests.notebooks")

# Searches and simulations that a process remembers, with the tests that can share them.
SHARED = {"design": "Designer|[Pp]rivate_?[Hh]istogram|test_design", "race": "Race|test_race"}
SHARED["adversary"] = "Adversary|test_adversary"
# These work in another process, so they have nothing to share.
ELSEWHERE = ("tests/browser/", "tests/wasm/", "tests/test_lab_lifetime.py")

# The workers start with these, in this order. The first forks hundreds of times, which is cheap
# only while its process is small. The others are too long to be begun late.
FIRST = ("tests/test_writing.py", "tests/wasm/", "tests/browser/")

# Marked slow, like any test that carries @pytest.mark.slow: each id that starts with one of these.
SLOW = (
    "tests/browser/",
    "tests/wasm/",
    "tests/test_blame.py::test_mending_the_blamed_step_changes_the_answer_and_mending_less_does",
    "tests/test_calling.py::test_a_stop_anywhere_in_the_library_leaves_it_sound",
    "tests/test_check_decoder.py::test_a_function_that_raises_or_gives_nonsense",
    "tests/test_check_decoder.py::test_a_stub_is_not_attempted_and_half_a_decoder_is_checked",
    "tests/test_check_decoder.py::test_a_tie_broken_another_way_is_no_fault",
    "tests/test_check_decoder.py::test_an_erratum_is_tied_to_the_word_that_is_shown",
    "tests/test_check_decoder.py::test_an_independent_decoder_and_encoder_pass",
    "tests/test_check_decoder.py::test_line_15_is_recognised_with_positions_from_one",
    "tests/test_check_decoder.py::test_the_errata_that_explain_the_answers_are_named",
    "tests/test_check_decoder.py::test_the_words_are_clean_and_noisy_in_all_three_cases",
    "tests/test_design.py::test_a_design_does_as_predicted_and_is_not_far_too_cautious",
    "tests/test_design.py::test_any_request_is_met",
    "tests/test_errata.py::test_a_printed_line_fails_on_noiseless_words",
    "tests/test_errata.py::test_no_clean_word_fails_before_the_first_failure",
    "tests/test_labs.py::test_no_sequence_of_moves_breaks_a_lab",
    "tests/test_notebooks.py::test_it_runs_as_saved",
    "tests/test_own_pictures.py::test_what_differs_is_put_down_to_their_step_and_never_to_noise",
    "tests/test_project.py::test_the_notebook_works_with_every_solution_in",
    "tests/test_robust.py::test_blocks_follow_definitions_5_and_6",
    "tests/test_robust.py::test_noisy_words_decode_and_are_blamed_as_the_paper_says",
    "tests/test_simulate.py::test_a_dask_cluster_gives_the_same_result_even_if_a_worker_is_lost",
    "tests/test_textbook.py::test_seeded_patterns_inside_and_beyond_the_radius",
    "tests/test_workbench.py::test_any_code_is_drawn_at_one_height_and_a_bounded_size",
    "tests/test_workbench.py::test_no_sequence_of_moves_breaks_it",
    "tests/test_writing.py::test_a_killed_copy_or_upgrade_is_finished_by_any_release",
)


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="run the slow tests too")


def pytest_configure(config):
    config.option.loadscopereorder = False  # xdist would start with the groups of most tests


def wants_slow(config):
    return config.getoption("slow") or "slow" in config.getoption("markexpr")


def places(config):
    """The files and folders that pytest was told to search."""
    here = config.invocation_params.dir
    return {(here / each.partition("::")[0]).resolve() for each in config.args}


def whole_suite(config):
    return {config.rootpath.resolve(), (config.rootpath / "tests").resolve()}


def group(item):
    """For --dist loadgroup. Most tests share a worker, and so their fixtures, with their file."""
    own = f"{item.path.parent.name}.{item.path.stem}"  # leaving tests/browser closes the browser
    if item.nodeid.startswith(ELSEWHERE):
        return own
    return next((name for name, pattern in SHARED.items() if re.search(pattern, item.nodeid)), own)


def turn(item):
    return next((at for at, start in enumerate(FIRST) if item.nodeid.startswith(start)), len(FIRST))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.nodeid.startswith(SLOW):
            item.add_marker(pytest.mark.slow)
        item.add_marker(pytest.mark.xdist_group(group(item)))
    if not wants_slow(config):
        named = places(config) - whole_suite(config)
        slow = [item for item in items if item.get_closest_marker("slow")]
        left_out = {item for item in slow if not any(map(item.path.is_relative_to, named))}
        config.hook.pytest_deselected(items=list(left_out))
        items[:] = [item for item in items if item not in left_out]
    if hasattr(config, "workerinput"):  # the short groups go last, so that the workers end together
        long = {group(item) for item in items if item.get_closest_marker("slow")}
        items.sort(key=lambda item: (turn(item), group(item) not in long))


def pytest_terminal_summary(terminalreporter, config):
    if not wants_slow(config) and places(config) & whole_suite(config):
        terminalreporter.write_line("The slow tests were left out. Add --slow to run them too.")
