"""What the library accepts, what it refuses, and what it leaves untouched."""

import copy
import pickle
import subprocess
import sys
import tracemalloc
from collections import UserDict

import galois
import numpy as np
import pandas as pd
import pytest

import rgc_lib as rgc
from rgc_lib import textbook
from tests.reference import galois_field

TINY = rgc.preset("tiny")
OUTER, INNER, WORD = TINY.outer, TINY.inner, TINY.encode(1042)
CHANNEL = rgc.BinarySymmetricChannel(0.1)
INTEGER_CODES = [TINY, rgc.ReflectedGrayCode(12), rgc.UnaryCode(2000), rgc.BinaryCode(12)]
INTEGER_CODES += [rgc.TwoCopyGrayCode(TINY.base), rgc.FourCopyGrayCode(TINY.base)]
HUGE_BASE = rgc.ConcatenatedCode(rgc.ReedSolomon(255, 9), rgc.LinearCode(np.eye(8, 600)))


def robust(**changes):
    given = {"outer": OUTER, "inner": INNER, "marker_length": 3, "header_repeats": 3, "window": 1}
    return rgc.RobustGrayCode(**(given | changes))


REFUSED = [
    (lambda: TINY.encode(3072), ValueError, "value must be from 0 to 3,071, got 3,072"),
    (lambda: TINY.encode(-1), ValueError, "value .* got -1"),
    (lambda: TINY.encode(10**5000), ValueError, "value .*5,001 digits"),
    (lambda: TINY.encode(1 << 10**7), ValueError, "value .*10,000,001 bits"),
    (lambda: TINY.encode(5.0), TypeError, r"value must be an integer, got 5.0 \(float\)"),
    (lambda: TINY.encode("5"), TypeError, "value must be an integer"),
    (lambda: TINY.encode(True), TypeError, "value must be an integer"),
    (lambda: TINY.encode([10**5000]), TypeError, "value must be an integer"),
    (lambda: TINY.encode_many([1, 2.5]), TypeError, r"values\[1\] .* 2.5"),
    (lambda: TINY.encode_many(np.array([2**63 + 1, 1.0])), TypeError, r"values\[0\] .*float"),
    (lambda: TINY.encode_many(5), TypeError, "values must be a sequence"),
    (lambda: TINY.encode_many(b"12"), TypeError, "values must be a sequence"),
    (lambda: TINY.locate(3072), ValueError, "value must be from 0 to 3,071"),
    (lambda: TINY.block_start(64), ValueError, "i must be from 0 to 63, got 64"),
    (lambda: TINY.intermediate_word(-1), ValueError, "i must be from 0 to 63, got -1"),
    (lambda: TINY.decode(WORD[:-1]), ValueError, "word must have length 75, got length 74"),
    (lambda: TINY.decode([WORD]), ValueError, r"word must be one row .* \(1, 75\)"),
    (lambda: TINY.decode([0] * 74 + [2]), ValueError, r"word .* only 0 and 1, got 2 at \[74\]"),
    (lambda: TINY.decode([256] + [0] * 74), ValueError, "got 256"),
    (lambda: TINY.decode([-1] * 75), ValueError, "got -1"),
    (lambda: TINY.decode([0.5] * 75), ValueError, "got 0.5"),
    (lambda: TINY.decode([np.nan] * 75), ValueError, "got nan"),
    (lambda: TINY.decode([None] * 75), ValueError, "got None"),
    (lambda: TINY.decode([2**70] * 75), ValueError, "only 0 and 1"),
    (lambda: TINY.decode(["0"] * 75), TypeError, "word must hold only 0 and 1"),
    (lambda: TINY.decode("0" * 75), TypeError, "word must be a list or an array"),
    (lambda: TINY.decode(None), TypeError, "word must be a list or an array"),
    (lambda: TINY.decode(WORD, method="best"), ValueError, "method must be 'paper'.*'best'"),
    (lambda: TINY.decode_many(WORD), ValueError, r"words must have shape \(count, 75\)"),
    (lambda: TINY.decode_many([WORD, WORD[1:]]), ValueError, "words must have rows of one length"),
    (lambda: TINY.base.decode([0] * 42, method=None), ValueError, "method must be 'naive'"),
    (lambda: rgc.preset("huge"), ValueError, "name must be 'tiny' or 'classroom' or 'large'"),
    (lambda: rgc.BinarySymmetricChannel(1.5), ValueError, "p must be from 0 to 1, got 1.5"),
    (lambda: rgc.BinarySymmetricChannel(-0.1), ValueError, "p must be from 0 to 1"),
    (lambda: rgc.BinarySymmetricChannel(float("nan")), ValueError, "p must be .* nan"),
    (lambda: rgc.BinarySymmetricChannel("0.1"), TypeError, "p must be a number"),
    (lambda: CHANNEL.transmit([0, 2]), ValueError, "word must hold only 0 and 1"),
    (lambda: CHANNEL.transmit(np.zeros((2, 2, 2))), ValueError, "one word or a batch"),
    (lambda: CHANNEL.transmit(WORD, rng=0.5), TypeError, "rng must be a seed, a Generator or None"),
    (lambda: CHANNEL.transmit(WORD, rng=-1), ValueError, "rng must be at least 0"),
    (lambda: rgc.ReedSolomon(7, 8), ValueError, "dimension must be from 1 to 7, got 8"),
    (lambda: rgc.ReedSolomon(4096, 8), ValueError, "length must be from 1 to 4,095"),
    (lambda: rgc.ReedSolomon(8, 2, 3), ValueError, "symbol_bits=3, must be from 1 to 7, got 8"),
    (lambda: rgc.ReedSolomon(7, 2, 13), ValueError, "symbol_bits must be from 2 to 12"),
    (lambda: OUTER.encode([1, 8]), ValueError, "message .* from 0 to 7, got 8"),
    (lambda: OUTER.decode([0] * 7, [2, 3]), ValueError, "erasures must be a mask"),
    (lambda: OUTER.decode([0] * 7, range(7)), ValueError, "erasures must hold only 0 and 1"),
    (lambda: rgc.LinearCode([[1, 1, 0], [0, 1, 1], [1, 0, 1]]), ValueError, "full rank.*rank 2"),
    (lambda: rgc.LinearCode([1, 1]), ValueError, "generator must be a matrix"),
    (lambda: rgc.LinearCode(np.ones((1, 1025))), ValueError, "generator .* 1,024"),
    (lambda: rgc.LinearCode(np.eye(17, 34)), ValueError, "16 parity bits, got 17 and 17"),
    (lambda: robust(outer=rgc.ReedSolomon(15, 7)), ValueError, "dimension 4.* got dimension 3"),
    (lambda: robust(inner=INNER.generator), TypeError, "inner must be a LinearCode"),
    (lambda: robust(outer=(7, 2)), TypeError, "outer must be a ReedSolomon"),
    (lambda: robust(window=3), ValueError, "window .* got window 3.* n − k = 5"),
    (lambda: robust(window=0), ValueError, "window must be at least 1, got 0"),
    (lambda: robust(marker_length=0), ValueError, "marker_length must be at least 1"),
    (lambda: robust(header_repeats=1.5), TypeError, "header_repeats must be an integer"),
    (lambda: robust(marker_length=40_000), ValueError, "at most 250,000 bits, got 320,051"),
    (lambda: rgc.TwoCopyGrayCode(TINY), TypeError, "base must be a LinearCode or a Concat"),
    (lambda: rgc.FourCopyGrayCode(HUGE_BASE), ValueError, "base .* 250,000 bits, got 612,494"),
    (lambda: rgc.TwoCopyGrayCode(INNER).block_start(8), ValueError, "i must be from 0 to 7"),
    (lambda: rgc.TwoCopyGrayCode(INNER).trace(WORD), ValueError, "word must have length 21"),
    (lambda: rgc.BinaryCode(0), ValueError, "bits must be from 1 to 250,000"),
    (lambda: rgc.UnaryCode(10**12), ValueError, "length must be from 1 to 250,000"),
    (lambda: rgc.ReflectedGrayCode(0), ValueError, "bits must be from 1 to 250,000"),
]


@pytest.mark.parametrize(("call", "kind", "message"), REFUSED)
def test_a_bad_argument_is_named(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


FORMS = [list, tuple, lambda w: w.astype(bool), lambda w: w.astype(float), galois_field(1)]
FORMS += [lambda w: w.astype(np.int8), lambda w: w.astype(object), lambda w: w.repeat(2)[::2]]
FORMS += [lambda w: np.fromiter(w.astype(bool), dtype=object)]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("code", INTEGER_CODES)
def test_a_word_may_come_in_any_ordinary_form(code, form):
    assert code.decode(form(code.encode(1042))) == 1042


@pytest.mark.parametrize("code", INTEGER_CODES)
def test_numpy_and_galois_integers_are_values(code):
    expected = code.encode(200).tolist()
    for value in (np.uint8(200), np.int64(200), galois_field(8)(200)):
        assert code.encode(value).tolist() == expected
    for values in (np.array([200], dtype=np.uint8), galois_field(8)([200]), iter([200])):
        assert code.encode_many(values).tolist() == [expected]


def test_numpy_integers_as_parameters_do_not_overflow():
    assert rgc.ReflectedGrayCode(np.uint8(200)).size == 2**200
    assert robust(marker_length=np.uint8(200)).length == 9 + 42 + 8 * 200


@pytest.mark.parametrize("code", [*INTEGER_CODES, OUTER, INNER, TINY.base])
def test_an_empty_batch_is_a_batch(code):
    words = code.encode_many([])
    assert words.shape == (0, code.length)
    assert [len(part) for part in code.decode_many(words)] == [0, 0]


def test_no_call_changes_or_keeps_its_arguments():
    noisy = CHANNEL.transmit(WORD, rng=1)
    symbols, mask = np.array([4, 1, 0, 0, 0, 2, 3], dtype=np.uint16), np.arange(7) % 3 == 2
    for array in (noisy, symbols, mask):
        array.flags.writeable = False  # a write would now raise
    assert not np.shares_memory(TINY.trace(noisy).received, noisy)
    assert not np.shares_memory(rgc.BinarySymmetricChannel(0).transmit(noisy), noisy)
    assert OUTER.decode_many(symbols[None], mask)[0].shape == (1, 2)
    assert INNER.decode(noisy[:6]).shape == (3,)
    matrix = INNER.generator.copy()
    code = rgc.LinearCode(matrix)
    matrix[:] = 0
    assert code == INNER


@pytest.mark.parametrize("thing", [*INTEGER_CODES, OUTER, INNER, TINY.base, CHANNEL])
def test_codes_and_channels_are_immutable_values(thing):
    with pytest.raises(AttributeError):
        thing.length = 3
    for twin in (pickle.loads(pickle.dumps(thing)), copy.deepcopy(thing)):
        assert twin == thing
        assert hash(twin) == hash(thing)


def test_a_generator_matrix_cannot_be_written_to():
    for code in (INNER, copy.deepcopy(INNER)):
        with pytest.raises(ValueError, match="read-only"):
            code.generator[0, 0] = 0
        assert code.generator is not code.generator  # so its shape cannot be changed either


def test_a_pickle_leaves_the_tables_behind():
    code = rgc.preset("large")
    code.decode(code.encode(5))
    for thing in (code, code.base, code.outer, code.inner):
        assert len(pickle.dumps(thing)) < 1000


def test_a_bad_entry_deep_in_a_batch_is_found_with_little_memory():
    words = np.zeros((200_000, 75))
    words[199_998, 7] = 0.5
    tracemalloc.start()
    with pytest.raises(ValueError, match=r"got 0.5 \(float\) at \[199998, 7\]"):
        TINY.decode_many(words)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < words.nbytes / 10


@pytest.mark.parametrize(
    "call", [*(code.encode_many for code in INTEGER_CODES), lambda at: rgc.Scenario(TINY, 5, at)]
)
def test_labels_are_never_taken_for_values(call):
    table = pd.DataFrame([[7, 8], [9, 10]])
    with pytest.raises(TypeError, match=r"got a table \(DataFrame\). Pass one of its columns"):
        call(table)
    with pytest.raises(TypeError, match="must be a sequence"):
        call(UserDict({0: 7}))
    assert repr(call(table[1])) == repr(call([8, 10]))


def test_a_table_of_words_is_read_by_rows_and_a_mapping_is_no_word():
    assert TINY.decode_many(pd.DataFrame(TINY.encode_many([5, 9])))[0].tolist() == [5, 9]
    with pytest.raises(TypeError, match="message must be a list or an array"):
        OUTER.encode(UserDict({0: 7, 1: 3}))


@pytest.mark.parametrize(
    "call",
    [
        lambda code, word: code.decode(word),
        lambda code, word: code.decode(list(word)),
        lambda code, word: code.decode_many(word[None]),
        lambda code, word: code.decode_many([word, word]),
        lambda code, word: code.encode(word[:2]),
        lambda code, word: code.encode_many([list(word[:2])]),
        lambda code, word: textbook.welch_berlekamp(code, word),
        lambda code, word: textbook.solve_erasures(code, word),
        lambda code, word: textbook.wozencraft(6, word[0]),
    ],
)
def test_symbols_of_another_field_are_refused_and_ours_are_taken(call):
    code = rgc.ReedSolomon(9, 2, 6)
    word = code.encode([7, 3])
    matlabs = galois.GF(64, irreducible_poly="x^6 + x + 1", compile="python-calculate")
    with pytest.raises(ValueError, match=r"poly=91\), got GF\(64\) over the polynomial x\^6 \+ x "):
        call(code, matlabs(word))
    with pytest.raises(ValueError, match=r"must be in our field, .* got GF\(256\)"):
        call(code, galois_field(8)(word))
    assert repr(call(code, galois_field(6)(word))) == repr(call(code, word))


def test_a_galois_code_points_to_its_generator():
    bch = galois.BCH(7, 4, extension_field=galois_field(3))
    outer = rgc.ReedSolomon(15, 4)
    for call in (
        lambda: rgc.ConcatenatedCode(outer, bch),
        lambda: robust(inner=bch),
        lambda: rgc.TwoCopyGrayCode(bch),
        lambda: rgc.FourCopyGrayCode(bch),
        lambda: rgc.LinearCode(bch),
        lambda: rgc.simulate(bch, CHANNEL),
    ):
        with pytest.raises(TypeError, match=r"galois's BCH code.*LinearCode\(code.G\)"):
            call()
    assert rgc.ConcatenatedCode(outer, rgc.LinearCode(bch.G)).inner.distance == bch.d
    with pytest.raises(TypeError, match=r"rgc_lib.ReedSolomon\(7, 2\)"):
        robust(outer=galois.ReedSolomon(7, 2, field=galois_field(3)))


def test_a_preset_equals_the_code_built_by_hand():
    assert robust() == TINY != robust(window=2)


def test_decoding_error_is_no_value_error_and_crosses_processes():
    error = pickle.loads(pickle.dumps(rgc.DecodingError("header", "why")))
    assert not isinstance(error, ValueError)
    assert (error.step, str(error)) == ("header", "why")


def test_importing_the_library_loads_nothing_heavier_than_numpy():
    script = (
        "import sys, numpy; before = set(sys.modules); import rgc_lib;"
        "new = {name.split('.')[0] for name in set(sys.modules) - before};"
        "print(*sorted(new - sys.stdlib_module_names - {'numpy'}))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["rgc_lib"]
