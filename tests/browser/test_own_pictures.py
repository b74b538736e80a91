"""No label is clipped or covered, whatever a reader's steps do."""

import pytest

import rgc_lib as rgc
from rgc_lib import labs, views
from tests.browser.test_legibility import faults
from tests.own_codes import sweep


@pytest.mark.parametrize(("name", "words"), [("tiny", 2), ("classroom", 1)])
def test_pictures_of_buggy_steps(browser, name, words):
    lab, pictures = labs.Workbench(), []
    for _, scenario in sweep(rgc.preset(name), words):
        lab.reopen(scenario, 0)
        assert lab.failure.value == ""
        pictures += [lab.picture, views.draw_decoding(scenario)]
    assert faults(browser, pictures) == []
