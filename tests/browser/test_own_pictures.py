"""No label is clipped or covered, whatever a reader's steps do."""

import rgc_lib as rgc
from rgc_lib import labs
from tests.browser.test_legibility import faults
from tests.own_codes import sweep


def test_pictures_of_buggy_steps(browser):
    lab, pictures = labs.Workbench(), []
    for _, scenario in sweep(rgc.preset("tiny"), 1):
        lab.reopen(scenario, 0)
        assert lab.failure.value == ""
        pictures.append(lab.picture)
    assert faults(browser, pictures) == []
