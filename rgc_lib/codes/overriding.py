"""A reader's subclass of one of our codes is heard, whichever of a pair of methods it overrides.

If it has its own `decode`, then `decode_many` calls that on each word, and the other way round.
Likewise `encode`. While either of a pair runs, the other is the inherited one, so that an override
may be written in terms of it.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rgc_lib import checks
from rgc_lib.bits import Mask
from rgc_lib.english import listed
from rgc_lib.errors import DecodingError

Method = Callable[..., Any]
ENCODERS, DECODERS = ("encode", "encode_many"), ("decode", "decode_many")

_RUNNING: ContextVar[frozenset[tuple[int, str]]] = ContextVar("running", default=frozenset())


class Overridable:
    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        for one, many in (ENCODERS, DECODERS):
            methods = {name: getattr(cls, name, None) for name in (one, many)}
            new = [n for n in methods if is_readers(methods[n]) and not hasattr(methods[n], "job")]
            for name in new:
                setattr(cls, name, _marked(one, methods[name]))
            if len(new) == 1:
                other = many if new == [one] else one
                setattr(cls, other, _derived(one, other, methods[other]))


def is_readers(thing: object) -> bool:
    """Whether a function or a class comes from outside this library."""
    home = getattr(thing, "__module__", None) or ""
    return thing is not None and home.partition(".")[0] != "rgc_lib"


def overridden(code: object, names: tuple[str, ...] = ENCODERS + DECODERS) -> list[str]:
    """Those of the named methods that a reader's subclass has written."""
    if not is_readers(type(code)):
        return []
    return [name for name in names if is_readers(getattr(type(code), name, None))]


def refuse_overrides(code: object, reason: str, names: tuple[str, ...] = DECODERS) -> None:
    if own := overridden(code, names):
        raise ValueError(f"{type(code).__name__} has its own {listed(own)}, but {reason}")


@contextmanager
def running(code: object, job: str) -> Iterator[None]:
    token = _RUNNING.set(_RUNNING.get() | {(id(code), job)})
    try:
        yield
    finally:
        _RUNNING.reset(token)


def is_running(code: object, job: str) -> bool:
    """Whether we are inside the reader's "encode" or "decode" of this code."""
    return (id(code), job) in _RUNNING.get()


def _marked(job: str, method: Any) -> Method:
    @wraps(method)
    def marked(code: object, *arguments: Any, **options: Any) -> Any:
        with running(code, job):
            return method.__get__(code)(*arguments, **options)

    marked.job = job  # type: ignore[attr-defined]
    return marked


def _derived(job: str, name: str, inherited: Any) -> Method:
    derive = _FROM_THE_OTHER[name]

    def derived(code: object, *arguments: Any, **options: Any) -> Any:
        return (inherited if is_running(code, job) else derive)(code, *arguments, **options)

    return derived


def _encode_one(code: Any, *arguments: Any, **named: Any) -> Any:
    return np.asarray(code.encode_many([*arguments, *named.values()]))[0]


def _encode_each(code: Any, *arguments: Any, **named: Any) -> NDArray[Any]:
    (items,) = (*arguments, *named.values())
    limit = _symbol_limit(code)
    if hasattr(code, "dimension"):
        items = checks.batch("messages", items, code.dimension, limit)
    else:
        items = checks.integers("values", items, 0, code.size - 1)
    name = f"the result of {type(code).__name__}.encode"
    words = [checks.vector(name, code.encode(item), code.length, limit)[0] for item in items]
    return checks.batch(name, words, code.length, limit)


def _decode_one(code: Any, word: ArrayLike, *arguments: Any, **options: Any) -> Any:
    words = checks.vector("word", word, code.length, _symbol_limit(code))
    results, ok = decode_checked(code, words, *arguments, **options)
    if not ok[0]:
        raise DecodingError("outer", f"{type(code).__name__}.decode_many refused the word")
    return results[0] if hasattr(code, "dimension") else int(results[0])


def _decode_each(
    code: Any, words: ArrayLike, erasures: ArrayLike | None = None, **options: Any
) -> tuple[NDArray[Any], Mask]:
    limit, name = _symbol_limit(code), f"the result of {type(code).__name__}.decode"
    rows = checks.batch("words", words, code.length, limit)
    masks = checks.masks(erasures, len(rows), code.length)
    results: NDArray[Any] = np.zeros(len(rows), dtype=object)
    if hasattr(code, "dimension"):
        results = np.zeros((len(rows), code.dimension), dtype=rows.dtype)
    ok = np.zeros(len(rows), dtype=bool)
    for at, word in enumerate(rows):
        mask = () if erasures is None else (masks[at].copy(),)
        try:
            result = code.decode(word.copy(), *mask, **options)
        except DecodingError:
            continue
        if hasattr(code, "dimension"):
            results[at] = checks.vector(name, result, code.dimension, limit)[0]
        else:
            results[at] = checks.integer(name, result, 0, code.size - 1)
        ok[at] = True
    return results, ok


def decode_checked(
    code: Any, words: NDArray[Any], *arguments: Any, **options: Any
) -> tuple[NDArray[Any], Mask]:
    """code.decode_many(words), for a caller that builds on it. A reader's may return anything."""
    answer = code.decode_many(words, *arguments, **options)
    if not overridden(code, ("decode_many",)):
        return answer  # type: ignore[no-any-return]
    name = f"{type(code).__name__}.decode_many"
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise TypeError(f"{name} must return (results, ok), got {checks.describe(answer)}")
    ok = checks.vector(f"the ok of {name}", answer[1], len(words))[0].astype(bool)
    name = f"the results of {name}"
    if hasattr(code, "dimension"):
        results = checks.batch(name, answer[0], code.dimension, _symbol_limit(code))
    else:
        results = checks.integers(name, answer[0], 0, code.size - 1)
    if len(results) != len(words):
        raise ValueError(
            f"{name} must number {len(words):,}, one for each word; got {len(results):,}"
        )
    return results, ok


def _symbol_limit(code: object) -> int:
    return 1 << int(getattr(code, "symbol_bits", 1))


_FROM_THE_OTHER: dict[str, Method] = {
    "encode": _encode_one,
    "encode_many": _encode_each,
    "decode": _decode_one,
    "decode_many": _decode_each,
}
