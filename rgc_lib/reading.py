"""Words, lists, matrices and integers as people paste them. Nothing here is passed to eval.

There is one rule, in `_bare`: drop a printer's wrapping, and refuse whatever is left in doubt.
"""

import re
import reprlib

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.numerals import from_numeral

MAX_TEXT_BYTES = 1_000_000

_LOOKALIKES = str.maketrans("−’‘“”", "-''\"\"", "\ufeff")
_FENCED = re.compile(r"```(?:[a-z]*\s)?(.*)```|`(.*)`", re.DOTALL)  # as code, in a chat or an issue
_WRAPPING = re.compile(
    r"""\A\s*+(?:(?:[^\W\d][\w.]*+(?:\ ?\[\d*\])*+\ *+)++      # a name, such as Out[3] or ans,
        (?:=|<-|:(?![\w:])|(?<=\]):)\ *\t?)++                   # and its = or colon
    | \b(?:dtype|order|device)=(?:[\w.^*]+|'[\w<:]+'|"\w+") | \bshape=\([\d,\ ]*\)
    | \b(?:(?:np|numpy|torch)\.)?                               # a type before its entries
        (?:(?:array|tensor|Index|c|u?int\d+|float\d+|GF(?:\([\d^*]+\))?)(?=\()
        | (?:Bool|Int|U?Int\d+|Float\d+|matrix(?=\())(?=\(?\[) | (?:bitarray|b)(?=\(?['"]))""",
    re.VERBOSE,
)
# Wrapping that counts the entries. It is dropped only if it counts them rightly.
_SIZE = re.compile(r"\s*+([1-9]\d{0,8})(?:-element|[×x](\d{1,9})) [A-Za-z][^\n:]*[:\n]")
_SERIES = re.compile(r"\s(?:Name: .{0,99}, )?dtype: \w+\s*\Z")
_NUMBERED = re.compile(r"(?m)^ *\[[1-9]\d*,?\] +[^\s\[\],;|]|\[,\d+\]\s+\[|\bColumns? \d")
_HEADING = re.compile(r"(?:\[,?|Columns? )(\d+)(?:\](?:\s*\[,\d+\])*| [a-z]+ \d+:?|(?=[\s:]):?)")

_EMPTY = "a cell is empty: there is a separator with no entry before it, or none after it"
_COMMAS = "the commas are ambiguous: 1,0 may be one number or two. Use digits alone"
_LABELS = "0, 1, 2 and so on may be a table's labels. Give its values alone, as .to_numpy() does"
_DOUBTS = {
    r"[,;\[({] *[,;]|\| +\|": _EMPTY,
    r"""(?<![^\s,;\[({])(""|'')(?![^\s,;\])}])""": _EMPTY,
}
_TABLE_DOUBTS = {  # for text without brackets, which may come from a spreadsheet
    r"(?m)^ *[,;]|^[01]([,;])(?:[01]\1)++$": _EMPTY,
    r"(?ms)\A(?=.*[^\s,;] *+\t\s*+\S).*(?:^ *\t|\t *(?:\t|$))": _EMPTY,  # tabs part the cells
    r"(?m)^ *(?![01_]{2})[\w.]+ *\n[ \t]*\n\s*+(?![01_]{2})[\w.]+ *$": _EMPTY,  # in a column
    r'"\d+,0+"|\A\s*+(?:\d+,0+[;\s]+)+\d+,0+[;\s]*\Z': _COMMAS,
    r"\A(?=.*,)(?:\d+(?:,0+)?[;\t])+\d+(?:,0+)?;?\Z": _COMMAS,
    r"(?m)^0[ \t,;].*\n1[ \t,;].*\n2[ \t,;]": _LABELS,
    r"\A\s*+(?:0(?:  +1(?:  +2\b.*)?)?\n0  |0 {4,}\S+\s1 {4,}\S+(?:\s2 |\Z))": _LABELS,  # pandas
}
_THOUSANDS = re.compile(
    r"""\b\d{1,3},0\d\d\b | \b[1-9]\d?\ 0\d\d\b         # 057 is no entry, beside a plain 1
    | (?<![\d,])\d\d?,\d{3}(?=,?\s+\d|[;"])             # something else parts the entries
    | \b\d{1,3}'\d{3}\b""",
    re.VERBOSE,
)
_SPACED_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?: \d{3})+")
_BRACKET = re.compile(r"[(\[{]")
_ENTRY = re.compile(r"""[^\s,;|(){}\[\]'"]+""")
_ONE_BIT = re.compile(r"([01])(?:\.0*)?(?:e[+-]0+)?|(?:np\.)?(?:(true)|false)_?", re.IGNORECASE)


def read_integer(text: str) -> int:
    """The integer that `text` spells, exactly.

    >>> [read_integer(text) for text in ("1,000", "0xff", "2^10 - 1", "1.5e3", "np.int64(7)")]
    [1000, 255, 1023, 1500, 7]

    Text that can be read two ways, such as 1.000 or 1,5, raises ValueError.
    """
    bare = _bare(text).strip()
    numeral = bare.strip("()[]{},; \n") if _BRACKET.match(bare) else bare.removesuffix(";")
    numeral = re.sub(r"""\A(['"])(.*)\1\Z""", r"\2", numeral)
    if not numeral:
        raise ValueError("the entry is empty: type a whole number, such as 1042")
    if lines := numeral.count("\n"):
        raise ValueError(f"{reprlib.repr(bare)} has {lines + 1} lines: give one number on one line")
    if numeral != _tidy(text).strip():
        if re.search(r"\d[ ,]+[-+]?\d" if _BRACKET.search(bare) else r"\d +[-+]?\d", numeral):
            raise ValueError(f"{reprlib.repr(numeral)} may be several numbers: give just one")
        if "e+" in numeral:
            raise ValueError(f"{reprlib.repr(numeral)} may be rounded: print all of its digits")
    return from_numeral(numeral, checks.MAX_WORD_BITS)


def read_bits(text: str, length: int | None = None) -> Bits:
    """The word that `text` spells, first bit first. With `length`, it must have that many bits.

    >>> [read_bits(text).tolist() for text in ("01 1|0", "array([0, 1, 1, 0], dtype=uint8)")]
    [[0, 1, 1, 0], [0, 1, 1, 0]]
    """
    word = _word(_bare(text))
    if length is not None and len(word) != checks.integer("length", length, 1):
        raise ValueError(f"the word must hold {length:,} bits, got {len(word):,}")
    return word


def read_integers(text: str) -> list[int]:
    """A list of integers in any of the forms that read_bits takes.

    >>> read_integers("GF([6, 3], order=2^3)"), read_integers("[1] 16 42 57")
    ([6, 3], [16, 42, 57])
    """
    bare, numbers, bits = _bare(text), [], 0
    if grouped := _maybe_thousands(bare):
        raise ValueError(f"{grouped} is ambiguous: it may be one number or two")
    for entry in _ENTRY.findall(bare):
        numbers.append(from_numeral(entry, checks.MAX_WORD_BITS))
        if (bits := bits + numbers[-1].bit_length()) > 8 * MAX_TEXT_BYTES:
            raise ValueError("the numbers are too large: together they take over 1 MB")
    return numbers


def read_rows(text: str) -> list[Bits]:
    """A matrix of bits. Its rows are parted by brackets, or else lines, semicolons or spaces.

    >>> [row.tolist() for row in read_rows("110 011") + read_rows("[1 1 0; 0 1 1]")]
    [[1, 1, 0], [0, 1, 1], [1, 1, 0], [0, 1, 1]]
    """
    bare = re.sub(r"\(([\w.]+)[, ]*\)", r" \1 ", _bare(text))  # np.uint8(1) is no row
    pieces = re.split(r"([(\[{][^()\[\]{}]*[)\]}])", bare)
    if len(pieces) > 3:
        if stray := _ENTRY.search(" ".join(pieces[::2])):
            raise ValueError(f"{reprlib.repr(stray[0])} is outside the brackets of every row")
        return [_word(row) for row in pieces[1::2]]
    partings = [r"\n", ";"]
    if len(pieces) > 1:  # in brackets, a list of strings may break its line anywhere
        partings = [";" if re.search("[01]{2}['\"]|[01]{2},", bare) else r"[;\n]"]
    if re.search("[01]{2}", bare):
        partings, bare = [*partings, r"[\s,]", r"\|"], "|".join(re.split(r"(?<! ) *\| *", bare))
    for parting in partings:
        rows = [row for row in re.split(parting, bare) if _ENTRY.search(row)]
        if len(rows) > 1:
            break
    return [_word(row.strip("()[]{} \n")) for row in rows]


def unwrapped(text: str) -> str:
    """Pasted text without the space, the byte-order mark or the code fence round it."""
    return _unfenced(text).strip()


def _unfenced(text: str) -> str:
    checks.instance("text", text, str)
    if len(text[: MAX_TEXT_BYTES + 1].encode(errors="replace")) > MAX_TEXT_BYTES:
        raise ValueError(f"the input must be at most 1 MB, got {len(text):,} characters")
    text = text.replace("\u200b", "").lstrip("\ufeff")
    fenced = _FENCED.fullmatch(text.strip())
    return fenced[1] or fenced[2] or "" if fenced else text


def _tidy(text: str) -> str:
    """One kind of line break, space and quotation mark. Tabs stay, since they part cells."""
    lines = _unfenced(text).translate(_LOOKALIKES).replace("\r\r\n", "\n").splitlines()
    return re.sub(r"[^\S\t\n]", " ", "\n".join(lines)).strip(" \n")


def _bare(text: str) -> str:
    """The entries, with only the separators, quotation marks and brackets that group them."""
    text = _WRAPPING.sub("", _tidy(text))
    if re.search(r"\.\.|[…⋮⋯]", text):
        raise ValueError("there is '...' in place of some entries. Print all, as print(*word) does")
    if any(text.count(opening) != text.count(closing) for opening, closing in ("[]", "()", "{}")):
        raise ValueError("there is a bracket without its partner, so a part may be missing")
    size = _SIZE.match(text)
    text = _unnumbered(text[size.end() :] if size else text)
    doubts = _DOUBTS if _BRACKET.search(text) else _DOUBTS | _TABLE_DOUBTS
    for doubt, cause in doubts.items():
        if re.search(doubt, text):
            raise ValueError(cause)
    if size and (found := len(_ENTRY.findall(text))) != int(size[1]) * int(size[2] or 1):
        raise ValueError(f"{found:,} entries follow the heading {reprlib.repr(size[0].strip())}")
    return text


def _unnumbered(text: str) -> str:
    """Rows in brackets, in place of entries that pandas, R or MATLAB has numbered."""
    if footer := _SERIES.search(text):
        cells = text[: footer.start()].split()
        if len(cells) % 2 or cells[::2] != [str(at) for at in range(len(cells) // 2)]:
            raise ValueError("the labels of this Series are not 0, 1, 2 and so on. Use .tolist()")
        return f"[{' '.join(cells[1::2])}]"
    if not _NUMBERED.search(text):
        return text
    before, *blocks = _HEADING.split(text)
    rows: list[list[str]] = []
    for first, block in zip(blocks[::2], blocks[1::2], strict=True):
        more = [line.split() for line in re.split(r"\n|\[\d+,\]", block) if line.strip()]
        rows = rows or [[] for _ in more]
        if len({*map(len, more)}) != 1 or len(more) != len(rows) or first != str(len(rows[0]) + 1):
            break
        for row, rest in zip(rows, more, strict=True):
            row += rest
    else:
        if not before.strip():
            return "\n".join(f"[{' '.join(row)}]" for row in rows)
    raise ValueError("the numbering, such as [1], does not match the entries. Copy all the output")


def _maybe_thousands(bare: str) -> str | None:
    """A part of a list that may be one number with its thousands set apart."""
    if found := _THOUSANDS.search(bare):
        return found[0]
    # A space is the usual way to part entries, so it is in doubt only where something else does.
    cells = [cell.strip(' "') for cell in re.split(r"[,;\t\n]", bare) if cell.strip()]
    spaced = [cell for cell in cells if " " in cell]
    if len(cells) > 1 and spaced and all(map(_SPACED_THOUSANDS.fullmatch, spaced)):
        return spaced[0]
    return None


def _word(bare: str) -> Bits:
    entries = _ENTRY.findall(bare)
    # In [10, 1] the 10 is a number, where in 10,1 or ['10', '1'] or [01 10] it is two bits.
    listing = len(entries) > 1 and _BRACKET.search(bare) and not re.search(r"['\"|]|\b0[01]", bare)
    of_numbers = bool(listing) or "." in bare
    digits = "".join(_bits_of(entry, at, of_numbers) for at, entry in enumerate(entries))
    if not digits:
        raise ValueError("there are no bits: paste a word, such as 0110 or [0, 1, 1, 0]")
    return np.frombuffer(digits.encode(), dtype=np.uint8) - np.uint8(ord("0"))


def _bits_of(entry: str, at: int, of_numbers: bool) -> str:
    digits = entry.replace("_", "")
    if not digits.strip("01") and not (of_numbers and len(digits) > 1):
        return digits
    if match := _ONE_BIT.fullmatch(entry):
        return match[1] or ("1" if match[2] else "0")
    where = f"piece {at + 1:,}, {reprlib.repr(entry)},"
    if entry.lower().startswith(("0b", "0x")):
        raise ValueError(f"{where} is an integer, which may hide zeros. Give the bits alone")
    if not digits.strip("01"):
        raise ValueError(f"this is a list of numbers, and {where} is neither 0 nor 1")
    raise ValueError(f"bits are 0 or 1, but {where} has {digits.lstrip('01')[0]!r}")
