"""Plots with no Matplotlib, read back from their SVG as a reader would: by the axes' numbers."""

import math
import pickle
import re
import subprocess
import sys
import xml.etree.ElementTree as ET
from urllib.parse import unquote

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import labs, views
from rgc_lib.views.kit.room import HALL, NARROWEST, PAPER, Room
from tests.labs import SVG, texts
from tools.legibility import faults_everywhere

ROOMS = [Room(NARROWEST), PAPER, HALL]
TINY, LARGE = rgc.preset("tiny"), rgc.preset("large")
PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--", ",")
NUMBER = re.compile(r"−?[\d.,]+(×10)?⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]*")


@pytest.fixture
def as_on_the_site(monkeypatch):
    packages = {"matplotlib", "PIL", "resvg_py", "reportlab"}
    for name in packages | {name for name in sys.modules if name.split(".")[0] in packages}:
        monkeypatch.setitem(sys.modules, name, None)


def number(words):
    if power := re.fullmatch("(?:(.+)×)?10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", words):
        words = f"{power[1] or 1}e{power[2]}"
    return float(words.translate(PLAIN))


def points(line):
    return np.array([point.split(",") for point in line.get("points").split()], dtype=float)


class Reading:
    """What is drawn between the axes. Values come from the grid's lines and their labels alone."""

    def __init__(self, plot, room=PAPER, log=""):
        self.sheet, self.log = ET.fromstring(plot.at(room).svg()), log
        (frame,) = self.drawn("line-ink", "1.2", lambda line: np.ptp(line[:, 0]) > 99)
        (self.left, self.top), _, (self.right, self.foot) = frame
        grid = self.drawn("line-faint", "0.6")
        places = {
            "x": [a[0] for a, b in grid if a[0] == b[0]],
            "y": [a[1] for a, b in grid if a[1] == b[1]],
        }
        self.ticks = {"x": {}, "y": {}}
        for text in self.sheet.iter(f"{SVG}text"):
            if text.get("text-anchor") and NUMBER.fullmatch(text.text):
                axis = "y" if text.get("text-anchor") == "end" else "x"
                middle = float(text.get(axis)) - 4.5 * (axis == "y")
                (place,) = [each for each in places[axis] if abs(each - middle) < 0.3]
                self.ticks[axis][number(text.text)] = place

    def drawn(self, paint, width=None, keep=lambda line: True):
        return [
            points(line)
            for line in self.sheet.iter(f"{SVG}polyline")
            if (line.get("class"), line.get("stroke-width")) == (paint, width)
            and keep(points(line))
        ]

    def inside(self, line):
        low, high = (self.left, self.top), (self.right, self.foot)
        return bool(((low <= line) & (line <= high)).all())

    def curves(self, paint="line-ink", width="1.7"):
        return self.drawn(paint, width, self.inside)

    def dots(self):
        dots = [(dot.get("cx"), dot.get("cy")) for dot in self.sheet.iter(f"{SVG}circle")]
        return np.array([dot for dot in np.array(dots, dtype=float) if self.inside(dot)])

    def place(self, axis, values):
        scaled = np.log10 if axis in self.log else np.array
        known, places = scaled(list(self.ticks[axis])), list(self.ticks[axis].values())
        assert len(known) >= 2
        line = np.polynomial.Polynomial.fit(known, places, 1)
        assert line(known) == pytest.approx(places, abs=0.1)
        return line(scaled(np.array(values, dtype=float)))

    def at(self, xs, ys):
        both = np.column_stack([self.place("x", xs), self.place("y", ys)])
        return pytest.approx(both, abs=0.4)


def test_matplotlib_is_imported_by_the_first_plot_and_no_sooner():
    script = (
        "import sys, rgc_lib; from rgc_lib import exercises, labs, project, views;"
        "views.draw_rate(rgc_lib.preset('tiny')).svg(); labs.BitFlip();"
        "print('matplotlib' in sys.modules); plot = views.plot_tails({'a': [1]});"
        "print(isinstance(plot, sys.modules['matplotlib.figure'].Figure))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed.split() == ["False", "True"]


def test_a_broken_matplotlib_is_not_hidden(monkeypatch, tmp_path):
    (tmp_path / "matplotlib.py").write_text("import a_part_of_it")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "matplotlib")
    with pytest.raises(ModuleNotFoundError, match="a_part_of_it"):
        views.plot_tails({"a": [1]})


def test_a_bound_that_is_nan_is_not_drawn_as_1_in_a_figure():
    _, bound = views.plot_tails({"a": [1]}, [2, math.nan, 0.5].__getitem__, up_to=2).axes[0].lines
    assert bound.get_ydata() == pytest.approx([1, math.nan, 0.5], nan_ok=True)


@pytest.mark.usefixtures("as_on_the_site")
class TestWithoutMatplotlib:
    @pytest.mark.parametrize("room", ROOMS)
    def test_tails_are_the_shares_above_t(self, room):
        errors = np.random.default_rng(0).geometric(0.5, 2000) - 1
        plot = views.plot_tails({"a": errors}, lambda t: 2 * 0.7**t, up_to=20)
        read, ts = Reading(plot, room, log="y"), np.arange(errors.max())
        measured, bound = read.curves()
        assert measured == read.at(ts, [(errors > t).mean() for t in ts])
        assert read.dots().tolist() == measured.tolist()
        assert bound == read.at(range(21), np.minimum(1, 2 * 0.7 ** np.arange(21)))
        lid, *hatching = read.curves("line-faint", "1.2") + read.curves("line-faint", "1")
        assert lid == read.at([errors.max() - 0.5, 20], [1 - 0.025 ** (1 / 2000)] * 2)
        corners = np.vstack(hatching)
        assert [*corners.min(axis=0), *corners.max(axis=0)] == [*lid[0], lid[1, 0], read.foot]

    def test_the_band_is_the_exact_interval(self):
        """When all n trials are off, it runs from the nth root of 2.5% to 1."""
        read = Reading(views.plot_tails({"a": [math.inf] * 10}, up_to=1), log="y")
        ((*band, _),) = read.curves("fill-ink", None)
        assert np.array(band) == read.at([0, 1, 1, 0], [0.025**0.1] * 2 + [1, 1])

    @pytest.mark.parametrize("room", ROOMS)
    def test_wide_tails_have_two_logarithmic_axes(self, room):
        read = Reading(views.plot_tails({"a": [2**k for k in range(32)] + [2**1500]}), room, "xy")
        assert read.dots() == read.at(2.0 ** np.arange(32), np.arange(32, 0, -1) / 33)

    @pytest.mark.parametrize("room", ROOMS)
    def test_rates_lie_under_their_ceilings(self, room):
        read = Reading(views.plot_rates([LARGE, TINY], 0.1), room, log="x")
        assert read.dots() == read.at([75, 3393], [0.154, 0.524])
        capacity = 1 + 0.1 * math.log2(0.1) + 0.9 * math.log2(0.9)
        levels = [line[0, 1] for line in read.curves("line-muted")]
        assert levels == pytest.approx(read.place("y", [capacity, 0.5, 0.25]), abs=0.2)

    def test_the_key_has_each_name_beside_its_own_line(self):
        heights = {f"curve {k}": k / 20 for k in range(1, 10)}
        plot = views.plot_tradeoffs({name: lambda _, y=y: y for name, y in heights.items()})
        read = Reading(plot)
        lines = [each for each in read.sheet.iter() if each.get("stroke-width") == "1.7"]
        names = [each for each in read.sheet.iter(f"{SVG}text") if each.text in heights]
        assert len(names) == 9
        for curve, sign, name in zip(lines[:9], lines[9:], names, strict=True):
            assert points(curve)[0, 1] == pytest.approx(
                read.place("y", heights[name.text]), abs=0.2
            )
            assert curve.attrib | {"points": ""} == sign.attrib | {"points": ""}
            assert points(sign)[0, 1] == pytest.approx(float(name.get("y")) - 4.5, abs=0.2)
            assert points(sign)[0, 0] > read.right

    def test_a_curve_is_cut_where_it_leaves_and_not_laid_along_the_edge(self):
        read = Reading(views.plot_tradeoffs({"steep": lambda rate: 2 * rate - 0.5}))
        (line,) = read.curves("line-muted")
        assert line[[0, -1]] == read.at([0.25, 0.51], [0, 0.52])

    @pytest.mark.parametrize("nothing", [math.nan, math.inf, None])
    def test_what_is_no_number_leaves_a_gap(self, nothing):
        read = Reading(views.plot_tradeoffs({"a": lambda r: nothing if 0.25 < r < 0.56 else 0.3}))
        before, after = read.curves("line-muted")
        assert np.array([before[-1], after[0]]) == read.at([0.25, 0.5625], [0.3, 0.3])

    def test_a_bound_has_a_gap_at_nan_and_goes_straight_down_to_zero(self):
        bounds = [1, 0.5, math.nan, 0.5, 0, 0]
        read = Reading(views.plot_tails({"a": [0] * 9}, bounds.__getitem__, up_to=5), log="y")
        before, (start, end) = read.curves()
        assert np.vstack([before, start]) == read.at([0, 1, 3], [1, 0.5, 0.5])
        assert end.tolist() == [start[0], read.foot]

    def test_no_error_is_no_point_and_one_code_is_one(self):
        read = Reading(views.plot_tails({"a": [0] * 50}))
        assert (read.curves(), read.dots().size) == ([], 0)
        read = Reading(views.plot_rates([TINY], 0), log="x")
        assert read.dots() == read.at([75], [0.154])

    def test_any_tails_can_be_read_in_any_room(self, monkeypatch):
        rng, plots = np.random.default_rng(1), []
        for _ in range(15):
            trials, reach = (
                int(10 ** rng.uniform(0, 3)),
                10 ** rng.uniform(-1, 4) ** rng.choice([1, 2]),
            )
            errors = {
                "name " * int(rng.integers(9)) + str(k): rng.exponential(reach, trials).round()
                for k in range(rng.integers(1, 7))
            }
            plots.append(views.plot_tails(errors))
        monkeypatch.undo()  # the check reads Matplotlib's font
        for plot in plots:
            assert faults_everywhere(plot, ROOMS) == []
            for room in ROOMS:
                assert min(map(len, Reading(plot, room).ticks.values())) >= 2

    def test_a_name_stays_text(self):
        name = '<a b="&">$x$</a>'
        plot = views.plot_tails({name: [1], "g_{1}": [1]})
        assert {name, "g_\N{ZERO WIDTH SPACE}{1}"} < set(texts(plot.svg()))
        assert name in ET.fromstring(plot.svg()).get("aria-label")

    def test_a_plot_says_why_it_is_no_figure(self):
        plot = pickle.loads(pickle.dumps(views.plot_rates([TINY], 0.1)))
        assert repr(plot) == "<Plot size 750x340 with 1 Axes>"  # as the saved chapters have it
        with pytest.raises(AttributeError, match=r"no 'savefig'.*no Matplotlib.*\.svg"):
            plot.savefig("a.png")

    def test_only_svg_saves_and_the_others_say_so(self, tmp_path):
        plot = views.plot_rates([TINY], 0.1)
        for name in ("a.png", "a.pdf"):
            with pytest.raises(ImportError, match=r"needs the package matplotlib, .* SVG works"):
                plot.save(tmp_path / name)
        with pytest.raises(ImportError, match=r"needs the package PIL, .* SVG works"):
            plot.png()
        plot.save(tmp_path / "a.svg", width=400)
        (file,) = tmp_path.iterdir()
        assert ET.parse(file).getroot().get("width") == "400"
        assert "capacity at p = 0.1" in texts(file.read_bytes())

    def test_a_saved_plot_or_lab_holds_an_image_that_needs_no_script(self, monkeypatch):
        outputs = [views.plot_rates([TINY], 0.1)._repr_mimebundle_()[0]]
        monkeypatch.setattr("rgc_lib.labs.kit.lab.display", lambda data, **_: outputs.append(data))
        labs.Decoder(1042)._ipython_display_()
        for data, words in zip(outputs, ["capacity at p = 0.1", "Sent 1042"], strict=True):
            image = ET.fromstring(data["text/html"] + "</img>")
            assert words in " ".join(
                texts(unquote(image.get("src").removeprefix("data:image/svg+xml,")))
            )
