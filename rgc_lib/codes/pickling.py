"""Codes travel between processes without the tables built from them."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, SupportsIndex

from rgc_lib.codes.overriding import is_readers


@dataclass(frozen=True, eq=False, repr=False)
class PickledAsArguments:
    """One of our codes is stored as its arguments, which every release understands.

    A reader's subclass may have any constructor, so it is stored as its attributes.
    """

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        if is_readers(type(self)):
            return super().__reduce_ex__(protocol)
        keywords = {each.name: getattr(self, each.name) for each in fields(self) if each.kw_only}
        return type(self), self.arguments(), keywords or None

    def arguments(self) -> tuple[object, ...]:
        positional = (each for each in fields(self) if each.init and not each.kw_only)
        return tuple(getattr(self, each.name) for each in positional)

    def __getstate__(self) -> dict[str, object]:
        def is_table(name: str) -> bool:
            return isinstance(getattr(type(self), name, None), cached_property)

        return {name: value for name, value in vars(self).items() if not is_table(name)}
