"""The project's checks, tried on right answers in several styles, and on planted slips.

A slip is planted by editing one of the notebook's solutions.
"""

import ast
import re
from itertools import pairwise
from urllib.parse import unquote

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import guarded_call, labs, project
from tools.refresh import ROOT, read

CELLS = read(ROOT / "notebooks" / "project.ipynb").cells
FOLDED = re.compile(r"<summary>(?:Solution|One way to win)</summary>.*?```python\n(.*?)```", re.S)
STUBS, SOLUTIONS = {}, {}
for _cell, _after in pairwise(CELLS):
    if "stage" in _cell.metadata.get("tags", []):
        _name = re.search(r"def (\w+)", _cell.source)[1]
        STUBS[_name], SOLUTIONS[_name] = _cell.source, FOLDED.search(_after.source)[1]
TINY = rgc.preset("tiny")


def run_cell(source, names):
    """The value of its last line."""
    *statements, last = ast.parse(source).body
    exec(compile(ast.Module(statements, []), "cell.py", "exec"), names)
    return eval(compile(ast.Expression(last.value), "cell.py", "eval"), names)


def defined(name, source):
    return run_cell(f"{source}\n{name}", {"np": np, "rgc": rgc})


def edited(name, old, new):
    assert old in SOLUTIONS[name]
    return defined(name, SOLUTIONS[name].replace(old, new))


def complaint(function):
    verdict = project.check(function)
    assert not verdict
    return " ".join(repr(verdict).split())


def test_the_notebook_works_with_every_solution_in(capsys):
    names, results = {}, []
    for cell, after in pairwise(CELLS):
        if cell.cell_type == "code":
            source = cell.source
            if solution := FOLDED.search(after.source):
                before = r"^(project\.check|entry = )"
                at = re.search(before, source, re.M).start()
                source = source[:at] + solution[1] + source[at:]
            results.append((source, run_cell(source, names)))
    for source, result in results:
        if "project.check(" in source or "project.scoreboard(" in source:
            assert result, result
        if "labs." in source:
            assert not re.search("Stopped|differs from ours|ours gives", result.picture.svg())
    (tails,) = [result for _, result in results if isinstance(result, labs.Tails)]
    assert tails.results["yours"].errors == tails.results["ours"].errors
    output = capsys.readouterr().out
    assert f"\n{names['SENTENCE']}\n" in output
    assert output.count("All twelve stages here are yours.") == 4


def test_each_stage_can_be_run_first_and_has_its_heading():
    headings = re.findall(r"^## Stage (\d+): (\w+)$", "\n".join(c.source for c in CELLS), re.M)
    assert headings == [(str(number), name) for number, name in enumerate(STUBS, start=1)]
    assert len(STUBS) == 12
    for source in STUBS.values():
        assert repr(run_cell(source, {})) == "Not attempted yet."


def test_its_links_lead_to_headings():
    links = re.findall(r"\]\(([\w.]*)#([^)]+)\)", "\n".join(cell.source for cell in CELLS))
    assert len(links) > 24
    for file, anchor in links:
        cells = read(ROOT / "notebooks" / file).cells if file else CELLS
        headings = re.findall(r"^#+ (.*)", "\n".join(cell.source for cell in cells), re.M)
        assert unquote(anchor) in [heading.replace(" ", "-") for heading in headings]


def test_the_examples_worked_by_hand():
    def spelled(bits):
        return "".join(map(str, bits))

    text = re.sub(r"[ `*]", "", "".join(cell.source for cell in CELLS))
    assert spelled(TINY.codeword(21)) in text
    assert spelled(TINY.intermediate_word(22)) in text
    assert TINY.reflect(22).tolist() == [1, 0, 1, 1, 1, 0]
    assert TINY.block_start(4) == 189
    starts = re.findall(r"r_\{(\d+)\}=(\d+)", text)
    assert len(starts) == 7
    assert all(TINY.block_start(int(i)) == int(start) for i, start in starts)
    assert spelled(TINY.encode(1021)).startswith("111000000" + "011" + "001011")
    assert TINY.find_crossover([0, 0, 0, 0, 1, 1, 0, 1]) == 4
    assert TINY.subtract_row([6, 3, 2, 0, 6, 2, 3], 4, 1).tolist() == [4, 1, 2, 0, 6, 2, 3]
    word = TINY.intermediate_word(21)
    changes = np.flatnonzero(word != TINY.intermediate_word(22))
    assert (changes < 63).sum() == 39
    word[changes[[39, 40, 42]]] ^= 1
    assert TINY.count_steps(word, 21, 63, 75) == 1058
    candidates = TINY.trace(TINY.encode(1067)).candidates
    assert [(each.value, each.distance) for each in candidates] == [(1067, 0), (1065, 2)]


MIDDLE = "code.window < crossover < code.outer.length - code.window"
LIMITS = "early, late = code.search_limits()"
FOUND = "code.block_start(block) + passed + distances.index(min(distances))"
DISTANCE = "np.count_nonzero(code.encode(j) != word)"
SLIPS = [
    ("reflect", "dimension)]", "dimension)][::-1]", "right, but backwards"),
    ("reflect", "i ^ (i >> 1)", "i", "plain binary"),
    ("reflect", "i >> 1", "i << 1", "shift the wrong way"),
    ("reflect", "code.base.dimension", "6", "hard-wired.* code.base.dimension is 20 .not 6"),
    ("reflect", "(i >> 1)", "int(i / 2)", "a float or an int64"),
    ("reflect", "i ^ (i >> 1)", "np.int64(i) ^ (i >> 1)", "NumPy integer overflowed"),
    ("reflect", "return ", "", "lacks a return"),
    ("reflect", "(code, i)", "(i)", r"must take \(code, i\)"),
    ("reflect", "(i >> 1)", "half(i)", "NameError.*Run All Above"),
    ("codeword", "enumerate(run)", "enumerate(run[::-1])", "coefficient from its bits backwards"),
    ("codeword", "b in range(width)]", "b in reversed(range(width))]", "inner code backwards"),
    ("codeword", "encode(coefficients)", "encode(coefficients[::-1])", "constant term"),
    ("codeword", "code.reflect(i)", "[i >> b & 1 for b in range(6)]", r"message is R\(i\)"),
    ("codeword", "code.inner.dimension", "3", "hard-wired"),
    ("intermediate_word", "(z >> b)", "(z >> 2 - b)", "the header, first at bit 0.*z backwards"),
    ("intermediate_word", "i % 2", "1 - i % 2", "markers are the wrong way up"),
    ("intermediate_word", "i > 0 and (i >> z)", "z < 7 and (i + 1 >> z)", "row of the next step"),
    ("intermediate_word", "code.marker_length", "3", r"hard-wired.*marker_length is 4 \(not 3"),
    ("intermediate_word", "word + marker", "word", "must have length 75, got length 72"),
    ("block_start", " - code.header_repeats * last_row.bit_count()", "", "Algorithm 4.*erratum"),
    ("block_start", "(code.outer.length + 1)", "code.outer.length", "You count n markers"),
    ("block_start", "2 * code.header_repeats", "code.header_repeats", "each header once"),
    ("block_start", "(i + (1 << z)) >> (z + 1)", "np.floor(i / 2 ** (z + 1) + 0.5)", "is a float"),
    ("block_start", "(i + (1 << z)) >> (z + 1)", "int(i / 2 ** (z + 1) + 0.5)", "float or an int"),
    ("locate", "<= value", "< value", "in the block before"),
    ("locate", "0, code.last_index", "0, code.last_index - 1", "never reaches the last block"),
    ("locate", "0, code.last_index", "0, 63", "hard-wired"),
    ("encode", ":offset]", ": offset + 1]", "one flip too many"),
    ("encode", "changes[:offset]", "changes[::-1][:offset]", "right to left"),
    ("find_crossover", "in (0, 1)", "in (1, 0)", "tie the other way"),
    ("find_crossover", "< least", "<= least", "tie the other way"),
    ("find_crossover", "in (0, 1)", "in (0,)", "only the staircases that start with zeros"),
    ("find_crossover", "range(len(votes) + 1)", "range(len(votes))", r"never try ℓ̂ = n \+ 1"),
    ("erasure_window", "min(gap, n + 1 - gap)", "gap", "does not wrap"),
    ("erasure_window", "range(1, n + 1)", "range(n)", "count the chunks from 0"),
    ("erasure_window", "n + 1 - gap", "n - gap", "circle has n places"),
    ("erasure_window", "n + 1 - gap", "n + 2 - gap", r"circle has n \+ 2 places"),
    ("erasure_window", "<= code.window", "< code.window", "too narrow"),
    ("erasure_window", "code.window", "1", r"hard-wired.*code.window is 2 \(not 1"),
    ("erasure_window", "gap)", "gap if crossover > 1 else n)", "Claim 2 has an erratum"),
    ("subtract_row", "code.window)", "code.window + 1)", "count the chunks from 0"),
    ("subtract_row", " - code.window", "", "all the way to the crossover"),
    ("subtract_row", "^= row[m - 1]", "= (int(symbols[m - 1]) - int(row[m - 1])) % 8", "use XOR"),
    ("find_block", "digit ^= bit", "digit = bit", "undo the reflected code"),
    ("find_block", "reversed(message)", "message", "whole message backwards"),
    ("find_block", "range(width)", "range(width)[::-1]", "coefficient's bits backwards"),
    ("find_block", "decode(symbols, erasures)", "decode(symbols)", "do not pass the erasures"),
    ("find_block", "int(c)", "c", "NumPy integer overflowed"),
    (
        "count_steps",
        "distances.index(min(distances))",
        "max(t for t, far in enumerate(distances) if far == min(distances))",
        "tie the other way",
    ),
    ("count_steps", " + passed", "", "forget the steps that come before"),
    ("count_steps", "code.block_start(block) + ", "", "You give the offset"),
    ("count_steps", "(word != old)", "word", "XOR them with w_i"),
    ("count_steps", "distances.index(min(distances))", "distances[0]", "count the changed bits"),
    ("count_steps", "distances.index(min(distances))", "np.argmin(distances)", "overflowed"),
    (
        "count_steps",
        FOUND,
        f"code.block_start(block + 1) - int(np.argmin(distances)) if low else {FOUND}",
        "line 17 of Algorithm 3.*erratum",
    ),
    ("decode", LIMITS, "early, late = 27, 75 - 18", "line 15 of Algorithm 3.*erratum"),
    ("decode", LIMITS, "early, late = 27, 75 - 19", "line 15 of Algorithm 3.*erratum"),
    ("decode", LIMITS, "early, late = 27, 45", "hard-wired"),
    ("decode", "min(candidates,", "min(candidates[::-1],", "tie the other way"),
    ("decode", DISTANCE, "int((code.encode(j) - word).sum())", "0 − 1 is 255"),
    ("decode", DISTANCE, "int(abs(word - code.encode(j)).sum())", "0 − 1 is 255"),
    ("decode", "if i > 0:", "if not counts:", "search only block î"),
    ("decode", "if i > 0:", "if True:", "block must be from 0 to 62, got -1"),
    ("decode", MIDDLE, "1 < crossover <= 6", "ends too late"),
    ("decode", MIDDLE, "1 <= crossover < 6", "starts too early"),
    ("decode", "code.subtract_row(symbols, crossover, z)", "symbols", "never subtract the row"),
    ("decode", "z >= code.base.dimension", "False", "z must be from 0 to 5, got 7"),
    ("decode", "if i == code.last_index:", "if False:", "block must be from 0 to 62, got 63"),
    ("decode", "min(j, code.size - 1)", "j", "value must be from 0 to 3,071, got 3,072"),
]


@pytest.mark.parametrize(("name", "old", "new", "message"), SLIPS)
def test_a_planted_slip_gets_its_message(name, old, new, message):
    assert re.search(message, complaint(edited(name, old, new)))


def test_a_mistake_that_is_no_known_slip_is_shown_and_not_named():
    assert complaint(edited("reflect", "i ^ (i >> 1)", "i ^ (i >> 2)")) == (
        "✗ Wrong on tiny. Given i = 2, your reflect gives 010000, and ours gives 110000."
    )


def test_a_walk_through_every_block_is_told_to_find_a_formula(monkeypatch):
    def locate(code, value):
        i = 0
        while code.block_start(i + 1) <= value:
            i += 1
        return i, value - code.block_start(i)

    monkeypatch.setattr(guarded_call, "SECONDS", 0.3)
    assert re.search("ran too long.*too many to list or to walk", complaint(locate))


OTHER_STYLES = {
    "reflect": """
def reflect(code, i):
    digits = format(i, f"0{code.base.dimension + 1}b")[::-1]
    return tuple(a != b for a, b in zip(digits, digits[1:]))""",
    "codeword": """
def codeword(code, i):
    powers = np.arange(code.inner.dimension)
    symbols = code.outer.encode(code.reflect(i).reshape(-1, len(powers)) @ 2**powers)
    return ((symbols[:, None] >> powers & 1) @ code.inner.generator % 2).ravel()""",
    "intermediate_word": """
def intermediate_word(code, i):
    z = len(bin(i)) - len(bin(i).rstrip("0")) if i else 0
    word = np.full(code.length, float(i % 2))
    word[code.layout.header] = (z >> np.arange(code.layout.header_bits) & 1)[:, None]
    word[code.layout.chunks.ravel()] = code.codeword(i)
    return word""",
    "block_start": """
def block_start(code, i):
    weights = code.base.encode_many(np.eye(code.base.dimension)).sum(axis=1).tolist()
    costs = [code.layout.markers.size + weight + 2 * code.header_repeats * bin(z).count("1")
             for z, weight in enumerate(weights)]
    total = sum((i + 2**z) // 2 ** (z + 1) * cost for z, cost in enumerate(costs))
    z = max(z for z in range(len(costs)) if i % 2**z == 0) if i else 0
    return total - code.header_repeats * bin(z).count("1")""",
    "locate": """
def locate(code, value):
    i = 0
    for b in reversed(range(code.base.dimension)):
        if code.block_start(i + 2**b) <= value:
            i += 2**b
    return [i, value - code.block_start(i)]""",
    "encode": """
def encode(code, value):
    i, left = code.locate(value)
    word = []
    for old, new in zip(code.intermediate_word(i), code.intermediate_word(i + 1)):
        word.append(new if left > 0 else old)
        left -= int(old != new)
    return word""",
    "find_crossover": """
def find_crossover(code, votes):
    rising = np.arange(len(votes)) >= np.arange(len(votes) + 1)[:, None]
    return (np.vstack([rising, ~rising]) != votes).sum(axis=1).argmin() % len(rising)""",
    "erasure_window": """
def erasure_window(code, crossover):
    places = np.zeros(code.outer.length + 1, dtype=int)
    places[np.arange(crossover - code.window, crossover + code.window + 1) % len(places)] = 1
    return places[1:]""",
    "subtract_row": """
def subtract_row(code, symbols, crossover, z):
    chunks = code.base.encode(np.arange(code.base.dimension) == z).reshape(len(symbols), -1)
    for at in range(crossover - code.window - 1):
        symbols[at] ^= sum(int(bit) << b for b, bit in enumerate(code.inner.decode(chunks[at])))
    return symbols""",
    "find_block": """
def find_block(code, symbols, erasures):
    coefficients = code.outer.decode(symbols, erasures=erasures)
    bits = [c >> b & 1 for c in coefficients for b in range(code.inner.dimension)]
    return rgc.ReflectedGrayCode(code.base.dimension).decode(bits)""",
    "count_steps": """
def count_steps(code, word, block, low, high):
    old, new = code.intermediate_word(block), code.intermediate_word(block + 1)
    H = np.flatnonzero(old != new)
    inside = H[(low <= H) & (H < high)]
    steps = int(np.sum(H < low)) + rgc.UnaryCode(len(inside)).decode((word ^ old)[inside])
    return code.block_start(block) + steps""",
    "decode": """
def decode(code, word):
    crossover = code.find_crossover(code.read_markers(word))
    symbols, (early, late) = code.read_chunks(word)[0], code.search_limits()
    searches = [(0, 0, early), (-1, late, code.length)]
    if crossover in range(code.window + 1, code.outer.length - code.window):
        if (z := code.read_header(word)) >= code.base.dimension:
            return None
        symbols, searches = code.subtract_row(symbols, crossover, z), [(0, 0, code.length)]
    i = code.find_block(symbols, code.erasure_window(crossover))
    values = [min(code.count_steps(word, i + by, low, high), code.size - 1)
              for by, low, high in searches if 0 <= i + by < code.last_index] or [code.size - 1]
    return values[(code.encode_many(values) ^ word).sum(axis=1).argmin()]""",
}


@pytest.mark.parametrize("name", STUBS)
def test_a_right_answer_in_another_style_passes(name):
    verdict = project.check(defined(name, OTHER_STYLES[name]))
    assert verdict, verdict


def returning(name, expression):
    """The stage's stub, with this expression for its body. ARGUMENTS are those after the code."""
    head = re.search(r"def \w+\(code, (.*)\):", STUBS[name])
    return defined(name, f"{head[0]}\n    return {expression.replace('ARGUMENTS', head[1])}")


@pytest.mark.parametrize("name", STUBS)
def test_a_stage_that_only_calls_the_same_step_is_told_so(name):
    for call in (f"rgc.steps.{name}(code, ARGUMENTS)", f"code.without_steps().{name}(ARGUMENTS)"):
        assert "the library's own version" in complaint(returning(name, call))
    assert "the library's own version" in complaint(getattr(rgc.steps, name))
    assert "call itself for ever" in complaint(returning(name, f"code.{name}(ARGUMENTS)"))


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("reflect", "rgc.ReflectedGrayCode(code.base.dimension).encode(i)"),
        ("codeword", "code.base.encode(code.reflect(i))"),
        ("encode", "code.without_steps().encode_many([value])[0]"),
        ("decode", "code.trace(word).estimate"),
        ("decode", "code.decode_many([word])[0][0]"),
        ("decode", "code.without_steps().decode_many([word])[0][0]"),
    ],
)
def test_so_is_one_that_goes_a_longer_way_round(name, call):
    assert "the library's own version" in complaint(returning(name, call))


def test_check_wants_a_function_with_a_stages_name():
    with pytest.raises(ValueError, match="the function's name must be 'reflect' or"):
        project.check(lambda code, i: i)
    with pytest.raises(TypeError, match="must be a function"):
        project.check([1, 0])


def test_my_code_takes_what_is_written_and_says_so(capsys):
    names = {}
    assert project.my_code(names) == TINY
    assert "Run All Above" in capsys.readouterr().out
    for name in ("reflect", "codeword", "intermediate_word"):
        run_cell(STUBS[name], names)
    names["codeword"] = defined("codeword", SOLUTIONS["codeword"])
    mine = project.my_code(names, "classroom")
    assert mine.replaced_steps == ("codeword",)
    assert mine.without_steps() == rgc.preset("classroom")
    assert " ".join(capsys.readouterr().out.split()) == (
        "Yours: codeword. Ours, until you write yours: reflect, intermediate_word and 9 more."
    )
    del names["reflect"]
    project.my_code(names)
    assert "you have not run the cell of reflect." in capsys.readouterr().out


def test_my_code_keeps_a_half_written_stage_and_refuses_a_variable():
    def half(code, i):
        gray = i ^ (i >> 1)
        raise NotImplementedError(gray)

    assert project.my_code({"reflect": half}).replaced_steps == ("reflect",)
    with pytest.raises(TypeError, match=r"codeword must be your function.*Rename"):
        project.my_code({"codeword": [0, 1]})


def test_the_walk_on_the_cube_shows_a_readers_reflect():
    backwards = edited("reflect", "dimension)]", "dimension)][::-1]")
    sentence = labs.GrayWalk(code=TINY.with_steps(reflect=backwards)).picture.description
    assert "stands still. Your reflect(1) differs from ours at bits 0 and 5." in sentence


def test_the_scoreboard_ranks_fair_entries_on_the_same_words_and_explains_the_rest():
    def soft_if_need_be(code, word):
        try:
            return rgc.steps.decode(code, word)
        except rgc.DecodingError:
            return code.without_steps().decode(word, method="soft")

    entries = {
        "same": TINY.with_steps(read_header=rgc.steps.read_header),
        "worse": TINY.with_steps(read_header=lambda code, word: 5),
        "wider": rgc.RobustGrayCode(TINY.outer, TINY.inner, 3, 3, 2),
        "soft": TINY.with_steps(decode=soft_if_need_be),
        "other words": TINY.with_steps(reflect=edited("reflect", "i ^ (i >> 1)", "i")),
        "longer": rgc.preset("classroom"),
        "broken": TINY.with_steps(read_header=lambda code, word: 1 // 0),
    }
    board = project.scoreboard(entries, trials=100, seed=3)
    assert not board
    lost = dict(re.findall(r"^(\S.*?) +(\d+) +[\d.]+%", repr(board), re.M))
    assert set(lost) == {"the paper's decoder", "the soft decoder", "same", "worse", "wider"}
    paper = rgc.simulate(TINY, rgc.BinarySymmetricChannel(0.1), trials=100, seed=3)
    assert lost["same"] == lost["the paper's decoder"] == str(paper.lost)
    for remark in (
        "“worse” loses clearly more",
        "“soft” is not ranked. It calls the soft decoder",
        "“other words” is not ranked. It changes the words",
        "“longer” is not ranked. It changes the words",
        "“broken” is not ranked. Your step read_header raised ZeroDivisionError",
    ):
        assert remark in " ".join(repr(board).split())
