"""What every process of the tests would otherwise waste."""

import gc

from rgc_lib.course.quick_start import import_jsonschema

import_jsonschema()
gc.set_threshold(50_000)  # parsing one picture would set off several collections


def pytest_collection_finish():
    gc.freeze()  # the modules and the tests stay to the end, so no collection need visit them
