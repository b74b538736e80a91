"""Codes travel between processes as their arguments, without the tables built from them."""

from dataclasses import dataclass, fields


@dataclass(frozen=True, eq=False, repr=False)
class PickledAsArguments:
    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), tuple(getattr(self, each.name) for each in fields(self) if each.init)
