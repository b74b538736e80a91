import pytest

from rgc_lib import read_integer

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
