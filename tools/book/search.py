"""A Sphinx extension: search finds a page's own words, and typesets the formulas in its results."""

import json

from docutils import nodes
from sphinx.application import Sphinx


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-resolved", _leave_pictures_and_notes_out)
    app.connect("html-page-context", _typeset_results)
    return {"parallel_read_safe": True}


def _leave_pictures_and_notes_out(app: Sphinx, page: nodes.document, name: str) -> None:
    for markup in list(page.findall(nodes.raw)):
        if markup.astext().lstrip().startswith(('<figure class="saved"', '<p class="book-note"')):
            markup.replace_self(nodes.container("", markup.deepcopy(), classes=["no-search"]))


def _typeset_results(app: Sphinx, name: str, *details: object) -> None:
    if name == "search":
        app.add_js_file(None, body=f"window.MathJax = {json.dumps(app.config.mathjax3_config)};")
        for script in (app.config.mathjax_path, "results.js"):
            app.add_js_file(script, loading_method="defer")
