"""Where an axis of a chart ends, and the round numbers that are written along it."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from rgc_lib.views.kit.axes import Scale
from rgc_lib.views.kit.chart import Axis
from rgc_lib.views.kit.wording import raised

_MARGIN = 0.05  # of the data's range, left free at an end that is not given


def scale_for(axis: Axis, values: Iterable[float]) -> Scale:
    """Between the axis's own ends, or else a little beyond the values."""
    ends = [end for end in (axis.low, axis.high) if end is not None]
    shown = [
        each for each in [*values, *ends] if math.isfinite(each) and (each > 0 or not axis.log)
    ]
    places = [math.log10(each) if axis.log else each for each in shown] or [0]
    margin = _MARGIN * (max(places) - min(places)) or max(0.5, _MARGIN * abs(places[0]))
    low, high = min(places) - margin, max(places) + margin
    if axis.log:
        low, high = 10**low, 10**high
    return Scale(
        low if axis.low is None else axis.low, high if axis.high is None else axis.high, axis.log
    )


def ticks(
    axis: Axis, scale: Scale, length: float, needs: Callable[[str], float]
) -> list[tuple[float, str]]:
    """As many values, with their words, as fit that length if each label `needs` so much of it."""
    for values in _ever_fewer(axis, scale):
        found = [
            (each, _written(each, axis))
            for each in values
            if 0 <= round(scale.along(each), 9) <= 1 and (each.is_integer() or not axis.whole)
        ]
        if all(
            length * (scale.along(b) - scale.along(a)) >= (needs(first) + needs(second)) / 2
            for (a, first), (b, second) in pairwise(found)
        ):
            return found
    return []


def _ever_fewer(axis: Axis, scale: Scale) -> Iterator[list[float]]:
    if scale.log and scale.high >= 10 * scale.low:
        decades = range(math.floor(math.log10(scale.low)), math.floor(math.log10(scale.high)) + 1)
        if scale.high < 100 * scale.low:
            yield [digit * 10.0**decade for decade in decades for digit in (1, 2, 5)]
        for stride in range(1, len(decades) + 1):
            yield [10.0**decade for decade in decades if decade % stride == 0]
        return
    finest = math.floor(math.log10(scale.high - scale.low)) - 1
    if axis.whole:
        finest = max(0, finest)
    for step in (digit * 10.0 ** (finest + more) for more in range(3) for digit in (1, 2, 5)):
        multiples = range(math.floor(scale.low / step), math.ceil(scale.high / step) + 1)
        if len(multiples) <= 13:
            yield [step * multiple for multiple in multiples]


def _written(value: float, axis: Axis) -> str:
    """A power of ten is written as the labs write it, and not as 1e-05."""
    words, in_full = format(value, axis.numbers or "g"), format(value, ".15g")
    if axis.numbers in ("", "g") and float(words) != float(in_full):  # "g" keeps six digits
        words = in_full
    digits, _, exponent = words.partition("e")
    if exponent:
        power = f"10{raised(int(exponent))}"
        words = power if digits == "1" else f"{digits}×{power}"
    return words.replace("-", "−")
