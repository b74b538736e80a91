"""Voilà, made to open the browser with its token, which Voilà itself leaves out."""

import atexit
import html
import tempfile
import threading
import webbrowser
from pathlib import Path
from urllib.parse import urlencode

from voila.app import Voila

_REDIRECT = """<!doctype html>
<meta charset="utf-8">
<meta http-equiv="refresh" content="0;url={address}">
<title>Opening the slides</title>
<a href="{address}">Open the slides</a>
"""


class Presenter(Voila):  # type: ignore[misc]
    def launch_browser(self) -> None:
        """Through a private file, since other users of the computer can read a command line."""
        try:
            browser = webbrowser.get(self.browser or None)
        except webbrowser.Error:
            self.log.warning("No web browser was found. Open the address above in one.")
            return
        address = f"{self.connection_url}?{urlencode({'token': self.identity_provider.token})}"
        descriptor, name = tempfile.mkstemp(prefix="rgc-present-", suffix=".html")
        atexit.register(Path(name).unlink, missing_ok=True)
        with open(descriptor, "w", encoding="utf-8") as file:
            file.write(_REDIRECT.format(address=html.escape(address)))
        # A browser's command may not return until its window closes.
        opening = (Path(name).as_uri(), self.webbrowser_open_new)
        threading.Thread(target=browser.open, args=opening, daemon=True).start()
