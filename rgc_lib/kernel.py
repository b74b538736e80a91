"""What Jupyter has asked of the kernel that we are running in, if there is one."""

import sys
from typing import Any


def shell() -> Any:
    """IPython's, or None. Asking never imports it."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def request() -> dict[str, Any]:
    """The message being answered, or an empty one. JupyterLite's shell leaves it to its kernel."""
    for holder in (shell(), getattr(shell(), "kernel", None)):
        if hasattr(holder, "get_parent"):
            return dict(holder.get_parent())
    return {}
