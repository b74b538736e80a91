"""Runs /job/cells.json in JupyterLite's kernel, and writes what came out to /job/outputs.json.

This plays the part of the site's worker. Each notebook gets new names and an empty folder.
"""

import json
import os
import sys
import tempfile
import traceback
from pathlib import Path

from js import process
from pyodide_kernel import ipython_shell as shell

outputs = []


def printed(name, text):
    if outputs and outputs[-1].get("name") == name:
        outputs[-1]["text"] += text
    else:
        outputs.append({"output_type": "stream", "name": name, "text": text})


def displayed(data, *_details):
    if data:  # a value that displays itself leaves an empty result
        outputs.append({"output_type": "display_data", "data": data, "metadata": {}})


def run(cell, number):
    outputs.clear()
    shell.kernel._parent_header = {
        "header": {"msg_id": f"run {number}"},
        "metadata": {"cellId": cell["id"]},
        "content": {"allow_stdin": "watched" in cell["metadata"]},
    }
    began = process.cpuUsage()
    result = shell.run_cell(cell["source"], store_history=True)
    failure = result.error_before_exec or result.error_in_exec
    error = "".join(traceback.format_exception_only(failure)) if failure else ""
    used = process.cpuUsage(began)
    return {"outputs": outputs[:], "error": error, "cpu_seconds": (used.user + used.system) / 1e6}


sys.stdout.publish_stream_callback = sys.stderr.publish_stream_callback = printed
shell.display_pub.display_data_callback = displayed
shell.displayhook.publish_execution_result = lambda _count, data, _metadata: displayed(data)
shell.send_comm = lambda *message: json.dumps(message[:3])  # a widget's state must be JSON

results = []
for cells in json.loads(Path("/job/cells.json").read_text()):
    shell.reset()
    os.chdir(tempfile.mkdtemp())
    results.append([run(cell, (len(results), at)) for at, cell in enumerate(cells)])
Path("/job/outputs.json").write_text(json.dumps(results))
