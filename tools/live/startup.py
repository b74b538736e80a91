"""Run by the site's kernel as it starts, before any cell."""

from typing import Any

from IPython.core.getipython import get_ipython
from pyodide.ffi import jsnull
from pyodide_kernel.comm import Comm

publish = Comm.publish_msg


def with_nulls(value: object) -> object:
    if isinstance(value, dict):
        return {key: with_nulls(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [with_nulls(each) for each in value]
    return jsnull if value is None else value


def publish_with_nulls(comm: Comm, kind: str, data: object = None, *more: Any, **keys: Any) -> None:
    """Pyodide turns None into undefined, which JSON drops. A widget would never be set to None."""
    publish(comm, kind, with_nulls(data or {}), *more, **keys)


Comm.publish_msg = publish_with_nulls

if shell := get_ipython():
    # Jedi would be a tenth of the download. Without it, Tab completes from the live objects.
    shell.Completer.use_jedi = False
