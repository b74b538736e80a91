"""Loads the packages as the site's kernel does, and runs a script that is beside this one."""

import runpy
import sys

import pyodide_js

_, packages, *sys.argv = sys.argv
await pyodide_js.loadPackage(packages.split(","), messageCallback=lambda _: None)  # noqa: F704
runpy.run_path(f"/inside/{sys.argv[0]}", run_name="__main__")
