"""As much of numba as galois uses, with no compiler. The site's kernel imports this as `numba`.

galois leans on two habits of the compiler, and gives wrong answers without them. A compiled
function keeps the globals that it saw, which galois then sets for another field. And its integers
have 64 bits, however narrow the array that they came from.
"""

from collections.abc import Callable
from functools import partial
from types import FunctionType
from typing import Any

import numpy as np


class _Type:
    """Any type or signature. They are only ever spelled: `types.Tuple((int64[:], bool_))(…)`."""

    def __getattr__(self, name: str) -> "_Type":
        if name.startswith("_"):
            raise AttributeError(name)
        return self

    def __getitem__(self, shape: object) -> "_Type":
        return self

    def __call__(self, *parts: object, **options: object) -> "_Type":
        return self


types = int64 = bool_ = _Type()
prange = range


def _with_present_globals(function: Any) -> Callable[..., Any]:
    names = dict(function.__globals__)
    return FunctionType(function.__code__, names, None, function.__defaults__, function.__closure__)


class _Function:
    def __init__(self, function: Callable[..., Any]) -> None:
        self.py_func, self._frozen = function, _with_present_globals(function)

    def __call__(self, *arguments: Any) -> Any:
        return self._frozen(*(int(a) if isinstance(a, np.integer) else a for a in arguments))


class _Ufunc:
    """A function of integers, with the methods of a ufunc. It works on Python's, for int64."""

    def __init__(self, function: Callable[..., Any]) -> None:
        frozen = _with_present_globals(function)

        def on_numbers(*numbers: Any) -> int:
            return int(frozen(*map(int, numbers)))

        self._on_numbers = on_numbers
        self._on_objects = np.frompyfunc(on_numbers, function.__code__.co_argcount, 1)
        for method in ("reduce", "accumulate", "reduceat", "outer"):
            setattr(self, method, partial(self._apply, getattr(self._on_objects, method)))
        self.at = self._on_objects.at

    def __call__(self, *inputs: Any, **options: Any) -> Any:
        if options or np.ndarray in map(type, inputs):
            return self._apply(self._on_objects, *inputs, **options)
        return self._on_numbers(*inputs)

    def _apply(self, method: Callable[..., Any], *inputs: Any, **options: Any) -> Any:
        options.pop("dtype", None)
        result = method(*inputs, **options)
        return result if "out" in options else np.asarray(result, dtype=np.int64)[()]


def jit(signature: object, **options: object) -> type[_Function]:
    return _Function


def vectorize(signatures: object, **options: object) -> type[_Ufunc]:
    return _Ufunc
