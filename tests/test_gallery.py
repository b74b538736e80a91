"""Each exhibit shows what its title says, by the plain reference's account of it."""

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.debugging.gallery import GALLERY
from rgc_lib.debugging.outcome_map import mapping
from rgc_lib.progress import finish
from tests.codes import plain_twin, random_code
from tests.reference import distance, majority, nearest_message, number_of

TINY = rgc.preset("tiny")


class Facts:
    """What the reference makes of a scenario."""

    def __init__(self, scenario):
        plain, j, x = plain_twin(scenario.code), scenario.value, scenario.received.tolist()
        run = plain.decode(x)
        vars(self).update(run, j=j, size=len(plain.g), n=plain.n, budget=plain.n - plain.k)
        self.ell, self.wrong_step = plain.ell[j], plain.wrong_step(j, run)
        self.exact = self.estimate == j and self.wrong_step is None
        starts = [plain.L + m * plain.stride for m in range(plain.n + 1)]

        def votes(word):
            return [majority(word[s : s + plain.B]) for s in starts]

        def symbol(word, m):
            chunk = word[starts[m - 1] + plain.B : starts[m]]
            return number_of(nearest_message(chunk, plain.inner))

        self.wrong_votes = distance(votes(x), votes(plain.g[j]))
        kept = [m for m in range(1, plain.n + 1) if m not in self.erased]
        self.spent = len(self.erased) + 2 * sum(symbol(x, m) != symbol(plain.g[j], m) for m in kept)


SHOWS = {
    "The start case succeeds": lambda f: f.case == "start" and f.exact,
    "The middle case succeeds": lambda f: f.case == "middle" and f.exact,
    "The end case succeeds": lambda f: f.case == "end" and f.exact,
    "The wrong end, but the right candidate": lambda f: (
        f.exact and {f.ell, f.crossover} == {0, f.n + 1}
    ),
    "A wrong vote is survived": lambda f: f.exact and f.wrong_votes == 1,
    "The window misses the crossover": lambda f: f.wrong_step == "crossover",
    "A wrong header": lambda f: f.wrong_step == "header",
    "The budget is met exactly": lambda f: f.spent == f.budget and f.wrong_step is None,
    "Over budget, and refused": lambda f: f.spent > f.budget and f.failed_step == "outer",
    "A miscorrection": lambda f: f.wrong_step == "outer" and f.estimate is not None,
    "A near miss in the unary step": lambda f: not f.wrong_step and 0 < abs(f.estimate - f.j) < 4,
    "The first value": lambda f: f.exact and f.j == 0,
    "The last value": lambda f: f.exact and f.j == f.size - 1,
}


@pytest.mark.parametrize("title", GALLERY)
def test_an_exhibit_shows_what_its_title_says(title):
    for code in [TINY, *(random_code(seed, most_message_bits=6) for seed in range(8))]:
        assert SHOWS[title](Facts(GALLERY[title].find(code))), code


@pytest.mark.parametrize("name", ["classroom", "large"])
def test_the_larger_presets_have_every_exhibit(name):
    code = rgc.preset(name)
    found = {title: exhibit.find(code) for title, exhibit in GALLERY.items()}
    traces = {title: code.trace(scenario.received) for title, scenario in found.items()}
    for case in ("start", "middle", "end"):
        title = f"The {case} case succeeds"
        assert (traces[title].case, traces[title].estimate) == (case, found[title].value)
    full = traces["The budget is met exactly"]
    corrected = np.sum((full.shifted != full.outer_word) & ~full.erasures)
    assert full.erasures.sum() + 2 * corrected == code.outer.length - code.outer.dimension
    assert traces["Over budget, and refused"].failed_step == "outer"
    assert abs(traces["A miscorrection"].estimate - found["A miscorrection"].value) > code.length


def test_each_cell_of_a_map_is_the_reference_run_of_its_seed():
    grid, plain = finish(mapping(TINY, range(21, 22), 5, ())), plain_twin(TINY)
    assert grid.values == list(range(1017, 1065))
    for row, p in enumerate(grid.levels):
        for column, (j, seed) in enumerate(zip(grid.values, grid.seeds, strict=True)):
            run = plain.decode(rgc.BinarySymmetricChannel(p).transmit(plain.g[j], seed).tolist())
            error = None if run["estimate"] is None else abs(run["estimate"] - j)
            outcome = {None: "refused", 0: "exact"}.get(error) or ("near" if error < 10 else "far")
            assert (grid.cases[row, column], grid.outcomes[row, column]) == (run["case"], outcome)
    assert set(grid.outcomes.flat) == {"exact", "near", "far", "refused"}
