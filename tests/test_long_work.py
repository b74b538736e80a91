"""Long work in a lab that a page shows, and the progress bar outside one."""

import subprocess
import sys
from itertools import count

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import labs, progress, steps
from rgc_lib.designer.search import designing
from rgc_lib.progress import Pace, Progress, finish, remembered
from tests.labs import Reader

TINY = rgc.preset("tiny")
SLOW = TINY.with_steps(read_header=steps.read_header)


@pytest.fixture
def ticking(monkeypatch):
    """Each reading of the clock takes a hundredth of a second."""
    ticks = count(1)
    monkeypatch.setattr(progress, "clock", lambda: next(ticks) / 100)


class Page(Reader):
    """A reader whose browser has answered, and asks for more work only when told to."""

    def __init__(self, lab):
        super().__init__(lab)
        self.send(views=1)

    def send(self, **message):
        self.lab.canvas._handle_custom_msg(message, [])

    @property
    def pending(self):
        return self.lab.canvas.relay.progress

    def wait(self):
        """Returns the heights that the picture had meanwhile."""
        heights = set()
        while self.pending:
            assert self.pending["doing"]
            assert 0 <= self.pending["share"] <= 1
            heights.add(self.lab.canvas.svg.split("viewBox")[1].split('"')[1])
            self.send(more=self.pending["turn"])
        assert self.lab.failure.value == ""
        return heights


LONG_WORK = {
    "Tails": (labs.Tails, lambda reader: reader.press("4 × the trials")),
    "Race": (lambda: labs.Race(codes={"mine": SLOW}), lambda reader: reader.slide("noise p", 0.17)),
    "FourCodes": (lambda: labs.FourCodes(codes={"mine": SLOW}), lambda r: r.press("New noise")),
    "Designer": (labs.Designer, lambda reader: reader.slide("goal", "2^8 values")),
    "PrivateHistogram": (
        lambda: labs.PrivateHistogram(counts=[7, 11]),
        lambda reader: reader.choose("4"),
    ),
    "the map": (labs.Workbench, lambda reader: reader.choose("Map")),
    "the errata": (lambda: labs.Workbench(panel="Errata"), lambda r: r.press("Break line-15")),
}


@pytest.mark.parametrize("name", LONG_WORK)
def test_sliced_work_ends_in_the_same_picture(name, request, monkeypatch):
    make, act = LONG_WORK[name]
    page, script = Page(make()), Reader(make())
    request.getfixturevalue("ticking")
    monkeypatch.setattr("rgc_lib.labs.kit.lab.SLICE", 0)
    act(page)
    assert page.pending
    monkeypatch.setattr("rgc_lib.labs.kit.lab.SLICE", 0.6)
    heights = page.wait()
    act(script)
    assert (page.lab.canvas.svg, page.notices) == (script.lab.canvas.svg, script.notices)
    assert [each.svg() for each in page.lab.pictures()] == [
        each.svg() for each in script.lab.pictures()
    ]
    if isinstance(page.lab, labs.Workbench):
        assert page.lab.scenario == script.lab.scenario
    else:
        assert heights == {f"0 0 920 {page.lab.picture.height}"}


def test_the_adversarys_flips_show_before_what_they_did():
    page = Page(labs.Adversary())
    assert page.click("block", 17).endswith("Decoding …")
    assert page.targets["block:17"] == "block 17 has 0 flips"
    assert page.wait() == {f"0 0 920 {page.lab.picture.height}"}
    assert "A plain code of the same rate" in page.text


def test_a_control_replaces_the_work_and_a_new_room_does_not(ticking):
    page = Page(labs.Tails())
    for _ in range(3):
        page.press("4 × the trials")
    before = dict(page.pending)
    page.send(room={"width": 500})
    assert page.pending["share"] > before["share"]
    later = dict(page.pending)
    page.send(more=before["turn"])  # as a second view of the lab does
    page.send(settled=True)
    assert page.pending == later
    page.slide("noise p", 0.02)
    page.wait()
    channel = rgc.BinarySymmetricChannel(0.02)
    assert page.lab.results == {"paper": rgc.simulate(TINY, channel, 4000, seed=0)}


def test_clicks_on_their_way_give_a_slow_code_no_further_round(monkeypatch):
    page = Page(labs.Tails(code=SLOW))
    monkeypatch.setattr("rgc_lib.labs.kit.lab.SLICE", 0)
    for _ in range(3):  # the second disables the button
        page.press("4 × the trials")
    assert page.pending["doing"].endswith("of 3,200 trials")


def test_another_action_stops_the_workbenchs_search(monkeypatch):
    monkeypatch.setattr("rgc_lib.labs.kit.lab.SLICE", 0)
    page = Page(labs.Workbench(panel="Errata"))
    page.press("Break line-15")
    assert page.pending
    page.press("+")
    assert not page.pending
    assert (page.lab.scenario.value, page.lab.scenario.as_printed) == (1043, ())


def test_a_program_reads_only_finished_results(monkeypatch):
    monkeypatch.setattr("rgc_lib.labs.kit.lab.SLICE", 0)
    tails, designer = Page(labs.Tails()), Page(labs.Designer())
    bench = Page(labs.Workbench(panel="Errata"))
    assert "16,000 trials" not in tails.press("4 × the trials")
    designer.slide("noise p", 0.02)
    bench.press("Break line-15")
    assert all(page.pending for page in (tails, designer, bench))
    assert designer.named("Open in the workbench").disabled
    assert "16,000 trials" in tails.lab.picture.svg()
    assert designer.lab.code == rgc.design(0.02, 0.001, bits=32)
    assert bench.lab.scenario.as_printed == ("line-15",)
    assert not any(page.pending for page in (tails, designer, bench))


def test_more_trials_keep_the_old_ones():
    calls = []

    def decode(code, word):
        calls.append(word)
        return 0

    reader = Reader(labs.Tails(code=TINY.with_steps(decode=decode)))
    calls.clear()
    assert "yours, 800 trials" in reader.press("4 × the trials")
    assert len(calls) == 600


def test_more_trials_keep_every_full_page(monkeypatch):
    reader, sent = Reader(labs.Tails()), []
    reader.press("4 × the trials")
    transmit = rgc.BinarySymmetricChannel.transmit

    def counting(channel, words, rng):
        sent.append(len(words))
        return transmit(channel, words, rng)

    monkeypatch.setattr(rgc.BinarySymmetricChannel, "transmit", counting)
    assert "64,000 trials" in reader.press("4 × the trials")
    assert sum(sent) == 64_000 - 2 * 6990


@pytest.mark.parametrize("trouble", [KeyboardInterrupt, ZeroDivisionError])
def test_trouble_half_way_never_passes_for_the_result(trouble, ticking):
    fuse = []

    class Fused(rgc.BinaryCode):
        def decode_many(self, words):
            if fuse and not fuse.pop():
                raise trouble
            return super().decode_many(words)

    page, script = (kind(labs.FourCodes(codes={"mine": Fused(12)})) for kind in (Page, Reader))
    script.press("New noise")
    page.press("New noise")
    fuse += [False, True]
    with pytest.raises(trouble):
        _ = page.lab.picture
    assert page.lab.picture.svg() == script.lab.picture.svg()


def test_work_that_was_given_up_is_not_remembered():
    starts = []

    @remembered(1)
    def double(number):
        starts.append(number)
        yield Progress("Doubling")
        return 2 * number

    next(double(1))
    assert [finish(double(number)) for number in (1, 1, 2, 1)] == [2, 2, 4, 2]
    assert starts == [1, 1, 2, 1]


@pytest.mark.parametrize(("call", "row"), [(0, 0.002), (0.001, 1e-5), (0.2, 1e-4), (0, 0.5)])
def test_portions_are_short_but_not_wasteful(call, row, monkeypatch):
    now, costs = [0.0], []
    monkeypatch.setattr(progress, "clock", lambda: now[0])

    def do(part):
        costs.append(call + row * (part.stop - part.start))
        now[0] += costs[-1]
        return range(20_000)[part]

    rows = [each for _, some in Pace(1, 0.025).portions(20_000, do) for each in some]
    assert rows == list(range(20_000))
    assert max(costs) <= 1.001 * max(0.025, 2 * (call + row))
    assert now[0] < 3.5 * row * 20_000


CALLS = {
    "trials": lambda: rgc.simulate(TINY, rgc.BinarySymmetricChannel(0.1), 20_000),
    "inner codes": lambda: rgc.design(0.0123, 0.1, bits=4),
    "words": lambda: TINY.decode_many(np.zeros((100_000, TINY.length), dtype=np.uint8)),
    "of 9 words": lambda: SLOW.decode_many(TINY.encode_many(range(9))),
    "words checked": lambda: rgc.check_decoder(TINY.decode, TINY, trials=5),
    "counts": lambda: rgc.RandomizedResponse(TINY, 4).release_many([5] * 20_000),
}


@pytest.mark.parametrize("words", CALLS)
def test_a_long_call_shows_a_bar_and_wipes_it(words, monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    CALLS[words]()
    shown = capsys.readouterr().err
    assert f"{words} |" in shown
    assert shown.endswith(" \r")
    monkeypatch.setattr(progress, "QUIET_SECONDS", 1e9)
    CALLS[words]()
    assert "".join(capsys.readouterr()) == ""


def test_a_lab_prints_no_bar(monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    Reader(labs.Tails()).press("4 × the trials")
    finish(designing(0.0124, 0.1, bits=4))
    assert "".join(capsys.readouterr()) == ""


def test_tqdm_loads_only_for_a_bar():
    script = (
        "import sys, rgc_lib as r; r.simulate(r.preset('tiny'), r.BinarySymmetricChannel(0), 9)"
    )
    quiet = "import rgc_lib.progress as p; p.QUIET_SECONDS = 1e9"
    check = "assert 'tqdm' not in sys.modules"
    subprocess.run([sys.executable, "-c", f"{quiet}; {script}; {check}"], check=True)
