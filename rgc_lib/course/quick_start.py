"""Importing jsonschema, as every part of Jupyter does, without its slowest part."""

import sys
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

_GRAMMAR = "rfc3987_syntax"


def import_jsonschema() -> None:
    """Its check of international addresses takes two seconds to build its parsers, which is most
    of a server's start, and Jupyter does not use it. So they are left until the first such check.
    """
    if _GRAMMAR in sys.modules or not find_spec(_GRAMMAR):
        return

    def is_valid_syntax(term: str, value: str) -> bool:
        return bool(import_module(_GRAMMAR).is_valid_syntax(term, value))

    sys.modules[_GRAMMAR] = stand_in = ModuleType(_GRAMMAR)
    vars(stand_in)["is_valid_syntax"] = is_valid_syntax
    try:
        import_module("jsonschema")
    finally:
        del sys.modules[_GRAMMAR]
