"""Chapters 5 and 6: one decoding, a step to a row. A chunk keeps its column through all of them."""

from rgc_lib import checks
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.english import count
from rgc_lib.gray.trace import CASES, Trace
from rgc_lib.views.decoding.caption import tell
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.decoding.marks import Marks, steps_reached
from rgc_lib.views.decoding.overview import draw_overview
from rgc_lib.views.decoding.soft import add_soft
from rgc_lib.views.decoding.step_rows import STEP_NAMES, StepRows
from rgc_lib.views.decoding.worksheet import draw_worksheet
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.parts import both_sides
from rgc_lib.views.kit.received import close_up_height, received_row
from rgc_lib.views.kit.strip import require_drawable
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import brief, miss

OWN_LINES = 4  # kept for the sentence about a reader's code, so that the height seldom jumps


def draw_decoding(scenario: Scenario | Trace, *, worksheet: bool = False) -> Picture:
    """The decoder's five steps on a scenario, which is decoded for it, or in a trace.

    If the method is "soft", the soft decoder's winning try goes under the paper's decoding.
    A worksheet is an exam question: the received word alone, with an empty box for each result.
    """
    checks.instance("worksheet", worksheet, bool)
    trace = None
    if isinstance(scenario, Trace):
        if scenario.code is None:
            raise ValueError("this trace does not hold its code: draw code.trace(trace.received)")
        trace = scenario if scenario.method == "paper" else None
        scenario = Scenario(scenario.code, received=scenario.received, method=scenario.method)
    elif not isinstance(scenario, Scenario):
        raise TypeError(f"scenario must be a Scenario or a Trace, got {checks.describe(scenario)}")
    if worksheet:
        require_drawable(scenario.code.length, scenario.code.outer.length)
        return Picture.of(lambda sheet: draw_worksheet(sheet, scenario.code, scenario.received))
    run = DecodedScenario.of(scenario, trace)

    def draw(picture: Picture) -> None:
        lens = Lens.around(run.code.layout, run.likely_crossover, picture.room)
        draw_steps(picture, run, len(STEP_NAMES), lens)
        if run.soft:
            add_soft(picture, run, run.soft, lens)

    return Picture.of(draw)


def draw_steps(
    picture: Picture, run: DecodedScenario, steps: int, lens: Lens, *, detailed: bool = False
) -> None:
    """The decoding with its first `steps` steps revealed. `detailed` adds the true symbols."""
    marks, rows = Marks.of(run), Rows(picture, lens.start)
    _heading(picture, run, marks, steps)
    if not lens.whole:
        draw_overview(rows, run, marks, lens, min(steps, steps_reached(run)))
    _words(rows, run, marks, lens)
    StepRows(rows, run, marks, lens, steps, detailed).draw()
    if run.ours:
        picture.caption(tell(run, steps), OWN_LINES)
    else:
        picture.caption(tell(run, steps), 3 if detailed else 2, in_hall="")
    if not lens.whole:  # a long header may need a close-up where no other stretch does
        header = Lens(lens.layout, 0, 1, picture.room).strip
        picture.height += max(0, close_up_height(rows, header) - close_up_height(rows, lens.strip))


def _heading(picture: Picture, run: DecodedScenario, marks: Marks, steps: int) -> None:
    value, estimate, verdict = run.value, run.trace.estimate, ""
    sent = "Sent ?" if value is None else f"Sent {brief(value, 11)}"
    result = "no answer" if estimate is None else f"decoded {brief(estimate, 11)}"
    if steps < len(STEP_NAMES):
        result = "decoding …"
    elif run.fault:
        verdict = "a step failed"
    elif value is not None:
        verdict = miss(value, estimate)
    case, good = run.trace.case if steps >= 1 else None, marks.good and not run.fault
    longest = min(run.code.size - 1, 10**11 - 1)
    widest = f"Sent {longest}, decoded {longest}"
    title(picture, f"{sent}, {result}", verdict, good, cases=CASES, chosen=case, as_wide_as=widest)


def _words(rows: Rows, run: DecodedScenario, marks: Marks, lens: Lens) -> None:
    picture, strip, truth, received = rows.picture, lens.strip, run.truth, run.trace.received
    top, y = picture.height, rows.reserve(22, above=18, below=16)
    strip.headings(picture, y - 22, lens.layout)
    if run.own_word:  # our blocks and crossovers say nothing of another encoder's word
        assert run.ours is not None
        assert run.sent is not None
        differing = run.sent != run.ours.sent
        note = f"• {count(int(differing.sum()), 'bit')} ≠ ours"
        strip.bits(picture, y, run.sent)
        strip.pointers(picture, y + 17, differing, "ink")
    elif truth is None:
        note = "unknown"
    else:
        note = f"r_{{{brief(truth.block, 4)}}} + {truth.offset}, ℓ = {truth.crossover}"
        strip.crossover(picture, y, truth.sent, truth.cut)
        both_sides(picture, y + 20, strip, truth.cut, truth.block)
    rows.name(top, y, "Sent", note)
    flips = "" if run.sent is None else count(int(marks.flips.sum()), "flip")
    focus = truth.cut if truth else (strip.first + strip.end) // 2
    received_row(rows, strip, received, received ^ marks.flips, focus, flips)
