import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from rgc_lib import read_bits, read_integer
from rgc_lib.reading import read_integers, read_rows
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
    "-2^4 + 1": -15,
    "16.": 16,
    "1042.000": 1042,
    "j = 1,000,080": 1_000_080,
    "ans =\n\n        1042\n": 1042,
    "x <- 5;": 5,
    "Out[3]: array([11], dtype=uint8)": 11,
    "GF(5, order=2^3)": 5,
    "(5,)": 5,
    "\t5\t": 5,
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
    "1042.5": "ambiguous",
    "1042,": "ambiguous",
    "[1,000]": "several numbers",
    "[100 200]": "several numbers",
    "ans = 100 200": "several numbers",
    "[2^3 -1]": "several numbers",
    "ans = 1.0001e+06": "may be rounded",
    "10-20": "not a whole number",
    "1'": "not a whole number",
    "c[3]": "not a whole number",
    "range(3)": "not a whole number",
    "ff:10": "not a whole number",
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
    "groups in paragraphs": "\n\n".join(GROUPS),
    "indented lines": "".join(f"\t{group}\n" for group in GROUPS),
    "a log line": f"INFO: received word: {DIGITS}",
    "C": "uint8_t word[178] = {" + ", ".join(DIGITS) + "};",
    "a Series": pd.Series(WORD, name="bit").to_string(name=True, dtype=True),
    "a Series of booleans": pd.Series(WORD == 1).to_string(dtype=True),
    "MATLAB's logical array": "x =\n\n  1×178 logical array\n\n   " + "   ".join(DIGITS),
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
    "bitarray(10)": "has 'b'",
    "sent: 1011 received: 1010": "has 'r'",
    "['1', '', '0']": "cell is empty",
    "| 1 | | 0 |": "cell is empty",
    "1,0\t0\t1,0": "ambiguous",
    repr(pd.Series(WORD)): r"'\.\.\.' in place of some entries",
    repr(pd.Series([1, 0, 1])[1:]): "labels of this Series",
    "178-element Vector{Int64}:\n 1\n ⋮\n 0": r"'\.\.\.' in place of some entries",
    "4-element BitVector:\n 1\n 0": "2 entries follow the heading",
    "[11] 1 0 1": "numbering",
    "[1] 1 0\n[1] 1 1": "numbering",
    "1 0\n[3] 1 1": "numbering",
    "Columns 4 through 5\n\n 1 0": "numbering",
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


def spell(bits):
    return "".join(str(int(bit)) for bit in bits)


READERS = {
    "word": lambda text: spell(read_bits(text)),
    "generator": lambda text: [spell(row) for row in read_rows(text)],
    "positions": read_integers,
    "integer": read_integer,
}
SAMPLES = [
    pytest.param(kind, sample["text"], sample["means"], id=f"{kind}: {sample['from']}")
    for name in ("pasted-input.json", "printed-by-r.json")
    for kind, samples in json.loads((Path(__file__).parent / "data" / name).read_bytes()).items()
    if kind in READERS
    for sample in samples
]


@pytest.mark.parametrize(("kind", "text", "means"), SAMPLES)
@pytest.mark.parametrize("line_break", ["\n", "\r\n"])
def test_what_other_programs_print(kind, text, means, line_break):
    text = text.replace("\n", line_break)
    if means is None:
        with pytest.raises(ValueError, match=r"^(?!text)"):
            READERS[kind](text)
    else:
        assert READERS[kind](text) == means


@pytest.mark.parametrize(("kind", "text", "means"), SAMPLES)
def test_a_field_of_one_line_reads_lists_alike(kind, text, means):
    """A browser turns the line breaks into spaces."""
    if means is not None and kind != "generator":
        assert READERS[kind](text.replace("\n", " ")) == means


def in_columns(matrix, width, colon=""):
    """As MATLAB prints a matrix that is too wide, or with a colon as Octave does."""
    text = "G =\n"
    for at in range(0, matrix.shape[1], width):
        block = matrix[:, at : at + width]
        last = at + block.shape[1]
        heading = f"Column {last}" if last == at + 1 else f"Columns {at + 1} through {last}"
        lines = ["".join(f"{entry:6}" for entry in row) for row in block]
        text += f"\n  {heading}{colon}\n\n" + "\n".join(lines) + "\n"
    return text


@pytest.mark.parametrize("shape", [(2, 3), (3, 7), (4, 4), (12, 45)])
def test_reads_a_matrix_however_it_was_printed(shape):
    matrix = np.random.default_rng(1).integers(0, 2, shape, dtype=np.uint8)
    rows = [spell(row) for row in matrix]
    arrays = [matrix, matrix == 1, matrix / 1, galois_field(1)(matrix), list(matrix), rows]
    texts = [
        *(show(array) for array in [*arrays, np.array(rows)] for show in (str, repr)),
        str([list(row) for row in matrix]),
        str([list(row) for row in galois_field(1)(matrix)]),
        str(tuple(tuple(row) for row in matrix)),
        *(gap.join(rows) for gap in [" ", ",", "; ", "\n", "\n\n", " | "]),
        *(pd.DataFrame(matrix).to_csv(sep=gap, header=False, index=False) for gap in ",;\t"),
        "[" + "; ".join(f"{row[:2]} {row[2:]}" for row in rows) + "]",
        "[" + ";\n".join(", ".join(row) for row in rows) + "];",
        " ".join(f"{row[:2]} | {row[2:]}" for row in rows),
        f"{shape[0]}×{shape[1]} Matrix{{Int64}}:\n" + "\n".join("  ".join(row) for row in rows),
        in_columns(matrix, 2),
        in_columns(matrix, 13, ":"),
    ]
    for text in texts:
        assert READERS["generator"](text) == rows, text


def test_a_matrix_loses_no_entry():
    with pytest.raises(ValueError, match="'101' is outside the brackets"):
        read_rows("[1 1 0] [0 1 1] 101")
    with pytest.raises(ValueError, match="numbering"):
        read_rows(in_columns(np.eye(4, dtype=int), 2)[:-4])


@pytest.mark.parametrize("size", [1, 2, 3, 40])
def test_reads_a_list_however_it_was_printed(size):
    array = np.random.default_rng(2).integers(0, 256, size)
    printed = [array, array / 1, list(array), (array,), array[:, None], galois_field(8)(array)]
    texts = [show(each) for each in [*printed, pd.Series(array)] for show in (str, repr)]
    texts += [repr(pd.Index(array)), f"GF(2^8)({array.tolist()})", in_columns(array[None], 13)]
    texts += [gap.join(map(str, array)) for gap in [",", ", ", " ", "\t", "\n", ";"]]
    for text in texts:
        assert read_integers(text) == array.tolist(), text


@pytest.mark.parametrize("shape", [(1, 1), (1, 2), (1, 5), (2, 1), (2, 2), (5, 1), (4, 4)])
def test_a_data_frames_labels_are_never_taken_for_values(shape):
    frame = pd.DataFrame(np.full(shape, 16))
    texts = [repr(frame), frame.to_csv(), frame.to_csv(sep="\t")]
    if shape[0] > 1:
        texts += [frame[0].to_string(), frame[0].to_string().replace("\n", " ")]
    for text in texts:
        with pytest.raises(ValueError, match=r"labels|cell is empty"):
            read_integers(text)


@pytest.mark.parametrize("gap", ["\t", ",", ";", "\n", "\r\n"])
@pytest.mark.parametrize("read", [read_bits, read_integers, read_rows])
def test_an_empty_cell_never_vanishes(gap, read):
    """Except at a column's ends, since a line break may open or close any text."""
    for at in range(1, 4) if "\n" in gap else range(5):
        cells = ["1", "0", "1", "1"]
        cells.insert(at, "")
        with pytest.raises(ValueError, match="cell is empty"):
            read(gap.join(cells) + "\n")


@pytest.mark.parametrize("text", ["1,016 19", "1,200, 3,100", '"1,200","3,100"', "16,0;42,0"])
def test_a_comma_that_may_be_within_a_number_is_refused(text):
    with pytest.raises(ValueError, match="ambiguous"):
        read_integers(text)


@pytest.mark.parametrize("gap", [" ", "\u00a0", "\u202f", "'", "’"])
@pytest.mark.parametrize(
    "text", ["1_057", "16;42;1_157", "16\t1_157", "1_157\n2_163", "16, 1_157", '"16","1_234_567"']
)
def test_thousands_that_are_set_apart_are_never_read_as_two_numbers(text, gap):
    with pytest.raises(ValueError, match="ambiguous"):
        read_integers(text.replace("_", gap))


@pytest.mark.parametrize(
    "text", ["1 157 200 3", "[1 157; 200 3]", "001 157 200 003", "1 157\n200 3", "1 157 200 3\n"]
)
def test_spaces_still_part_the_entries_of_a_list(text):
    assert read_integers(text) == [1, 157, 200, 3]


def test_a_list_of_huge_numbers_is_refused():
    with pytest.raises(ValueError, match="together they take over 1 MB"):
        read_integers("9^78000 " * 100_000)
