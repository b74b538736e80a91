"""What an earlier release offered, and what readers stored with it, still works."""

import ast
import json
import pickle
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.moved import MOVED
from tests import released

RELEASES = sorted((Path(__file__).parent / "data" / "released").iterdir())
LIBRARY = Path(rgc.__file__).parent


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


def stored(release, name):
    return pickle.loads((release / f"{name}.pickle").read_bytes())


def test_stored_codes_scenarios_and_seeded_results_equal_today_s(release):
    assert stored(release, "values") == released.values()


def test_what_was_stored_still_does_its_work(release):
    old = stored(release, "values")
    assert old["robust"].decode(old["robust"].encode(10**6)) == 10**6
    assert old["two-copy"].decode(old["two-copy"].encode(100)) == 100
    assert old["printed scenario"].trace().estimate == 83
    assert old["mechanism"].release(1042, rng=0) == 1042
    result = old["simulated tiny"]
    if release.name == "0.2.0":  # which kept neither
        assert (result.code, result.failures) == (None, [])
    else:
        assert result.code == released.TINY
        assert result.failures
    assert result.to_dict()["lost"] == result.lost
    assert pickle.loads(pickle.dumps(old)) == old


def test_stored_traces_and_reports_open_whole(release):
    old, new = stored(release, "others"), released.others()
    for name in ("trace", "two-copy trace", "refusal", "picture", "average"):
        assert repr(old[name]) == repr(new[name])
    assert (old["report"].outcome, old["report"].scenario) == ("fault", new["report"].scenario)
    assert "Yours gave 0; ours gave 1." in " ".join(repr(old["report"]).split())
    assert old["picture"].svg().startswith("<svg")
    for before, now in zip(old["trace"].candidates, new["trace"].candidates, strict=True):
        assert before.values == now.values
        assert np.array_equal(before.distances, now.distances)
    if release.name == "0.2.0":  # whose traces did not hold their code
        assert old["trace"]._repr_mimebundle_() == {"text/plain": repr(new["trace"])}
    else:
        assert old["trace"]._repr_mimebundle_() == new["trace"]._repr_mimebundle_()


def test_every_public_name_is_still_in_the_module_that_defined_it(release):
    for name, home in json.loads((release / "homes.json").read_text()).items():
        package, _, name = name.rpartition(".")
        assert getattr(import_module(home), name) is getattr(import_module(package), name)


def test_every_old_module_can_be_imported_and_none_has_a_stub():
    for old in MOVED:
        assert import_module(f"rgc_lib.{old}").__name__ == f"rgc_lib.{old}"
        assert not (LIBRARY / f"{old.replace('.', '/')}.py").exists()
    with pytest.raises(ModuleNotFoundError):
        import_module("rgc_lib.experiments.nothing")


def test_an_old_module_may_be_a_program_s_first_import():
    program = "from rgc_lib.experiments.running import simulate; import rgc_lib as rgc; "
    program += "assert simulate is rgc.simulate and callable(rgc.design)"
    subprocess.run([sys.executable, "-c", program], check=True, cwd=LIBRARY.parent)


def test_no_module_uses_another_s_underscore_members():
    """Each such name must be defined in the file that uses it, or be NamedTuple's or IPython's."""
    foreign = []
    for path in LIBRARY.rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        own = {"_replace", "_fields", "_asdict", "_repr_mimebundle_"}
        own |= {node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)}
        own |= {node.id for node in nodes if isinstance(node, ast.Name)}
        attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
        own |= {node.attr for node in attributes if isinstance(node.ctx, ast.Store)}
        imported = {node.name for node in nodes if isinstance(node, ast.alias)}
        for name in ({node.attr for node in attributes} - own) | imported:
            if name.startswith("_") and not name.startswith("__"):
                foreign.append(f"{path.relative_to(LIBRARY)}: {name}")
    assert foreign == []
