"""Run by the site's kernel as it starts, before any cell."""

from IPython.core.getipython import get_ipython

if shell := get_ipython():
    # Jedi would be a tenth of the download. Without it, Tab completes from the live objects.
    shell.Completer.use_jedi = False
