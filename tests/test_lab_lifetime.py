"""A real kernel, whose cells are run as JupyterLab runs them: each with its id."""

import ast

import pytest
from jupyter_client.manager import start_new_kernel

from rgc_lib import labs

OPENING = """
from ipywidgets.widgets.widget import _instances as live
from rgc_lib import labs, progress
import rgc_lib as rgc
from tests.labs import Reader, make_lab
"""
VIEW = "application/vnd.jupyter.widget-view+json"


class Notebook:
    def __init__(self, client):
        self.client = client

    def run(self, cell, source, watched=True):
        """Returns the cell's outputs."""
        content = {"code": source, "silent": False, "allow_stdin": watched}
        request = self.client.session.msg("execute_request", content, metadata={"cellId": cell})
        self.client.shell_channel.send(request)
        outputs = []
        while True:
            message = self.client.get_iopub_msg(timeout=300)
            kind, content = message["msg_type"], message["content"]
            if message["parent_header"].get("msg_id") != request["header"]["msg_id"]:
                continue
            assert kind != "error", "\n".join(content["traceback"])
            if kind in ("display_data", "update_display_data", "execute_result", "stream"):
                outputs.append(content.get("data", content))
            if content.get("execution_state") == "idle":
                return outputs

    def value(self, expression):
        return ast.literal_eval(self.run("asking", expression)[-1]["text/plain"])

    def show(self, cell, source):
        """Returns the ids of the widgets that it shows."""
        return [each[VIEW]["model_id"] for each in self.run(cell, source) if VIEW in each]

    def is_live(self, *ids):
        return self.value(f"[each in live for each in {ids}]")


@pytest.fixture(scope="module")
def kernel():
    manager, client = start_new_kernel(startup_timeout=300)
    notebook = Notebook(client)
    notebook.run("opening", OPENING)
    yield notebook
    client.stop_channels()
    manager.shutdown_kernel(now=True)


@pytest.fixture
def notebook(kernel):
    yield kernel
    for cell in "abc":
        kernel.run(cell, "pass")
    assert kernel.value("len(live)") == 0


@pytest.mark.parametrize("name", labs.__all__)
def test_running_its_cell_again_frees_every_widget_of_a_lab(notebook, name):
    notebook.run("a", f"make_lab({name!r})")
    assert notebook.value("len(live)") > 10


def test_a_used_workbench_and_the_designers_own_are_freed(notebook):
    notebook.run("a", "lab = labs.Designer()\nlab")
    notebook.run("b", "Reader(lab).press('Open in the workbench');")
    notebook.run("c", "len(list(Reader(lab.workbench).wander(12)))")
    count = notebook.value("len(live)")
    notebook.run("b", "pass")
    notebook.run("c", "pass")
    assert notebook.value("len(live)") == count > 200


def test_a_lab_lives_while_any_cell_has_it(notebook):
    source = "lab = labs.BitFlip()\ndisplay(lab, labs.Rate())"
    first, second = notebook.show("a", source)
    count = notebook.value("len(live)")
    assert notebook.show("b", "lab") == notebook.show("b", "lab") == [first]
    assert notebook.is_live(first, second, *notebook.show("a", source)) == [True, False, True, True]
    notebook.run("b", "lab")
    assert notebook.is_live(first) == [False]
    assert notebook.value("len(live)") == count


def test_a_closed_lab_answers_a_program_and_opens_again(notebook):
    notebook.run("a", "kept = labs.BitFlip()")
    count = notebook.value("len(live)")
    notebook.run("a", "pass")
    assert "Sent 7," in notebook.value(
        "kept.value.change(7) or kept.act(int) or kept.picture.svg()"
    )
    assert notebook.value("len(live)") == 0
    assert notebook.is_live(*notebook.show("b", "kept")) == [True]
    assert notebook.value("len(live)") == count


def test_a_bar_is_wiped_from_a_cell_and_never_reaches_a_slide(notebook):
    source = """progress.QUIET_SECONDS = 0
result = rgc.simulate(rgc.preset("tiny"), rgc.BinarySymmetricChannel(0.1), 20_000)"""
    first, *_, last = notebook.run("a", source)
    assert "of 20,000 trials |" in first["text/plain"]
    assert last == {"text/plain": ""}
    assert notebook.run("a", source, watched=False) == []
