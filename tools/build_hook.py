"""Hatchling's hook, which packs the files that contents.txt lists and no others."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CourseFiles(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # which reads them in the checkout
            return
        root = Path(self.root)
        # By its path, since importing rgc_lib needs NumPy, which a build does not have.
        contents = runpy.run_path(str(root / "rgc_lib" / "course" / "contents.py"))
        place = "rgc_lib/course/" if self.target_name == "wheel" else ""
        for path in [root / contents["LIST"], *contents["files"](root)]:
            build_data["force_include"][str(path)] = place + path.relative_to(root).as_posix()
        for path in contents["unlisted"](root):
            self.app.display_warning(f"Left out, since contents.txt does not list it: {path}")
