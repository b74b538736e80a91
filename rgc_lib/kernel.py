"""What Jupyter has asked of the kernel that we are running in, if there is one."""

import os
import sys
from typing import Any

SLIDES = "RGC_SLIDES"  # the variable by which rgc present tells its kernels


def shell() -> Any:
    """IPython's, or None. Asking never imports it."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def request() -> dict[str, Any]:
    """The message being answered, or an empty one. JupyterLite's shell leaves it to its kernel."""
    for holder in (shell(), getattr(shell(), "kernel", None)):
        if holder is not None and hasattr(holder, "get_parent"):
            return dict(holder.get_parent())
    return {}


def is_for_slides() -> bool:
    """Whether the outputs are only shown live, and never saved."""
    return SLIDES in os.environ
