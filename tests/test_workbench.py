"""The workbench's controls, and the things that chapter 6 asks the reader to try."""

import re
import xml.etree.ElementTree as ET
from html import unescape
from itertools import pairwise, product

import ipywidgets as widgets
import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import Scenario, labs
from rgc_lib.debugging.gallery import GALLERY
from rgc_lib.views.kit.room import PAPER
from tests.codes import text_of
from tests.labs import EXAMPLE_FLIPS, SVG, WORKBENCH_CODES, Reader, texts, tour
from tools.legibility import faults_everywhere
from tools.refresh import ROOT, read

TINY, CLASSROOM, LARGE = map(rgc.preset, ["tiny", "classroom", "large"])
EXAMPLE = Scenario(TINY, 1042, EXAMPLE_FLIPS)
COMPLAINT = Scenario(CLASSROOM, 1_000_080, [5, 7, 9, 59, 69, 117, 155])
PHONE = {"room": {"width": 300, "touch": True, "hall": False}}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


class User(Reader):
    def __init__(self, scenario=None, panel="Noise"):
        super().__init__(labs.Workbench(scenario, panel=panel))
        self.named("More").click()
        self.sent = []
        self.lab.panels["Share"].courier.relay.send = self.sent.append

    @property
    def scenario(self):
        assert self.lab.failure.value == ""
        return self.lab.scenario

    @property
    def notice(self):
        markup = "".join(each.value for each in self.all(widgets.HTML))
        assert "<" not in markup
        return unescape(markup)

    def fill(self, **fields):
        for name, text in fields.items():
            self.slide(name.replace("_", " "), str(text))

    def reachable_bits(self):
        """Yields each bit that can be clicked, moving the close-up along if there is one."""
        for key in [key for key in self.targets if key.startswith("pan:")] or [None]:
            if key:
                self.click(*key.split(":"))
            yield from (int(key[4:]) for key in self.targets if key.startswith("bit:"))

    def flip(self, position):
        assert position in self.reachable_bits()
        return self.click("bit", position)

    def paste(self, text):
        self.choose("Paste")
        self.slide("paste here", text)
        return self.press("Open")


@pytest.mark.parametrize("seed", range(4))
def test_no_sequence_of_moves_breaks_it(seed):
    user, bystander = User(), User()
    opening, heights = bystander.text, set()
    for _ in user.wander(200, seed):
        heights.add(
            (user.scenario.code, user.scenario.method, user.lab.zoom.index, user.lab.picture.height)
        )
    assert len({height[:3] for height in heights}) == len(heights)
    while user.lab.history:
        user.press("Undo")
    assert user.scenario == bystander.scenario == EXAMPLE
    assert bystander.text == opening


@pytest.mark.parametrize("name", WORKBENCH_CODES)
def test_any_code_is_drawn_at_one_height_and_a_bounded_size(name):
    pictures = [reader.lab.picture for reader in tour(WORKBENCH_CODES[name]) if reader.text]
    assert len({picture.height for picture in pictures}) == 1
    assert max(len(picture.svg(clickable=True)) for picture in pictures) < 400_000


def test_the_truth_stands_beside_every_estimate():
    text = User().text
    assert "truth z = 1 6 3 2 mixed 6 5 3" in text
    assert "truth i = 21 4 1 0 2 6 5 3" in text
    rows = "ℓ 4 4 right symbols 1 differs 7 chunks tolerated header z 1 1 right block i 21 21 right"
    assert f"{rows} value j 1042 1043 near" in text
    assert "header z 0 2 ✗ wrong block i 9942 9936 ✗ wrong" in User(COMPLAINT).text


def marked_steps(user, mark):
    lines = texts(user.lab.canvas.svg)
    lines = lines[lines.index("The decoder") :]
    return [int(step) for line, step in pairwise(lines) if line == mark]


def test_the_pseudocode_marks_the_current_step_and_the_wrong_one():
    user = User()
    for step, lines in enumerate([0, 1, 2, 2, 1, 1]):
        user.choose(str(step))
        assert marked_steps(user, "▶") == [step] * lines
    assert "not revealed yet" in user.click("step", 2)
    refused = User(Scenario(TINY, 1042, [*EXAMPLE_FLIPS, 12]))
    assert (marked_steps(refused, "✗"), marked_steps(refused, "▶")) == ([4], [])
    assert marked_steps(User(COMPLAINT), "✗") == [2]  # the header's line, not the chunks'
    assert marked_steps(User(Scenario(TINY, 32, as_printed=["line-15"])), "✗") == [5]
    assert marked_steps(User(Scenario(TINY, 1067)), "▶") == [5, 5, 5]


def test_values_are_exact_at_any_size():
    user = User(Scenario(LARGE, 0))
    user.fill(value_j="9,007,199,254,740,993")
    user.press("Increase j")
    assert (user.scenario.value, user.named("value j").value) == (2**53 + 2, "9007199254740994")
    user.fill(value_j="2^1000")
    block, offset = LARGE.locate(2**1000)
    start, end = LARGE.block_start(block), LARGE.block_start(block + 1) - 1
    moves = [
        ("The block after", end + 1 + offset),
        ("The block before", 2**1000),
        ("The block's start", start),
        ("The block's middle", (start + end) // 2),
        ("The block's end", end),
        ("Increase j", end + 1),
    ]
    for button, value in moves:
        assert "✓ exact" in user.press(button)
        assert user.scenario.value == value
    user.slide("offset", 7)
    assert user.scenario.value == end + 8


@pytest.mark.parametrize("code", [TINY, CLASSROOM, LARGE])
def test_the_ends_hold_and_each_case_can_be_reached(code):
    user = User(Scenario(code, 0))
    for button in ("Decrease j", "The block before"):
        user.press(button)
        assert user.scenario.value == 0
    user.fill(value_j=code.size - 1)
    for button in ("Increase j", "The block after"):
        user.press(button)
        assert user.scenario.value == code.size - 1
    for at, case in enumerate(["start", "middle", "end"]):
        user.click("case", at)
        assert user.scenario.trace().case == case


def test_random_noise_is_the_channel_s_with_that_seed():
    user = User(Scenario(LARGE, 5))
    user.fill(seed=7)
    user.slide("noise p", 0.015)
    noisy = rgc.BinarySymmetricChannel(0.015).transmit(LARGE.encode(5), rng=7)
    assert user.scenario == Scenario(LARGE, 5, received=noisy)
    user.press("New noise")
    assert (user.named("seed").value, user.named("noise p").value) == ("8", 0.015)
    user.press("No noise")
    assert user.scenario.flips == ()


@pytest.mark.parametrize("p", [0.02, 0.0123])
def test_it_can_open_with_random_noise(p):
    user = Reader(labs.Workbench(Scenario(LARGE, 5), p=p, seed=3))
    noisy = rgc.BinarySymmetricChannel(p).transmit(LARGE.encode(5), rng=3)
    assert (user.lab.scenario.received == noisy).all()
    assert "flips: 0" in user.slide("noise p", 0)


def test_aimed_noise_lands_where_it_is_aimed_and_adds_up():
    user = User(Scenario(CLASSROOM, 5))
    parts = {
        "to the header": range(25),
        "to the markers": [25 + 10 * m + b for m in range(16) for b in range(3)],
        "to that chunk": range(58, 65),
        "as a burst": range(171, 174),
    }
    user.fill(add_flips=3, chunk=4, from_bit=171)
    for button, part in parts.items():
        before = set(user.scenario.flips)
        user.press(button)
        added = set(user.scenario.flips) - before
        assert len(added) == 3
        assert added <= set(part)
    user.press("to that chunk")
    user.press("to that chunk")
    assert user.notice == "That part has 1 bit left to flip."


def test_undo_takes_back_a_move_at_a_time_and_a_drag_at_once():
    user = User()
    seen = [user.scenario]
    user.click("bit", 3)
    seen.append(user.scenario)
    for offset in (1, 2, 3):
        user.slide("offset", offset)
    seen.append(user.scenario)
    user.choose("large")
    seen.append(user.scenario)
    user.press("Reset")
    assert user.scenario == EXAMPLE
    for scenario in reversed(seen):
        user.press("Undo")
        assert user.scenario == scenario
    assert user.named("Undo").disabled


@pytest.mark.parametrize(
    ("panel", "field", "entry", "button", "cause"),
    [
        ("Noise", "value j", "3072", None, "value j must be from 0 to 3,071"),
        ("Noise", "value j", "9**9**9", None, "not a whole number"),
        ("Noise", "value j", "", None, "empty"),
        ("Noise", "value j", "<b>1</b>", None, "'<b>1</b>'"),
        ("Noise", "seed", "-1", None, "seed must be from 0"),
        ("Noise", "flipped bits", "1, 75", None, "from 0 to 74, got 75"),
        ("Noise", "add flips", "76", "as a burst", "add flips must be from 1 to 75"),
        ("Noise", "chunk", "8", "to that chunk", "chunk must be from 1 to 7"),
        ("Paste", "paste here", "0" * 74, "Open", "75 bits, and yours 74"),
        ("Paste", "paste here", "0" * 178, "Open", "Choose classroom"),
        ("Paste", "paste here", "[0 1 ... 1]", "Open", "'...' in place of some entries"),
        ("Paste", "paste here", '{"format": 1, "<img>": 1}', "Open", "unknown field '<img>'"),
        ("Yours", "your symbols", "1 2 3", None, "must have length 7, got length 3"),
        ("Yours", "your symbols", "1 2 3 4 5 6 x", None, "'x'"),
        ("Yours", "your block", "1.5", None, "ambiguous"),
        ("Code", "outer n", "8", "Build", "With 3 inner rows, n can be at most 7"),
        ("Code", "k", "0", "Build", "k must be from 1 to 7"),
        ("Code", "window βn", "3", "Build", "2·window + 1 ≤ n − k"),
        ("Code", "marker B", "1e9", "Build", "at most 250,000 bits"),
        ("Code", "inner rows", "110 110 001", "Build", "full rank"),
        ("Code", "inner rows", "", "Build", "inner rows: their number must be from 2 to 12, got 0"),
        ("Share", "file", " ", "Save", "Type a name"),
        ("Share", "file", "no/<i>.json", "Save", "Cannot save no/<i>.json: No such file"),
        ("Share", "file", ".", "Save", "This is a folder"),
        ("Share", "file", "a\0", "Save", "null"),
        ("Share", "file", "absent.json", "Load", "Cannot load absent.json"),
        ("Share", "scenario", '{"format": 1', "Load", "its end seems to be missing"),
    ],
)
def test_a_bad_entry_gets_a_sentence_and_changes_nothing(panel, field, entry, button, cause):
    user = User(panel=panel)
    picture = user.text
    user.slide(field, entry)
    if button:
        user.press(button)
    assert cause in user.notice
    assert (user.scenario, user.lab.history) == (EXAMPLE, [])
    assert panel == "Yours" or user.text == picture
    complaint = user.notice
    user.press("Increase j")
    user.click("bit", 3)
    user.choose("Gallery")
    user.choose(panel)
    assert (user.named(field).value, user.notice) == (entry, complaint)
    user.choose("classroom")
    assert user.named(field).value == entry
    assert user.notice == f"{complaint} That was with another code: try it again."
    user.choose("tiny")
    user.slide(field, "1 1 1 1 1 1 1" if field == "your symbols" else "2")
    assert complaint not in user.notice
    assert "rgc-rejected" not in user.named(field)._dom_classes


def test_two_bad_entries_keep_a_complaint_each_until_reset():
    user = User()
    user.fill(seed="one", flipped_bits="two")
    assert re.fullmatch("seed: .*'one'.* flipped bits: .*'two'.*", user.notice)
    user.press("Reset")
    assert (user.notice, user.named("seed").value) == ("", "0")


def test_an_entry_that_suits_another_code_is_taken_there():
    user = User()
    user.fill(value_j="1000080")
    user.choose("classroom")
    user.named("value j")._handle_custom_msg({"event": "submit"}, [])
    assert (user.scenario.value, user.notice) == (1_000_080, "")
    user.paste("0" * 75)
    user.choose("tiny")
    assert "Sent ?, decoded 0" in user.press("Open")
    assert "yours 75" not in user.notice


@pytest.mark.parametrize("form", ["{%s}", "Out[3]= {%s}"])
def test_a_word_in_braces_is_no_scenario(form):
    user = User()
    user.paste(form % ", ".join(text_of(EXAMPLE.received)))
    assert user.scenario == Scenario(TINY, received=EXAMPLE.received)


def test_a_damaged_scenario_gets_a_scenario_s_complaint():
    whole, user = COMPLAINT.to_json().strip(), User()
    damaged = [whole[:end] for end in range(6, len(whole), 20)]
    damaged += [whole[1:], whole[30:], "Try this: " + whole, "{format: 1}"]
    damaged += [whole.replace('"', quote) for quote in ("'", "”", '\\"', "")]
    for text in damaged:
        user.paste(text)
        assert "cannot open the scenario" in user.notice, text
    assert user.scenario == EXAMPLE


def test_a_pasted_word_is_decoded_and_nothing_is_blamed():
    user = User(Scenario(CLASSROOM, 0))
    text = user.paste(repr(COMPLAINT.received))
    assert user.scenario == Scenario(CLASSROOM, received=COMPLAINT.received)
    assert "Sent ?, decoded 999491" in text
    assert "✗" not in text
    assert "✓" not in text
    assert "decoded 1000080" in user.flip(5)
    user.click("case", 0)
    assert "Type the value" in user.notice
    user.press("Undo")
    user.press("Take the estimate as sent")
    assert user.scenario == Scenario(CLASSROOM, 999_491, received=COMPLAINT.received)
    user.press("Undo")
    user.fill(value_j="1,000,008")  # a slip of the finger, which must not change the word
    assert "Step 2 went wrong first" in user.slide("value j", "1,000,080")
    assert user.scenario == COMPLAINT
    user.press("Increase j")
    user.fill(value_j=5)
    assert user.scenario == Scenario(CLASSROOM, 5, COMPLAINT.flips)


def test_the_zoom_follows_the_crossover_until_told_otherwise():
    user = User(Scenario(LARGE, 2**1000))

    def in_view():
        return [int(key[4:]) for key in user.targets if key.startswith("bit:")]

    for offset in (1, 30, 400, 800, user.named("offset").max):
        user.slide("offset", offset)
        value = user.scenario.value
        assert (LARGE.encode(value) != LARGE.encode(value - 1)).argmax() in in_view()
    at_the_end, seen = in_view(), set()
    for key in [key for key in user.targets if key.startswith("look:")]:
        user.click(*key.split(":"))
        seen.update(user.reachable_bits())
    assert seen == set(range(LARGE.length))
    user.click("look", 0)
    user.flip(3)
    assert (in_view()[0], user.scenario.flips) == (0, (3,))
    user.press("Follow")
    assert in_view() == at_the_end
    user.choose("close")
    assert set(in_view()) < set(at_the_end)


def test_classroom_is_drawn_whole_and_each_bit_can_be_reached():
    user = User(COMPLAINT)
    assert "Whole word" not in user.text
    assert set(user.reachable_bits()) == set(range(178))


def test_more_shows_the_rare_controls_and_less_hides_them():
    reader = Reader(labs.Workbench())
    lab, usual = reader.lab, set(reader.controls)
    reader.press("More")
    assert {lab.methods, lab.zoom, lab.follow, reader.named("as a burst")}.isdisjoint(usual)
    assert {lab.methods, lab.zoom, lab.follow} <= set(reader.controls)
    reader.press("Less")
    assert set(reader.controls) == usual


def test_on_a_phone_every_run_of_the_map_can_be_reached():
    user = User(panel="Map")
    every_run, reached = {key for key in user.targets if key.startswith("cell:")}, set()
    assert len(every_run) == user.lab.map.grid.cases.size
    user.lab.map.canvas._handle_custom_msg(PHONE, [])
    assert any(label.startswith("j = 1042, p = 0:") for label in user.targets.values())
    for key in [key for key in user.targets if key.startswith("column:")]:
        user.click(*key.split(":"))
        reached |= {key for key in user.targets if key.startswith("cell:")}
    assert reached == every_run
    assert not user.lab.room.touch  # or each picture would keep asking for its own room


@pytest.mark.parametrize("code", [TINY, LARGE])
def test_the_map_can_be_read_in_every_room(code):
    assert faults_everywhere(User(Scenario(code, code.size // 3), "Map").lab.pictures()[0]) == []


def test_the_hall_has_the_ledger_only_for_what_was_typed():
    user = User(panel="Yours")
    user.lab.canvas._handle_custom_msg({"room": {"width": 820, "hall": True}}, [])
    assert "The decoder" not in user.text
    assert "Your ĵ is 7" in user.slide("your estimate", "7")


@pytest.mark.parametrize("code", [TINY, LARGE])
def test_a_click_on_the_map_opens_the_run_that_it_shows(code):
    user = User(Scenario(code, code.size // 3), "Map")
    cells = {key: label for key, label in user.targets.items() if key.startswith("cell:")}
    for key in list(cells)[:: len(cells) // 15]:
        user.click(*key.split(":"))
        trace, value = user.scenario.trace(), user.scenario.value
        error = None if trace.estimate is None else abs(trace.estimate - value)
        outcome = {None: "refused", 0: "exact"}.get(error) or (
            "under 10" if error < 10 else "further"
        )
        assert re.search(f"{str(value)[-9:]}, p = .*: {trace.case} case, .*{outcome}", cells[key])
    assert cells.items() <= user.targets.items()  # the map has stayed put
    user.choose("one block")
    assert len([t for t in texts(user.lab.pictures()[0].svg()) if t.startswith("block")]) == 1


def test_every_gallery_button_opens_its_exhibit():
    user = User(Scenario(CLASSROOM, 0, as_printed=["line-15"]), "Gallery")
    for title, exhibit in GALLERY.items():
        user.press(title)
        assert user.scenario == exhibit.find(CLASSROOM)


@pytest.mark.parametrize(
    ("name", "sent", "decoded", "place"),
    [
        ("algorithm-4", 80, 83, "Algorithm 4"),
        ("line-15", 32, 33, "line 15"),
        ("lines-16-17", 32, 37, "line 17"),
    ],
)
def test_each_erratum_switches_on_its_smallest_failing_word(name, sent, decoded, place):
    user = User(panel="Errata")
    text = user.press(f"Break {name}")
    assert f"Sent {sent}, decoded {decoded} ✗" in text
    assert f"Step 5 went wrong first: as printed, {place}" in text
    switch = user.lab.panels["Errata"].switches[name]
    assert switch.value == "as printed"
    switch.value = "corrected"
    assert f"Sent {sent}, decoded {sent} ✓ exact" in user.text


def test_only_the_guilty_misprint_is_named():
    text = User(Scenario(TINY, 110, as_printed=["algorithm-4", "line-15"])).text
    assert "as printed, Algorithm 4" in text
    assert "line 15" not in text


def test_yours_are_compared_in_the_order_of_the_steps():
    user = User(panel="Yours")
    user.fill(your_crossover=4, your_header=1, your_block=21, your_estimate=1043)
    assert "All that you typed agrees" in user.slide("your symbols", "GF([6, 3, 2, 0, 6, 2, 3])")
    for field, entry, words in [
        ("your estimate", "1042", "step 5. Your ĵ is 1042, and ours is 1043"),
        ("your estimate", "None", "step 5. Yours refused, and ours is 1043"),
        ("your block", "0x16", "step 4. Your î is 22, and ours is 21"),
        ("your header", "0", "step 2. Your ẑ is 0, and ours is 1"),
        ("your symbols", "6 3 2 0 6 5 3", "step 2. Your symbol for chunk 6 is 5, and ours is 2"),
        ("your crossover", "7", "step 1. Your ℓˆ is 7, and ours is 4"),
        ("your crossover", "", "step 2"),
    ]:
        assert f"first differ from us at {words}" in user.slide(field, entry)
    assert "first differ" not in user.press("Increase j")
    assert "first differ" in user.press("Undo")
    assert "first differ" not in user.choose("classroom")
    refused = User(Scenario(TINY, 1042, [0, 1]), "Yours")
    assert "All that you typed agrees" in refused.slide("your estimate", "refused")


def test_an_entry_that_cannot_be_read_stops_the_comparison_until_it_is_mended():
    user = User(panel="Yours")
    user.fill(your_crossover=4, your_header=1)
    user.fill(your_header="one", your_block=21)
    for text in (user.text, user.slide("your estimate", "7")):
        assert "Your ẑ cannot be read" in text
        assert not re.search("agrees|first differ", text)
    assert "first differ from us at step 1" in user.slide("your crossover", "5")
    user.fill(your_crossover=4)
    assert "first differ from us at step 5" in user.slide("your header", "1")
    user.fill(your_block="x")
    assert "type them under Yours" in user.press("Clear yours")
    assert (user.named("your block").value, user.notice) == ("", "")


@pytest.mark.parametrize(
    ("field", "entry", "words"),
    [
        ("your crossover", "-1", "step 1. Your ℓˆ is −1, and ours is 4"),
        ("your crossover", "None", "step 1. You have no ℓˆ, and ours is 4"),
        ("your header", "None", "step 2. You have no ẑ, and ours is 1"),
        ("your symbols", "6, 3, 2, 8, 6, 2, -3", "step 2. Your symbol for chunk 4 is 8"),
        ("your symbols", "6, 3, None, 0, 6, 2, 3", "step 2. You have no symbol for chunk 3"),
        ("your block", "-1", "step 4. Your î is −1, and ours is 21"),
        ("your estimate", "-1" + "0" * 5000, "step 5. Your ĵ is −…000000000, and ours is 1043"),
    ],
    ids=lambda text: text[:20],
)
def test_what_a_faulty_decoder_gives_is_kept_as_the_first_difference(field, entry, words):
    user = User(panel="Yours")
    assert f"first differ from us at {words}" in user.slide(field, entry)
    assert (user.named(field).value, user.notice) == (entry, "")


def test_yours_are_taken_as_python_prints_them():
    user = User(Scenario(TINY, 1067), "Yours")
    user.fill(your_crossover=f"np.int64({TINY.trace(TINY.encode(1067)).crossover})")
    assert "All that you typed agrees" in user.slide("your header", "None")
    assert "but your ẑ, which this case does not read" in user.slide("your header", "99")


def test_an_erratum_is_owned_up_to_before_the_answer_is_called_ours():
    user = User(Scenario(TINY, 32, as_printed=["line-15"]), "Yours")
    for entry, verdict in [("32", "and ours is 33"), ("33", "agrees with our decoder")]:
        text = user.slide("your estimate", entry)
        assert re.search(f"an erratum switched on.*{verdict}. Corrected, our ĵ is 32", text)


def test_load_takes_what_was_pasted_into_the_box_and_otherwise_the_file():
    user = User(panel="Share")
    user.press("Save")
    user.fill(scenario=COMPLAINT.to_json())
    user.press("Increase j")
    user.press("Load")
    assert user.scenario == COMPLAINT
    user.press("Load")
    assert user.scenario == Scenario.from_json(user.named("scenario").value) == EXAMPLE


@pytest.mark.parametrize(
    ("name", "stem"),
    [("bug p=0.04", "bug p=0.04"), ("bug p=0.04.json", "bug p=0.04"), ("old/v1.2.SVG", "v1.2")],
)
def test_a_download_keeps_the_dots_in_its_name(name, stem):
    user = User(panel="Share")
    user.fill(file=name)
    user.press("Download JSON")
    user.press("Download PNG")
    assert [each["name"] for each in user.sent] == [f"{stem}.json", f"{stem}.png"]


@pytest.mark.parametrize(
    "form",
    [" ".join, "\r\n".join, lambda rows: repr(np.array([list(map(int, row)) for row in rows]))],
)
def test_a_custom_code(form):
    user = User(panel="Code")
    rows = [text_of(row) for row in CLASSROOM.inner.generator]
    user.fill(outer_n=12, k=3, marker_B=2, window_βn=2, inner_rows=form(rows))
    assert "Sent 1042, decoded 1042" in user.press("Build")
    code = rgc.RobustGrayCode(rgc.ReedSolomon(12, 3), CLASSROOM.inner, 2, 3, 2)
    assert (user.scenario.code, user.lab.presets.value) == (code, None)
    user.choose("large")
    assert user.named("outer n").value == "255"


def test_copies_open_as_the_same_case():
    user = User(panel="Errata")
    user.press("Break line-15")
    user.choose("Share")
    for button in ("Copy as text", "Download JSON", "Copy as Python"):
        user.press(button)
    (text, file, python), names = user.sent, {}
    exec(python["copy"], names)
    other = User(COMPLAINT)
    assert (
        other.paste(text["copy"]).split("decoder gives")[0] == user.text.split("decoder gives")[0]
    )
    assert names["scenario"] == other.scenario == user.scenario
    assert (file["name"], file["text"]) == ("scenario.json", text["copy"])


def test_the_exported_picture_is_for_paper_and_needs_no_stylesheet():
    user = User(panel="Share")
    user.press("Download SVG")
    user.lab.canvas._handle_custom_msg(PHONE, [])
    user.press("Download SVG")
    svg, from_a_phone = (each["text"] for each in user.sent)
    assert (svg, ET.fromstring(svg).get("width")) == (from_a_phone, str(PAPER.width))
    assert "Sent 1042, decoded 1043" in texts(svg)
    assert re.findall(r"class=|style|var\(|data-key", svg) == []
    assert all(each.get("fill") for each in ET.fromstring(svg).iter(f"{SVG}text"))


def test_save_asks_before_it_replaces_and_a_bad_file_changes_nothing(tmp_path):
    user, path = User(panel="Share"), tmp_path / "scenario.json"
    user.press("Save")
    user.press("Increase j")
    user.press("Save")
    assert "scenario.json exists" in user.notice
    assert Scenario.load(path) == EXAMPLE
    (tmp_path / "other.json").write_text("mine")
    user.fill(file="other.json")
    user.press("Replace it")  # which was offered for another file
    assert (tmp_path / "other.json").read_text() == "mine"
    user.press("Load")
    assert ("not valid JSON" in user.notice, user.scenario.value) == (True, 1043)
    user.fill(file="scenario.json")
    user.press("Save")
    user.press("Replace it")
    assert Scenario.load(path).value == 1043
    assert "Replace it" not in [button.description for button in user.all(widgets.Button)]
    COMPLAINT.save(path, replace=True)
    user.press("Load")
    assert user.scenario == COMPLAINT


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((TINY,), {}, r"try Scenario\(code"),
        (("{}",), {}, "scenario must be a Scenario"),
        ((), {"panel": "noise"}, "panel must be 'Noise' or"),
    ],
)
def test_a_bad_argument_is_named(arguments, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        labs.Workbench(*arguments, **options)


def test_the_soft_decoder_is_shown_beside_the_paper_s_and_is_shared():
    user = User(COMPLAINT)
    text = user.choose("paper and soft")
    assert "Sent 1000080, decoded 999491" in text
    assert "The soft decoder: decoded 1000080 ✓ exact" in text
    assert "is 7 bits from the received word. The paper's answer is 66 bits from it" in text
    assert Scenario.from_json(user.scenario.to_json()).trace().estimate == 1_000_080
    user.choose("Gallery")
    assert "paper's decoder refused" in user.press("Over budget, and refused")
    assert "answers even to pure noise" in user.paste(text_of(COMPLAINT.received))
    assert user.choose("tiny") == User(user.scenario).text
    assert user.scenario.method == "soft"


@pytest.fixture(scope="module")
def planted():
    """The names that chapter 6's first cell defines, with its faulty steps."""
    cells = read(ROOT / "notebooks" / "06_decoder_workbench.ipynb").cells
    names = {}
    exec(next(cell.source for cell in cells if cell.cell_type == "code"), names)
    return names


def test_the_answers_about_the_lost_word(planted):
    flips = [7, 9, 25, 29, 70, 71]
    user = User(Scenario(planted["mine"], 2506, flips))
    for undone in flips:
        text = user.slide("flipped bits", " ".join(str(at) for at in flips if at != undone))
        assert ("Sent 2506, no answer" in text) == (undone < 70)
    user.press("Reset")
    assert "Sent 2506, decoded 2506 ✓ exact" in user.press("No noise")
    for offset in range(12, 34, 3):
        assert "first differs from ours in erasure_window" in user.slide("offset", offset)
        yours, ours = user.scenario.trace(), user.scenario.with_code(TINY).trace()
        assert (np.flatnonzero(yours.erasures) - np.flatnonzero(ours.erasures)).tolist() == [1] * 3


def test_the_second_bug_needs_another_code_and_noise(planted):
    faulty = {name: planted[name] for name in ("read_markers", "read_header")}
    on_tiny, on_classroom = TINY.with_steps(**faulty), CLASSROOM.with_steps(**faulty)
    for header in product((0, 1), repeat=9):
        word = [*header, *[0] * 66]
        assert on_tiny.read_header(word) == TINY.read_header(word)
    assert Scenario(on_classroom, COMPLAINT.value).trace().estimate == COMPLAINT.value
    two_of_five = Scenario(on_classroom, COMPLAINT.value, [5, 7])
    assert two_of_five.with_code(CLASSROOM).trace().estimate == COMPLAINT.value
    assert two_of_five.trace().estimate != COMPLAINT.value
    assert "first differs from ours in read_header" in User(two_of_five).text


def test_the_answers_about_the_misprints():
    def estimates(name, values):
        return [Scenario(TINY, value, as_printed=[name]).trace().estimate for value in values]

    assert [TINY.intermediate_word(i)[:9].sum() for i in (1, 2)] == [0, 3]
    assert TINY.block_start(2) == 93
    assert estimates("algorithm-4", [70, 93, 96, 110]) == [70, 96, 96, 113]
    assert estimates("lines-16-17", range(32, 38)) == [37, 36, 35, 34, 33, 32]
    user = User(COMPLAINT, "Errata")
    user.choose("tiny")
    assert "Sent 32, decoded 33" in user.press("Break line-15")
    user.choose("large")
    user.press("Break line-15")
    assert user.scenario.code == LARGE
    assert user.scenario.flips


def test_the_answers_about_the_complaint():
    user = User(COMPLAINT)
    assert "decoded 999491" in user.slide("flipped bits", "5 7 9")
    user.press("Reset")
    outcomes = {}
    for offset in range(81, 20, -1):
        text = user.slide("offset", offset)
        left_of_window = user.scenario.trace().crossover - 2
        outcomes[left_of_window] = re.search("miscorrected|refused|exact", text)[0]
    assert [outcomes[left] for left in (11, 10, 9, 3, 2)] == [
        *("miscorrected", "miscorrected", "refused", "refused", "exact")
    ]
    user.press("Reset")
    user.press("No noise")
    for length, outcome in [(21, "✓ exact"), (22, "✗ refused")]:
        user.fill(add_flips=length, from_bit=38)
        assert outcome in user.press("as a burst")
