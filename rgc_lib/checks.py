"""Arguments are checked at the door. Each message says which, what came, and what is allowed."""

import reprlib
from collections.abc import Iterable, Mapping, Set
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rgc_lib.bits import slices
from rgc_lib.numerals import abridged

MAX_WORD_BITS = 250_000
# The modulus of our GF(2^m), for each m. Bit b is the coefficient of x^b.
CONWAY_POLYNOMIALS = dict(enumerate([7, 11, 19, 37, 91, 131, 285, 529, 1135, 2053, 4331], start=2))


def describe(value: object) -> str:
    """A short account of any value, however large."""
    if isinstance(value, np.generic):
        value = value.item()
    if type(value) is int:
        return abridged(value)
    if _is_from_galois(value) and hasattr(value, "G"):
        return _galois_code(value)
    if hasattr(value, "columns") and not isinstance(value, type):
        return f"a table ({type(value).__name__})"
    try:
        return f"{reprlib.repr(value)} ({type(value).__name__})"
    except ValueError:  # it holds an integer too long to print
        return f"a {type(value).__name__}"


def _is_from_galois(value: object) -> bool:
    return type(value).__module__.partition(".")[0] == "galois"


def _galois_code(code: Any) -> str:
    ours = "LinearCode(code.G)" if code.field.order == 2 else f"ReedSolomon({code.n}, {code.k})"
    return f"galois's {type(code).__name__} code. Make one of ours with rgc_lib.{ours}"


def instance(name: str, value: object, kind: type) -> None:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be a {kind.__name__}, got {describe(value)}")


def function(name: str, value: object) -> None:
    if not callable(value):
        raise TypeError(f"{name} must be a function, not its result: got {describe(value)}")


def choice(name: str, value: object, allowed: Iterable[str]) -> None:
    options = list(allowed)
    if not isinstance(value, str) or value not in options:
        listed = " or ".join(map(repr, options))
        raise ValueError(f"{name} must be {listed}, got {describe(value)}")


def integer(name: str, value: object, low: int, high: int | None = None) -> int:
    """The value as a Python int from `low` to `high`, both included."""
    if isinstance(value, np.ndarray) and value.ndim == 0:  # such as a galois element
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, int | np.integer):
        raise TypeError(f"{name} must be an integer, got {describe(value)}")
    number = int(value)
    if number < low or (high is not None and number > high):
        allowed = f"at least {low}" if high is None else f"from {low} to {abridged(high)}"
        raise ValueError(f"{name} must be {allowed}, got {abridged(number)}")
    return number


def word_length(names: str, length: int) -> int:
    """The length that these arguments give a code's words, unless that is too long."""
    if length > MAX_WORD_BITS:
        limit = f"a word of at most {MAX_WORD_BITS:,} bits"
        raise ValueError(f"{names} must give {limit}, got {abridged(length)}")
    return length


def sequence(name: str, values: object, of: str) -> Iterable[Any]:
    """Refuses what a loop would misread: a table or a mapping yields its labels, not its values."""
    wanted = f"{name} must be a sequence of {of}"
    if hasattr(values, "columns"):
        raise TypeError(f"{wanted}, got {describe(values)}. Pass one of its columns")
    if isinstance(values, str | bytes | Set | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"{wanted}, got {describe(values)}")
    return values


def integers(name: str, values: object, low: int, high: int) -> NDArray[np.object_]:
    """Python ints in an object array, taken one by one: np.array([2**63 + 1, 1]) is float64."""
    if isinstance(values, np.ndarray):
        values = values.tolist()
    items = sequence(name, values, "integers")
    exact = [integer(f"{name}[{at}]", value, low, high) for at, value in enumerate(items)]
    return np.array(exact, dtype=object)


def probability(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be a number from 0 to 1, got {describe(value)}")
    if value < 0 or not value <= 1:  # the second test catches NaN too
        raise ValueError(f"{name} must be from 0 to 1, got {describe(value)}")
    return float(value)


def at_least_zero(name: str, value: object) -> None:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, got {describe(value)}")
    if value < 0 or value != value:
        raise ValueError(f"{name} must be at least 0, got {describe(value)}")


def as_array(name: str, values: ArrayLike) -> NDArray[Any]:
    """A plain NumPy array of anything regular. It may share memory with `values`."""
    if isinstance(values, str | bytes | Mapping):
        raise TypeError(f"{name} must be a list or an array of numbers, got {describe(values)}")
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"{name} must have rows of one length, got {describe(values)}") from None
    if array.ndim == 0:
        raise TypeError(f"{name} must be a list or an array, got {describe(values)}")
    return array


def our_field(name: str, values: object, order: int) -> None:
    """Symbols that galois holds in another field would multiply differently in ours."""
    if order == 2:
        return
    if isinstance(values, list | tuple):
        for each in values:
            if not isinstance(each, int):
                our_field(name, each, order)
    field: Any = type(values)
    if not hasattr(field, "irreducible_poly") or field.order == 2:
        return
    ours = CONWAY_POLYNOMIALS[order.bit_length() - 1]
    if (field.order, int(field.irreducible_poly)) != (order, ours):
        raise ValueError(
            f"{name} must be in our field, galois.GF({order}, irreducible_poly={ours}), got "
            f"GF({field.order}) over the polynomial {field.irreducible_poly}. A word made in "
            "another field is no codeword of ours. To pass mere numbers, use np.array(...)"
        )


def entries(name: str, values: ArrayLike, limit: int) -> NDArray[Any]:
    """An array of any shape whose entries are whole numbers below `limit`."""
    array = as_array(name, values)
    if array.dtype.kind == "b" or (array.dtype.kind == "u" and array.max(initial=0) < limit):
        return array  # as between the library's own steps, where speed counts
    allowed = "only 0 and 1" if limit == 2 else f"only whole numbers from 0 to {limit - 1}"
    if array.dtype.kind not in "biufO":
        raise TypeError(f"{name} must hold {allowed}, got {describe(array.flat[:3].tolist())}")
    for part in slices(len(array), max(1, array[:1].size)):
        good = _whole_and_below(array[part], limit)
        if not good.all():
            at = np.unravel_index(part.start * array[:1].size + good.argmin(), array.shape)
            place = ", ".join(map(str, at))
            raise ValueError(f"{name} must hold {allowed}, got {describe(array[at])} at [{place}]")
    return array


def _whole_and_below(array: NDArray[Any], limit: int) -> NDArray[np.bool_]:
    if array.dtype.kind == "O":
        return np.array([_is_entry(each, limit) for each in array.flat], dtype=bool)
    in_range = (array >= 0) & (array < limit)
    # Floats pass if they are whole, since np.zeros(d) is a fair way to write a word.
    return in_range & (array == np.floor(array)) if array.dtype.kind == "f" else in_range


def _is_entry(item: Any, limit: int) -> bool:
    is_number = bool(isinstance(item, Real | np.bool_))
    return is_number and 0 <= item < limit and item == int(item)


def vector(name: str, values: ArrayLike, length: int, limit: int = 2) -> NDArray[Any]:
    """One row of `length` entries below `limit`, returned as a batch of one."""
    our_field(name, values, limit)
    array = as_array(name, values)
    if array.ndim != 1:
        raise ValueError(f"{name} must be one row of length {length}, got shape {array.shape}")
    if len(array) != length:
        raise ValueError(f"{name} must have length {length}, got length {len(array)}")
    return _narrow(entries(name, array, limit)[None], limit)


def batch(name: str, values: ArrayLike, length: int, limit: int = 2) -> NDArray[Any]:
    """Any number of such rows, even none."""
    our_field(name, values, limit)
    array = as_array(name, values)
    if array.shape == (0,):
        array = array.reshape(0, length)
    if array.ndim != 2 or array.shape[1] != length:
        raise ValueError(f"{name} must have shape (count, {length}), got shape {array.shape}")
    return _narrow(entries(name, array, limit), limit)


def masks(erasures: ArrayLike | None, count: int, length: int) -> NDArray[np.bool_]:
    """A read-only mask for each of `count` words, from one each, one for all, or None."""
    if erasures is None:
        return np.broadcast_to(False, (count, length))
    mask = as_array("erasures", erasures)
    if mask.shape not in ((length,), (count, length)):
        raise ValueError(
            f"erasures must be a mask with one True or False per position, of shape "
            f"({length},) or ({count}, {length}), got shape {mask.shape}"
        )
    return np.broadcast_to(entries("erasures", mask, 2).astype(bool, copy=False), (count, length))


def _narrow(array: NDArray[Any], limit: int) -> NDArray[Any]:
    return array.astype(np.uint8 if limit == 2 else np.uint16, copy=False)
