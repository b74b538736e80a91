"""The students' words, and the key's working for them. test_notebooks.py runs the whole key."""

import hashlib
import re

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.bits import spelled
from rgc_lib.exercises import homework_word
from tests import reference
from tools.refresh import KEY, ROOT, read

TINY = rgc.preset("tiny")
PLAIN = reference.PlainGrayCode(7, 2, TINY.inner.generator.tolist(), 3, 3, 1)
SEEDS = [*range(20240000, 20240100), "Ada Lovelace", "李雷", "<b>'x'</b>"]


@pytest.fixture(scope="module")
def key():
    names = {}
    for cell in [cell for cell in read(KEY).cells if cell.cell_type == "code"][:2]:
        exec(cell.source, names)
    return names


@pytest.fixture
def worked(key):
    return key["worked"]


def test_the_key_works_every_word_as_the_definitions_do(worked, capsys):
    for seed in SEEDS:
        x = homework_word(seed).tolist()
        run = PLAIN.decode(x)
        i, z, kept = (
            run["block"],
            run["header"],
            [m for m in range(7) if m + 1 not in run["erased"]],
        )
        chunks = [x[12 + 9 * m : 18 + 9 * m] for m in kept]
        symbols = [reference.number_of(reference.nearest_message(c, PLAIN.inner)) for c in chunks]
        shifted = [
            symbol ^ PLAIN.rows[z][m] * (m + 1 < run["crossover"])
            for m, symbol in zip(kept, symbols, strict=True)
        ]
        (wrong,) = [m + 1 for m, s in zip(kept, shifted, strict=True) if s != PLAIN.sigma[i][m]]
        votes = [reference.majority(x[at : at + 3]) for at in range(9, 75, 9)]
        b, a = divmod(i ^ i >> 1, 8)
        capsys.readouterr()
        worked(seed)
        assert capsys.readouterr().out.splitlines()[1:] == [
            "header    " + " ".join(spelled(x[at : at + 3]) for at in (0, 3, 6)),
            "markers   " + " ".join(spelled(x[9 + 9 * m : 12 + 9 * m]) for m in range(8)),
            "chunks    " + " ".join(spelled(x[12 + 9 * m : 18 + 9 * m]) for m in range(7)),
            f"1. votes {spelled(votes)}, crossover {run['crossover']}, middle case",
            f"2. row {z}; chunks {np.add(kept, 1)} give {np.array(symbols)}",
            f"3. shifted {np.array(shifted)}",
            f"4. {a} + {b}X; chunk {wrong} was wrong; block {i}",
            f"5. r = {PLAIN.r[i]}; unary word {spelled(PLAIN.restricted(x, i, i + 1, range(75)))}",
            f"   estimate {run['estimate']}",
        ]
        assert z > 0
        assert shifted != symbols
        assert reference.distance(x, PLAIN.g[run["estimate"]]) <= 7


def has_one_best(costs):
    return costs.count(min(costs)) == 1


def unary_costs(seen):
    return [reference.distance(seen, reference.unary(j, len(seen))) for j in range(len(seen) + 1)]


@pytest.mark.parametrize("case", ["start", "end"])
def test_a_boundary_word_gives_each_step_work_and_no_tie_and_the_key_works_it(key, capsys, case):
    inner_words = [reference.combine(reference.bits_of(s, 3), PLAIN.inner) for s in range(8)]
    for seed in SEEDS:
        x = homework_word(seed, case=case).tolist()
        run = PLAIN.decode(x)
        i, j = run["block"], run["estimate"]
        assert run["case"] == case
        assert 0 < i < 63
        assert PLAIN.block[j] == (i if case == "start" else i - 1)

        votes = [reference.majority(x[at : at + 3]) for at in range(9, 75, 9)]
        kept = [m for m in range(1, 8) if m not in run["erased"]]
        chunks = [[reference.distance(x[3 + 9 * m :][:6], c) for c in inner_words] for m in kept]
        symbols = [costs.index(min(costs)) for costs in chunks]
        (wrong,) = [m for m, s in zip(kept, symbols, strict=True) if s != PLAIN.sigma[i][m - 1]]
        forward = PLAIN.restricted(x, i, i + 1, range(27))
        backward = PLAIN.restricted(x, i - 1, i, range(45, 75))
        staircases = unary_costs(votes)[:-1] + unary_costs([1 - vote for vote in votes])[:-1]
        for costs in (staircases, unary_costs(forward), unary_costs(backward)):
            assert (min(costs), has_one_best(costs)) == (1, True)
        assert all(map(has_one_best, chunks))
        assert sum(map(min, chunks)) >= 2
        first = PLAIN.r[i] + reference.decode_unary(forward)
        second = PLAIN.r[i] - len(backward) + reference.decode_unary(backward)
        near, far = (reference.distance(x, PLAIN.g[each]) for each in (first, second))
        assert min(near, far) == 7 < max(near, far)

        b, a = divmod(i ^ i >> 1, 8)
        window = np.array(run["erased"])
        capsys.readouterr()
        key["worked_boundary"](seed, case)
        assert capsys.readouterr().out.splitlines()[4:] == [
            f"6. votes {spelled(votes)}, crossover {run['crossover']}, window {window}",
            f"7. chunks {np.array(kept)} give {np.array(symbols)}",
            f"   {a} + {b}X; chunk {wrong} was wrong; block {i}",
            f"8. r = {PLAIN.r[i]}; unary word {spelled(forward)}; candidate {first}",
            f"9. unary word {spelled(backward)}; candidate {second}",
            f"10. distances {near} and {far}; estimate {j}",
        ]


def homework_cells():
    cells = read(ROOT / "notebooks" / "homework.ipynb").cells
    return [cell.source for cell in cells if cell.cell_type == "code"]


@pytest.mark.parametrize("seed", ["Zoë", "Zoe", "your name"])
def test_both_cells_run_first_and_print_the_word_that_the_key_does(worked, capsys, seed):
    first, second, *_ = homework_cells()
    exec(first.replace("your name", seed) + "\n" + second, {})
    student = capsys.readouterr().out
    worked(seed)
    key = capsys.readouterr().out
    assert student[student.index("header") :] in key
    assert ("sample word" in student) == ("sample word" in key) == (seed == "your name")


def test_the_second_word_is_the_one_that_the_key_works(key, capsys):
    first, _, _, second_word, *_ = homework_cells()
    exec(first.replace("your name", "Zoë") + "\n" + second_word, {})
    student = capsys.readouterr().out
    key["worked_boundary"]("Zoë")
    assert student[student.index("header") :] in capsys.readouterr().out


def test_each_cell_that_needs_no_seed_can_be_run_first(capsys):
    _, _, tables, _, *later = homework_cells()
    for source in (tables, *later):
        exec(source, {})
    assert "floor 0." in capsys.readouterr().out


@pytest.mark.parametrize("case", ["start", "middle", "end"])
def test_students_get_different_words(case):
    assert len({spelled(homework_word(seed, case)) for seed in SEEDS}) == len(SEEDS)


def test_a_word_never_changes():
    """A class may be half way through the homework when a release comes."""
    assert spelled(homework_word("your name")) == (
        "000111010000110011000111001000001011000010101000110110111001011111001111001"
    )


@pytest.mark.parametrize(
    ("case", "digest"),
    [("start", "e0c48c82f2127997"), ("middle", "82995b45077f4ac7"), ("end", "103e54135d1d2707")],
)
def test_no_word_of_a_class_ever_changes(case, digest):
    words = "".join(spelled(homework_word(seed, case)) for seed in SEEDS)
    assert hashlib.sha256(words.encode()).hexdigest()[:16] == digest


@pytest.mark.parametrize("case", ["boundary", "End", None, 1])
def test_a_bad_case_is_named(case):
    with pytest.raises(ValueError, match=r"^case must be 'start' or 'middle' or 'end'"):
        homework_word("Zoë", case)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (42, "42"),
        (np.int64(7), " 7\n"),
        ("Zoë  Ng", "zoe\u0308\u00a0ng "),
        ("１２", 12),
        ("2024 01", 202401),
    ],
)
def test_the_way_a_seed_is_typed_makes_no_difference(one, other):
    assert (homework_word(one) == homework_word(other)).all()


@pytest.mark.parametrize("seed", ["", "  ", None, 1.5, -1, True, ["me"]])
def test_a_bad_seed_is_named(seed):
    with pytest.raises((ValueError, TypeError), match=r"^seed"):
        homework_word(seed)


def test_the_key_answers_each_problem_and_its_points_add_up():
    homework, key = (
        "\n".join(cell.source for cell in read(path).cells)
        for path in (ROOT / "notebooks" / "homework.ipynb", KEY)
    )
    problems = re.findall(r"^(## Problem \d: .*) \((\d+) points\)", homework, re.M)
    assert (len(problems), sum(int(points) for _, points in problems)) == (6, 100)
    assert "<details" not in homework
    for heading, points in problems[1:]:
        answer = key.split(heading)[1].partition("## Problem")[0]
        assert sum(map(int, re.findall(r"\((\d+) points\)", answer))) == int(points)
