"""Firefox, driven through WebDriver BiDi. Playwright can drive only a Firefox of its own."""

import itertools
import json
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import websocket

from tools.jupyter import PATIENCE, until

PREFERENCES = {
    "network.dns.disabled": True,  # so that it can reach only numbered addresses
    "network.proxy.type": 0,
    "media.gmp-manager.updateEnabled": False,
    "dom.ipc.processPrelaunch.enabled": False,
}


def find_firefox() -> str | None:
    return shutil.which("firefox-esr") or shutil.which("firefox")


class Tab:
    def __init__(self, socket: websocket.WebSocket) -> None:
        self.socket, self.numbers = socket, itertools.count()
        self.send("session.new", capabilities={})
        self.id = self.send("browsingContext.getTree")["contexts"][0]["context"]
        size = {"width": 1280, "height": 900}
        self.send("browsingContext.setViewport", context=self.id, viewport=size)

    def send(self, method: str, **parameters: object) -> Any:
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": parameters}))
        while (reply := json.loads(self.socket.recv())).get("id") != number:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, address: str) -> None:
        self.send("browsingContext.navigate", context=self.id, url=address, wait="complete")

    def evaluate(self, expression: str) -> Any:
        """Its value, if JSON can hold it."""
        wrapped = f"(async () => JSON.stringify((await ({expression})) ?? null))()"
        target = {"context": self.id}
        reply = self.send("script.evaluate", expression=wrapped, target=target, awaitPromise=True)
        assert reply["type"] == "success", reply
        return json.loads(reply["result"]["value"])

    def wait_for(self, expression: str) -> None:
        until(lambda: self.evaluate(f"Boolean({expression})"), expression)

    def click(self, selector: str) -> None:
        """With the mouse, in the middle of the first element that matches."""
        element = f"document.querySelector({json.dumps(selector)})"
        self.evaluate(f"{element}.scrollIntoView({{block: 'nearest'}})")
        box = self.evaluate(f"{element}.getBoundingClientRect()")
        x, y = round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)
        moves: list[dict[str, object]] = [{"type": "pointerMove", "x": x, "y": y}]
        moves += [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        mouse = {"type": "pointer", "id": "mouse", "actions": moves}
        self.send("input.performActions", context=self.id, actions=[mouse])


@contextmanager
def firefox(profile: Path) -> Iterator[Tab]:
    lines = [f'user_pref("{name}", {json.dumps(value)});' for name, value in PREFERENCES.items()]
    (profile / "user.js").write_text("\n".join(lines), encoding="utf-8")
    command = [str(find_firefox()), "--headless", "--no-remote", "--profile", str(profile)]
    log = profile / "firefox.log"
    with log.open("w") as output:
        browser = subprocess.Popen(
            [*command, "--remote-debugging-port=0", "about:blank"], stdout=output, stderr=output
        )
    try:
        found = until(
            lambda: re.search(r"listening on (ws://\S+)\n", log.read_text("utf-8", "replace")),
            f"Firefox to listen; see {log}",
        )
        socket = websocket.create_connection(f"{found[1]}/session", PATIENCE, suppress_origin=True)
        with closing(socket):
            yield Tab(socket)
    finally:
        browser.terminate()
        browser.wait(PATIENCE)
