"""Stored words and decodings. Readers keep encoded words, so these figures never change."""

import json
from pathlib import Path

import numpy as np
import pytest

import rgc_lib as rgc
from tests.codes import bits_in, flipped, text_of

VECTORS = json.loads((Path(__file__).parent / "data" / "robust-gray.json").read_text())


def code_named(name):
    if "parameters" not in VECTORS[name]:
        return rgc.preset(name)
    given = dict(VECTORS[name]["parameters"])
    outer = rgc.ReedSolomon(*given.pop("outer"))
    return rgc.RobustGrayCode(
        outer, rgc.LinearCode(list(map(bits_in, given.pop("inner")))), **given
    )


def cases(kind):
    return [(name, case) for name in VECTORS for case in VECTORS[name][kind]]


@pytest.mark.parametrize("name", VECTORS)
def test_length_and_size(name):
    code = code_named(name)
    assert (code.length, code.size) == (VECTORS[name]["length"], int(VECTORS[name]["size"]))


@pytest.mark.parametrize(
    ("name", "rate"), [("tiny", 0.154), ("classroom", 0.195), ("large", 0.524)]
)
def test_rate(name, rate):
    assert round(rgc.preset(name).rate, 3) == rate


@pytest.mark.parametrize(("name", "case"), cases("words"))
def test_word(name, case):
    code = code_named(name)
    assert text_of(code.encode(int(case["value"]))) == case["word"]
    assert code.decode(bits_in(case["word"])) == int(case["value"])


@pytest.mark.parametrize(("name", "case"), cases("decodings"))
def test_decoding(name, case):
    code = code_named(name)
    word = flipped(code.encode(int(case["value"])), case["flips"])
    expected = None if case["estimate"] is None else int(case["estimate"])

    trace = code.trace(word)
    assert (trace.crossover, trace.case) == (case["crossover"], case["case"])
    assert (np.flatnonzero(trace.erasures) + 1).tolist() == case["erased_chunks"]
    assert trace.estimate == expected

    estimates, ok = code.decode_many([word])
    assert (estimates[0], ok[0]) == (expected or 0, expected is not None)
    if expected is None:
        with pytest.raises(rgc.DecodingError) as raised:
            code.decode(word)
        assert raised.value.step == trace.failed_step
    else:
        assert code.decode(word) == expected
        assert trace.failed_step is None
