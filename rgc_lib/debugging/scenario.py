"""One decoding problem, complete enough to hand to someone else (docs/scenarios.md)."""

import os
from collections.abc import Iterable, Set
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks, files
from rgc_lib.bits import Bits, spelled
from rgc_lib.codes.overriding import DECODERS, ENCODERS, refuse_overrides
from rgc_lib.debugging import errata, links, scenario_format
from rgc_lib.gray.robust import METHODS, RobustGrayCode
from rgc_lib.gray.trace import Trace, shown_as_decoding
from rgc_lib.numerals import abridged
from rgc_lib.presets import described, preset_name


@dataclass(frozen=True, init=False, repr=False)
class Scenario:
    """A code, a received word, and the value that was sent if it is known.

    Give the word as `flips`, the positions where it differs from the word of `value`, or
    whole as `received`. `as_printed` names errata to leave uncorrected when decoding it.

    >>> from rgc_lib import preset
    >>> case = Scenario(preset("tiny"), 1042, [42, 1])
    >>> case.flips, case.trace().estimate
    ((1, 42), 1043)
    >>> Scenario.from_json(case.to_json()) == case
    True
    """

    code: RobustGrayCode
    value: int | None
    flips: tuple[int, ...] | None = field(compare=False)
    method: str
    as_printed: tuple[str, ...]
    _received: bytes

    def __init__(
        self,
        code: RobustGrayCode,
        value: int | None = None,
        flips: Iterable[int] | None = None,
        *,
        received: ArrayLike | None = None,
        method: str = "paper",
        as_printed: Iterable[str] = (),
    ) -> None:
        checks.instance("code", code, RobustGrayCode)
        checks.choice("method", method, METHODS)
        if value is not None:
            value = checks.integer("value", value, 0, code.size - 1)
        sent = None if value is None else code.encode(value)
        word = _received_word(code, sent, flips, received)
        found = None if sent is None else tuple(np.flatnonzero(word != sent).tolist())
        object.__setattr__(self, "code", code)
        object.__setattr__(self, "value", value)
        object.__setattr__(self, "flips", found)
        object.__setattr__(self, "method", method)
        object.__setattr__(self, "as_printed", _errata(as_printed))
        object.__setattr__(self, "_received", word.tobytes())

    @property
    def received(self) -> Bits:
        """A copy of the received word."""
        return np.frombuffer(self._received, dtype=np.uint8).copy()

    def trace(self) -> Trace:
        """The decoding of the received word. `as_printed` applies to the paper's method alone."""
        if self.method != "paper":
            return self.code.trace(self.received, method=self.method)
        return errata.as_printed(self.code, self.as_printed).trace(self.received)

    def to_json(self) -> str:
        self._require_our_code()
        return scenario_format.write(self)

    @classmethod
    def from_json(cls, text: str | bytes) -> Self:
        """The scenario in `text`. Whatever is wrong with it raises a ValueError that says what."""
        text = files.decoded(text) if isinstance(text, bytes) else text
        checks.instance("text", text, str)
        try:
            return cls(**scenario_format.read(text))
        except (TypeError, ValueError) as cause:
            raise ValueError(f"cannot open the scenario: {cause}") from None

    def to_link(self, site: str) -> str:
        """An address that opens it on the course's site. `site` is that of any page there."""
        checks.instance("site", site, str)
        return links.write(self.to_json(), site)

    @classmethod
    def from_link(cls, text: str) -> Self:
        """The scenario in a link, which is not fetched. A damaged one raises a ValueError."""
        checks.instance("text", text, str)
        try:
            return cls(**scenario_format.read(links.read(text).decode(errors="replace")))
        except (TypeError, ValueError) as cause:
            raise ValueError(f"cannot open the link: {cause}") from None

    def save(self, path: str | os.PathLike[str], *, replace: bool = False) -> None:
        """Write a JSON file. One that exists raises FileExistsError, unless `replace` is True."""
        checks.instance("replace", replace, bool)
        if os.fspath(path).endswith(("/", os.sep)):
            raise ValueError(f"path must name a file, got the folder {os.fspath(path)!r}")
        files.write(Path(path), self.to_json(), replace)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        if isinstance(path, str) and '"format"' in path:
            raise ValueError("path must name a file, got a scenario's text: use from_json(text)")
        return cls.from_json(files.read(Path(path)))

    def to_python(self) -> str:
        """A few lines that build this scenario, as `scenario`."""
        self._require_our_code()
        arguments = ["code"]
        if self.value is not None:  # Python refuses a decimal literal of over 4,300 digits
            arguments += [f"value={self.value if self.value < 10**600 else hex(self.value)}"]
        if self.flips is not None and len(self.flips) <= scenario_format.MOST_FLIPS:
            arguments += [f"flips={list(self.flips)}"]
        else:
            arguments += [f'received=rgc.read_bits("{spelled(self.received)}")']
        if self.method != "paper":
            arguments += [f"method={self.method!r}"]
        if self.as_printed:
            arguments += [f"as_printed={list(self.as_printed)}"]
        scenario = _call("scenario = rgc.Scenario", arguments)
        return f"import rgc_lib as rgc\n\n{_spell(self.code)}\n{scenario}\n"

    def with_code(self, code: RobustGrayCode) -> Self:
        """The same received word and value, for another code with words of this length."""
        return type(self)(
            code, self.value, received=self.received, method=self.method, as_printed=self.as_printed
        )

    def _require_our_code(self) -> None:
        reason = "a saved scenario holds a code's parameters, and no functions"
        refuse_overrides(self.code.inner, reason, ENCODERS + DECODERS)
        way_out = "scenario.with_code(scenario.code.without_steps()) is the same word for ours"
        self.code.require_ours(f"{reason}. {way_out}")

    def _repr_mimebundle_(self, **options: object) -> object:
        return shown_as_decoding(self)

    def __repr__(self) -> str:
        code = described(self.code)
        what = "a word whose value is unknown"
        if self.value is not None and self.flips is not None:
            flips = list(self.flips) if len(self.flips) <= 12 else f"at {len(self.flips):,} bits"
            what = f"value {abridged(self.value)}, flips {flips}"
        printed = "".join(f", {name} as printed" for name in self.as_printed)
        return f"<Scenario: {code}, {what}{printed}>"


def _received_word(
    code: RobustGrayCode, sent: Bits | None, flips: Iterable[int] | None, received: ArrayLike | None
) -> Bits:
    if received is not None:
        if flips is not None:
            raise ValueError("give flips or received, not both")
        if isinstance(received, str):
            raise TypeError("received must be an array of bits, got text: use read_bits(text)")
        word: Bits = checks.vector("received", received, code.length)[0]
        return word
    if sent is None:
        raise ValueError("give value, or received if the value is unknown")
    word = sent.copy()
    listed = () if flips is None else list(flips) if isinstance(flips, Set) else flips
    positions = checks.integers("flips", listed, 0, code.length - 1)
    if len(positions) == code.length and max(positions) <= 1:
        raise ValueError("flips must be positions, got a whole word: pass it as received=")
    for position in positions:
        if word[position] != sent[position]:
            raise ValueError(f"flips must list each position once, got {position} twice")
        word[position] ^= 1
    return word


def _errata(names: Iterable[str]) -> tuple[str, ...]:
    if isinstance(names, str | dict) or not isinstance(names, Iterable):
        raise TypeError(f"as_printed must be a list of names, got {checks.describe(names)}")
    chosen = list(names)
    for at, name in enumerate(chosen):
        checks.choice(f"as_printed[{at}]", name, errata.ERRATA)
    return tuple(name for name in errata.ERRATA if name in chosen)


def _spell(code: RobustGrayCode) -> str:
    if name := preset_name(code):
        return f'code = rgc.preset("{name}")'
    outer, rows = code.outer, [spelled(row) for row in code.inner.generator]
    arguments = [
        f"outer=rgc.ReedSolomon({outer.length}, {outer.dimension}, {outer.symbol_bits})",
        f"inner=rgc.LinearCode([rgc.read_bits(row) for row in {rows}])",
        *(f"{name}={getattr(code, name)}" for name in scenario_format.SIZES),
    ]
    return _call("code = rgc.RobustGrayCode", arguments)


def _call(head: str, arguments: list[str]) -> str:
    one_line = f"{head}({', '.join(arguments)})"
    lines = "".join(f"    {argument},\n" for argument in arguments)
    return one_line if len(one_line) <= 88 else f"{head}(\n{lines})"
