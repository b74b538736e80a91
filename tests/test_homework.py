"""The students' words, and the key's working for them. test_notebooks.py runs the whole key."""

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
def worked():
    names = {}
    for cell in [cell for cell in read(KEY).cells if cell.cell_type == "code"][:2]:
        exec(cell.source, names)
    return names["worked"]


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


def test_each_later_cell_of_the_homework_can_be_run_first(capsys):
    for source in homework_cells()[2:]:
        exec(source, {})
    assert "floor 0." in capsys.readouterr().out


def test_students_get_different_words():
    assert len({spelled(homework_word(seed)) for seed in SEEDS}) == len(SEEDS)


def test_a_word_never_changes():
    """A class may be half way through the homework when a release comes."""
    assert spelled(homework_word("your name")) == (
        "000111010000110011000111001000001011000010101000110110111001011111001111001"
    )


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
