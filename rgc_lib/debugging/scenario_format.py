"""A scenario as JSON (docs/scenarios.md). Every later release must still read format 1."""

from __future__ import annotations

import json
import re
import reprlib
from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import accumulate
from typing import TYPE_CHECKING, Any, TypeVar

from rgc_lib import checks
from rgc_lib.bits import spelled
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import MOST_BITS, ReedSolomon
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.numerals import from_numeral, to_digits
from rgc_lib.reading import read_bits, read_integer, unwrapped

if TYPE_CHECKING:
    from rgc_lib.debugging.scenario import Scenario

FORMAT = 1
MOST_FLIPS = 1000  # with more, the whole word is written, so that any file stays under 1 MB
MOST_DEPTH = 20  # of brackets; a scenario has 3

_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"?', re.DOTALL)
_OUTER = ["length", "dimension", "symbol_bits"]
SIZES = ["marker_length", "header_repeats", "window"]
T = TypeVar("T")


def write(scenario: Scenario) -> str:
    code, value, flips = scenario.code, scenario.value, scenario.flips
    parameters = {
        "outer": {name: getattr(code.outer, name) for name in _OUTER},
        "inner": [spelled(row) for row in code.inner.generator],
        **{name: getattr(code, name) for name in SIZES},
    }
    fields: dict[str, object] = {"value": None if value is None else to_digits(value)}
    if flips is not None and len(flips) <= MOST_FLIPS:
        fields["flips"] = flips
    else:
        fields["received"] = spelled(scenario.received)
    fields |= {"method": scenario.method, "as_printed": scenario.as_printed}
    nested = f'  "code": {{\n{_lines(parameters, "    ")}\n  }}'
    return f'{{\n  "format": {FORMAT},\n{nested},\n{_lines(fields, "  ")}\n}}\n'


def read(text: str) -> dict[str, Any]:
    """The arguments of the Scenario in `text`."""
    data = _parse(text)
    if not isinstance(data, dict) or "format" not in data:
        raise ValueError('it is JSON, but has no "format" field, so it is not a scenario')
    if checks.integer("format", data["format"], 1) > FORMAT:
        raise ValueError(
            f"it has format {checks.describe(data['format'])}, and this release reads up to "
            f"format {FORMAT}. Update the course to open it"
        )
    optional = ["value", "flips", "received", "method", "as_printed"]
    fields = _fields("it", data, ["format", "code"], optional)
    code = fields["code"] = _code(fields["code"])
    del fields["format"]
    if isinstance(fields.get("value"), str):
        fields["value"] = _within("value", read_integer, fields["value"])
    if isinstance(fields.get("received"), str):
        fields["received"] = _within("received", read_bits, fields["received"], code.length)
    return fields


def _lines(fields: dict[str, Any], indent: str) -> str:
    """A field to a line, where json.dumps would give a line to each flip."""
    return ",\n".join(f'{indent}"{name}": {json.dumps(value)}' for name, value in fields.items())


def _parse(text: str) -> object:
    # Mail and chat programs turn the indentation into no-break spaces.
    text = unwrapped(text).replace("\u00a0", " ")
    if not text.strip():
        raise ValueError("it is empty")
    if _depth(text) > MOST_DEPTH:  # in a browser, json would overflow the stack and kill Python
        raise ValueError("its brackets are nested too deeply")
    integer = partial(from_numeral, most_bits=checks.MAX_WORD_BITS)
    try:
        return json.loads(text, object_pairs_hook=_once_each, parse_int=integer)
    except json.JSONDecodeError as error:
        cause = f"{error.msg.removesuffix(' at')} at line {error.lineno}, column {error.colno}"
        if "{" not in text:
            cause = "a scenario's text begins with {"
        elif text.count("{") > text.count("}"):
            cause += "; its end seems to be missing"
        elif "“" in text:
            cause += "; an editor has curled its quotation marks"
        raise ValueError(f"it is not valid JSON: {cause}") from None


def _depth(text: str) -> int:
    brackets = re.findall(r"[][{}]", _STRING.sub("", text))
    return max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0)


def _once_each(pairs: list[tuple[str, object]]) -> dict[str, object]:
    for name, times in Counter(name for name, _ in pairs).items():
        if times > 1:
            raise ValueError(f"it has the field {reprlib.repr(name)} {times} times")
    return dict(pairs)


def _fields(where: str, data: object, needed: list[str], optional: list[str]) -> dict[str, Any]:
    """An unknown field is refused, since ignoring a misspelt "flips" would change the case."""
    if not isinstance(data, dict):
        raise ValueError(f"{where} must be a JSON object, got {checks.describe(data)}")
    for name in data:
        if name not in needed + optional:
            known = ", ".join(needed + optional)
            raise ValueError(f"{where} has the unknown field {reprlib.repr(name)}; known: {known}")
    for name in needed:
        if name not in data:
            raise ValueError(f"{where} lacks the field {name!r}")
    return data


def _code(data: object) -> RobustGrayCode:
    fields = _fields("code", data, ["outer", "inner", *SIZES], [])
    outer = _fields("code.outer", fields["outer"], _OUTER, [])
    rows = fields["inner"]
    if not isinstance(rows, list) or not all(isinstance(row, str) for row in rows):
        raise ValueError(f"code.inner must be a list of strings, got {checks.describe(rows)}")
    if len(rows) > MOST_BITS:  # before they are read: a short link can hold 70,000
        raise ValueError(f"code.inner must have at most {MOST_BITS} rows, got {len(rows):,}")
    generator = [_within(f"code.inner[{at}]", read_bits, row) for at, row in enumerate(rows)]
    parts = [
        _within("code.outer", ReedSolomon, *(outer[name] for name in _OUTER)),
        _within("code.inner", LinearCode, generator),
    ]
    return _within("code", RobustGrayCode, *parts, *(fields[name] for name in SIZES))


def _within(where: str, build: Callable[..., T], *arguments: object) -> T:
    try:
        return build(*arguments)
    except (TypeError, ValueError) as cause:
        raise ValueError(f"in {where}, {cause}") from None
