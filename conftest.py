import re

import pytest

# Searches and simulations that a process remembers, with the tests that can share them.
SHARED = {"design": "Designer|[Pp]rivate_?[Hh]istogram|test_design", "race": "Race|test_race"}
SHARED["adversary"] = "Adversary|test_adversary"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """For --dist loadgroup. Other tests share a worker, and so their fixtures, with their file."""
    for item in items:
        shared = (group for group, pattern in SHARED.items() if re.search(pattern, item.nodeid))
        item.add_marker(pytest.mark.xdist_group(next(shared, item.path.stem)))
