import numpy as np
import pytest

from rgc_lib import read_bits, read_integer
from tests.reference import galois_field

READ = {
    "0": 0,
    "007": 7,
    " 1042\r\n": 1042,
    "\ufeff1042": 1042,
    "+5": 5,
    "-5": -5,
    "−5": -5,
    "1_000": 1000,
    "1,000": 1000,
    "27,000,847,468": 27_000_847_468,
    "1 000": 1000,
    "1\u00a0000\u202f000": 1_000_000,
    "1’000": 1000,
    "0xFF": 255,
    "0b1_01": 5,
    "2**40": 2**40,
    "2 ^ 40": 2**40,
    "0^99999999999": 0,
    "1e6": 10**6,
    "1e23": 10**23,  # a float would round it
    "1.50E+3": 1500,
    "1200e-2": 12,
    "0e999999999": 0,
    "9007199254740993": 2**53 + 1,
}

REFUSED = {
    "": "empty",
    " \n": "empty",
    "1.000": "ambiguous",
    "1,5": "ambiguous",
    "0,125": "ambiguous",
    "1,000.5": "ambiguous",
    "1234,567": "ambiguous",
    "1,000 000": "not a whole number",
    "12 34": "not a whole number",
    "12    345": "not a whole number",
    "1\t000": "not a whole number",
    "1\n000": "2 lines",
    "1.25e1": "fraction",
    "1e-999999999": "fraction",
    "-": "not a whole number",
    "--5": "not a whole number",
    "2²": "not a whole number",
    "nan": "not a whole number",
    "0b12": "not a whole number",
    "__import__('os')": "not a whole number",
    "9**9**9": "not a whole number",
    "9**999999999": "too large",
    "1e999999999": "too large",
    "2^250000": "too large",
}


@pytest.mark.parametrize("text", READ)
def test_reads(text):
    number = read_integer(text)
    assert (number, type(number)) == (READ[text], int)


@pytest.mark.parametrize("text", REFUSED)
def test_refuses_with_the_cause(text):
    with pytest.raises(ValueError, match=REFUSED[text]):
        read_integer(text)


def test_reads_any_length_that_a_code_allows():
    assert read_integer("1" + "0" * 75_000) == 10**75_000
    assert read_integer("0x" + "f" * 62_500) == 2**250_000 - 1


def test_refuses_what_is_too_long_or_no_text():
    with pytest.raises(ValueError, match="too large"):
        read_integer("9" * 900_000)
    with pytest.raises(ValueError, match="at most 1 MB"):
        read_integer(" " * 1_000_000 + "1")
    with pytest.raises(TypeError, match="text must be a str"):
        read_integer(5)


WORD = np.random.default_rng(0).integers(0, 2, 178, dtype=np.uint8)
DIGITS = "".join(map(str, WORD))
GROUPS = [DIGITS[at : at + 7] for at in range(0, 178, 7)]
PASTED = {
    "digits": DIGITS,
    **{f"groups parted by {gap!r}": gap.join(GROUPS) for gap in [" ", ",", " | ", "_", "\t", ";"]},
    "Windows lines": "\ufeff" + "\r\n".join(GROUPS) + "\r\n",
    "a column": "\n".join(DIGITS),
    "no-break spaces": "\u00a0".join(GROUPS),
    "a string": repr(DIGITS),
    "a string with curled quotes": f"“{DIGITS}”",
    "a list": str(WORD.tolist()),
    "groups in brackets": f"[{' '.join(GROUPS)}]",
    "braces": "{" + ",".join(DIGITS) + "}",
    "a tuple": str(tuple(WORD.tolist())),
    "a list of strings": str(GROUPS),
    "a list of NumPy's integers": str(list(WORD)),
    "a list of NumPy's booleans": str(list(WORD == 1)),
    "a list of floats": str(WORD.astype(float).tolist()),
    **{f"repr of {kind}": repr(WORD.astype(kind)) for kind in ["uint8", "int64", "bool", "float"]},
    **{f"str of {kind}": str(WORD.astype(kind)) for kind in ["uint8", "bool", "float"]},
    "rows": repr(WORD.reshape(2, 89)),
    "savetxt": "\n".join(f"{bit:.18e}" for bit in WORD),
    "a spreadsheet's exponents": ",".join(f"{bit}E+00" for bit in WORD),
    "a code fence": f"```text\n{DIGITS}\n```",
    "a code fence on one line": f"```{DIGITS}```",
    "inline code": f"`{DIGITS}`",
    "galois": repr(galois_field(1)(WORD)),
    "a list of galois's elements": str(list(galois_field(1)(WORD))),
    "a console's output": f"Out[12]: {WORD!r}",
    "an assignment": f"x1 = np.array({WORD.tolist()}, dtype=np.uint8)",
}

NOT_BITS = {
    "": "no bits",
    "[]": "no bits",
    repr(np.zeros(3393, np.uint8)): r"'\.\.\.' in place of some entries",
    str(np.zeros(3393)): r"'\.\.\.' in place of some entries",
    "01…10": r"'\.\.\.' in place of some entries",
    "[0, 1, 1": "bracket without its partner",
    "1,,0": "no entry before it",
    "_": "no bits",
    "1. 0110": "piece 2, '0110', is neither 0 nor 1",
    "0,0;1,0;1,0": "ambiguous",
    "0120": "has '2'",
    "01 1O": "piece 2, '1O', has 'O'",
    "[0, -1]": "has '-'",
    "0.1": "has '.'",
    "[10, 11]": "piece 1, '10', is neither 0 nor 1",
    "0b0110": "is an integer",
    "np.zeros(10)": "has 'n'",
}


@pytest.mark.parametrize("form", PASTED)
def test_reads_a_word_however_it_was_printed(form):
    word = read_bits(PASTED[form])
    assert (word.tolist(), word.dtype, word.flags.writeable) == (WORD.tolist(), np.uint8, True)


@pytest.mark.parametrize("text", NOT_BITS)
def test_refuses_what_is_no_word_with_the_cause(text):
    with pytest.raises(ValueError, match=NOT_BITS[text]):
        read_bits(text)


def test_a_wrong_length_says_both_lengths():
    assert len(read_bits(DIGITS, 178)) == 178
    with pytest.raises(ValueError, match="must hold 75 bits, got 178"):
        read_bits(DIGITS, 75)


def test_reads_the_longest_word_and_no_more_than_a_megabyte():
    assert read_bits(str([1] * 250_000)).sum() == 250_000
    with pytest.raises(ValueError, match="at most 1 MB"):
        read_bits("1" * 1_000_001)
