"""Sphinx's settings for the book."""

project = html_title = "Robust Gray codes"
extensions = ["myst_nb", "sphinx.ext.autodoc", "tools.book.search"]

nb_execution_mode = "off"  # the notebooks are saved with their outputs and stills
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 3
myst_heading_slug_func = "tools.book.pages.slug"
smartquotes = False
default_role = "code"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = ["answers.js"]
html_copy_source = html_show_copyright = html_use_index = False
mathjax_path = "mathjax/tex-svg-full.js"
mathjax3_config = {"options": {"enableMenu": False}}  # the menu loads more files
