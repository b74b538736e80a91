import json
import pickle
from pathlib import Path

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import Scenario
from tests.codes import flipped, random_code
from tests.labs import EXAMPLE_FLIPS

TINY, LARGE = rgc.preset("tiny"), rgc.preset("large")
CUSTOM = rgc.RobustGrayCode(rgc.ReedSolomon(12, 3, 4), rgc.preset("classroom").inner, 2, 3, 2)
EXAMPLE = Scenario(TINY, 1042, EXAMPLE_FLIPS)
FOLDER = Path(__file__).parent / "data" / "scenarios"

# Files that readers may hold. They must never be edited, and must always open as these.
SAVED = {
    "format-1-flips.json": EXAMPLE,
    "format-1-large.json": Scenario(LARGE, 2**1000 + 1, [3392]),
    "format-1-received.json": Scenario(
        CUSTOM, received=CUSTOM.encode(777), as_printed=["algorithm-4", "line-15"]
    ),
}
TEXT = (FOLDER / "format-1-flips.json").read_text(encoding="utf-8")


def edited(**changes):
    data = json.loads(TEXT)
    for name, value in changes.items():
        (data["code"] if name in data["code"] else data)[name] = value
    return json.dumps(data)


@pytest.mark.parametrize("path", sorted(FOLDER.iterdir()), ids=lambda path: path.name)
def test_a_saved_file_opens_whole(path):
    assert Scenario.load(path) == SAVED[path.name]


def test_the_fields_say_what_was_given():
    assert (EXAMPLE.code, EXAMPLE.value, EXAMPLE.flips) == (TINY, 1042, tuple(EXAMPLE_FLIPS))
    assert EXAMPLE.received.tolist() == flipped(TINY.encode(1042), EXAMPLE_FLIPS).tolist()
    assert Scenario(TINY, 1042, received=EXAMPLE.received).flips == EXAMPLE.flips
    assert Scenario(TINY, 1042, set(EXAMPLE_FLIPS)) == EXAMPLE
    unknown = Scenario(TINY, received=EXAMPLE.received)
    assert (unknown.value, unknown.flips, unknown == EXAMPLE) == (None, None, False)
    EXAMPLE.received[:] = 0
    assert TINY.decode(EXAMPLE.received) == 1043
    with pytest.raises(AttributeError):
        EXAMPLE.value = 0


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: Scenario(TINY, 1042, EXAMPLE.received), "pass it as received="),
        (lambda: Scenario(TINY, received="0" * 75), "use read_bits"),
        (lambda: Scenario.load(TEXT), "use from_json"),
        (lambda: Scenario.from_json("case.json"), "text begins with {"),
        (lambda: EXAMPLE.save("cases/"), "must name a file"),
    ],
)
def test_a_likely_mix_up_gets_advice(call, advice):
    with pytest.raises((TypeError, ValueError), match=advice):
        call()


def scenarios():
    yield from SAVED.values()
    yield Scenario(LARGE, LARGE.size - 1, range(0, 3393, 2))
    inner = rgc.LinearCode(np.eye(12, dtype=int))
    longest = rgc.RobustGrayCode(rgc.ReedSolomon(1300, 1250, 12), inner, 170, 1, 1)
    yield Scenario(longest, longest.size - 1, range(longest.length))  # 4,500 digits
    for seed in range(5):
        code = random_code(seed, most_message_bits=40)
        yield Scenario(code, code.size // 3, np.arange(seed), as_printed={"lines-16-17"})


def test_json_python_and_pickle_all_round_trip():
    for scenario in scenarios():
        text, names = scenario.to_json(), {}
        exec(scenario.to_python(), names)
        copies = [Scenario.from_json(text), names["scenario"], pickle.loads(pickle.dumps(scenario))]
        assert copies == [scenario] * 3
        assert len({hash(each) for each in copies}) == 1
        assert len(repr(scenario)) < 200
        # A program whose only number is the double changes nothing.
        doubles = json.loads(text, parse_int=lambda digits: int(float(digits)))
        assert (doubles["format"], Scenario.from_json(json.dumps(doubles))) == (1, scenario)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_file_opens_whatever_its_encoding(encoding, line_end, tmp_path):
    (tmp_path / "a").write_bytes(TEXT.replace("\n", line_end).encode(encoding))
    assert Scenario.load(str(tmp_path / "a")) == EXAMPLE


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(json.loads(TEXT), sort_keys=True, indent="\t"),
        "\ufeff" + TEXT.replace("  ", "\u00a0 "),
        f"```json\r\n{TEXT}```\n",
        TEXT + "\u200b",
        TEXT.replace("  ", "\u00a0 ").encode("cp1252"),
        edited(value=1042),
        edited(flips=EXAMPLE_FLIPS[::-1]),
        edited(flips=None, received=EXAMPLE.received.tolist()),
        TEXT[: TEXT.index(',\n  "method"')] + "}",
    ],
)
def test_text_opens_however_it_was_rewritten(text):
    assert Scenario.from_json(text) == EXAMPLE


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" ", "it is empty"),
        (TEXT[:200], "its end seems to be missing"),
        (TEXT.replace('"', "“"), "curled its quotation marks"),
        (TEXT.replace("65]", "65,]"), "not valid JSON: .* at line 11"),
        ("[" * 100_000, "nested too deeply"),
        (" " * 1_000_001, "at most 1 MB"),
        (b"\x89PNG\r\n", "not text: byte 0"),
        ("[1, 0]", "not a scenario"),
        ('{"cells": []}', "not a scenario"),
        ('{"format": 2, "novelty": 1}', "format 2, and this release reads up to format 1"),
        (edited(format="1"), "format must be an integer"),
        ('{"format": 1}', "lacks the field 'code'"),
        (TEXT.replace('"flips"', '"flip"'), "unknown field 'flip'"),
        (TEXT.replace('"method": "paper"', '"value": "7"'), "field 'value' 2 times"),
        (TEXT.replace('"dimension": 2, ', ""), "code.outer lacks the field 'dimension'"),
        (edited(code="tiny"), "code must be a JSON object"),
        (edited(inner=["110", "11"]), "in code.inner, generator must have rows of one length"),
        (edited(inner=["1x"]), r"in code.inner\[0\], bits are 0 or 1"),
        (edited(inner=7), "code.inner must be a list of strings"),
        (edited(window=3), "in code, window must have"),
        (edited(marker_length=10**12), "at most 250,000 bits"),
        (edited(value="3072"), "value must be from 0 to 3,071"),
        (edited(value=1.042e3), "value must be an integer"),
        (edited(value="1.042"), "in value, '1.042' is ambiguous"),
        (edited(value=None), "give value, or received"),
        (edited(flips=[75]), r"flips\[0\] must be from 0 to 74"),
        (edited(flips=[True]), r"flips\[0\] must be an integer"),
        (edited(flips=[3, 3]), "got 3 twice"),
        (edited(flips="1 2"), "flips must be a sequence"),
        (edited(received="0" * 75), "not both"),
        (edited(flips=None, received="01"), "in received, the word must hold 75 bits, got 2"),
        (edited(method="psychic"), "method must be 'paper'"),
        (edited(as_printed=["line-99"]), r"as_printed\[0\] must be 'algorithm-4' or"),
        (edited(as_printed="line-15"), "as_printed must be a list"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_damaged_or_newer_file_is_refused_with_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        Scenario.from_json(text)


def test_no_cut_or_deletion_does_worse_than_a_value_error():
    opened = 0
    for at in range(len(TEXT)):
        for text in (TEXT[:at], TEXT[:at] + TEXT[at + 1 :]):
            try:
                opened += isinstance(Scenario.from_json(text), Scenario)
            except ValueError:
                continue
    assert 0 < opened < len(TEXT)


def test_saving_replaces_a_file_only_when_told_to(tmp_path):
    path = tmp_path / "José's case.json"
    path.write_text("mine")
    with pytest.raises(FileExistsError, match="replace=True"):
        EXAMPLE.save(path)
    with pytest.raises(TypeError, match="replace must be a bool"):
        EXAMPLE.save(path, replace="no")
    assert path.read_text() == "mine"
    EXAMPLE.save(path, replace=True)
    assert path.read_bytes() == TEXT.encode()
    with pytest.raises(IsADirectoryError):
        EXAMPLE.save(tmp_path, replace=True)
    assert list(tmp_path.iterdir()) == [path]


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "case.json"
    path.write_text("mine")
    monkeypatch.setattr(Scenario, "to_json", lambda self: "\ud800")  # fails in mid-write
    for target in (path, tmp_path / "new.json"):
        with pytest.raises(UnicodeError):
            EXAMPLE.save(target, replace=True)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "mine")
