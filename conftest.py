import pytest


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """For --dist loadgroup: a file's tests share a worker, and so its fixtures. So do all tests of
    the designer, whose slow searches are remembered within a process."""
    for item in items:
        designs = "Designer" in item.name or "test_design" in item.nodeid
        item.add_marker(pytest.mark.xdist_group("design" if designs else item.path.stem))
