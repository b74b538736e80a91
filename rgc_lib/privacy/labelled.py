"""An array that remembers the labels of the pandas Series it came from."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray


class Labelled(np.ndarray):
    """Indexed by position, like any array. Arrays made from it, such as slices, have no labels."""

    index: Iterable[Hashable]

    def to_dict(self) -> dict[Hashable, Any]:
        return dict(zip(self.index, self.tolist(), strict=True))

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        """Sums and comparisons give plain numbers and arrays."""
        plain = np.asarray(array)
        return plain[()] if return_scalar else plain


def labelled(array: NDArray[Any], index: Iterable[Hashable]) -> Labelled:
    result = array.view(Labelled)
    result.index = index
    return result
