"""N, V and M on the plates: their values, signs and sides, and the settings for those."""

import re
from itertools import pairwise

import pytest

from app.document.edits.look import with_diagrams
from app.document.file import load
from app.kinds.structure.methods.thrust_line import ThrustLineMethod
from app.scene.compose import compose
from app.scene.display import Display
from app.scene.fitting import fitted
from app.scene.stage import Stage
from app.scene.table import cells
from app.verify.analysis import Analysis
from graphics.construction.draft import Draft
from graphics.display.view import View
from solvers.problems.typeset import plain
from tests.build import document, force, structure

CANTILEVER = structure({"A": 0, "B": 4}, "A-B", {"A": "fixed"}, {"F": force("B", 0, -5)}, kind="beam")


def plate_of(source, sheet="diagrams", display=None, **diagrams):
    source = load(f"example:{source}") if isinstance(source, str) else source
    stage = Stage(Analysis(with_diagrams(source, **diagrams)), display or Display())
    view = View(width=880, height=260 if sheet == "diagrams" else 600)
    return compose(stage, sheet, fitted(stage, sheet, view))


def words(plate):
    return [plain(text.text) for text in plate.texts]


def test_three_small_frames_bear_each_value_once():
    """By hand: A takes (1.6, 9) kN and B (−5.6, 11) kN, and the columns are 4 m high."""
    plate = plate_of("three-hinged-frame", show="NVM")
    expected = {
        "N (kN)": ["−9", "−11"],
        "V (kN)": ["−1.6", "5.6", "7.37"],
        "M (kN·m)": ["−6.4", "8.8", "−22.4"],
    }
    across = {plain(text.text): text.screen.real for text in plate.texts}
    for title, values in expected.items():
        for value in values:
            assert words(plate).count(value) == 1
            assert min(expected, key=lambda other: abs(across[other] - across[value])) == title
    assert any(text.startswith("Drawn.") for text in words(plate))


def test_the_exact_diagrams_are_dashed_over_drawn_ones_and_otherwise_say_so():
    overlaid = plate_of("three-hinged-frame", display=Display(exact=True), show="NVM")
    assert sum(pen.ink == "exact" for pen, _ in overlaid.curves) == 3 * 4
    assert any(text.startswith("Exact.") for text in words(plate_of("portal-frame", show="NVM")))


def test_a_diagram_waits_for_its_step():
    assert "−22.4" not in words(plate_of("three-hinged-frame", display=Display(step=12), show="NVM"))
    assert "−22.4" in words(plate_of("three-hinged-frame", display=Display(step=15), show="NVM"))


def test_a_beam_has_rows_and_a_truss_has_only_its_bar_forces():
    beam = plate_of(document(CANTILEVER, "thrust-line"), show="NVM")
    heights = {plain(text.text): text.screen.imag for text in beam.texts}
    assert heights["N = 0"] < heights["V (kN)"] < heights["M (kN·m)"]
    assert {"5", "−20"} <= heights.keys()
    truss = words(plate_of("pratt-truss", show="NVM"))
    assert "−33.75" in truss and any("no shear and no moment" in text for text in truss)


def test_an_exercise_has_no_diagrams():
    exercise = document(CANTILEVER, "thrust-line", exercise={}, diagrams={"show": "NVM"})
    assert list(Analysis(exercise).sheets) == ["form", "force"]
    assert "−20" not in words(plate_of(exercise, "form", show="M"))


def test_on_the_frame_the_loads_and_the_line_of_thrust_make_way():
    plate = plate_of("portal-frame", "form", show="V")
    diagram = max(point.imag for fill in plate.fills if fill.ink == "accent" for point in fill.corners)
    load_band = min(point.imag for fill in plate.fills if fill.ink == "load" for point in fill.corners)
    assert 4 < diagram < load_band
    assert "thrust line (exact)" not in words(plate)
    assert "thrust line (exact)" in words(plate_of("portal-frame", "form", show=""))


@pytest.mark.parametrize(("show", "stays"), [("N", False), ("M", True)])
def test_a_drawn_line_of_thrust_is_rubbed_out_for_n_but_not_for_m(show, stays):
    frame = with_diagrams(load("example:three-hinged-frame"), show=show)
    sheet = Draft(frame.problem)
    ThrustLineMethod().set_for(frame).draw(sheet, frame.problem, frame.chosen, frame.ask)
    assert {thrust.link not in sheet.marks.scaffold for thrust in sheet.marks.thrusts} == {stays}


def test_a_masonry_arch_has_stones_and_no_line_heavier_than_the_thrust():
    plate = plate_of("masonry-arch", "form")
    assert max(pen.width for pen, _ in plate.curves if pen.ink == "ink") < 2
    ends = [abs(end) for pen, ends in plate.strokes.items() if pen.ink == "muted" for end in ends]
    assert sum(radius == pytest.approx(5.55) for radius in ends) >= 12


def test_a_column_of_large_moments_takes_a_larger_unit():
    beam = structure({"A": 0, "B": 4000}, "A-B", {"A": "fixed"}, {"F": force("B", 0, -5000)}, kind="beam")
    units = {"length": "mm", "force": "N"}
    analysis = Analysis(document(beam, "thrust-line", units=units, ask=["M[1@0]", "M[1@0.75]"]))
    rows = [cells(Stage(analysis, Display()), row) for row in analysis.rows if row.quantity.symbol == "M"]
    assert [(row[0][0][-6:], row[1][0]) for row in rows] == [("[kN·m]", "−20.00"), ("[kN·m]", "−5.00")]


def test_the_menu_turns_the_sign_of_v_and_the_side_of_m_everywhere(user, qtbot):
    user.open("example:three-hinged-frame")
    user.command("Plots")
    plots = user.board.plots
    qtbot.waitUntil(lambda: len(plots.charts) == 3)

    def moment_is_downward():
        plots.refresh()
        return plots.view.ci.getItem(0, 2).getViewBox().yInverted()

    assert moment_is_downward()
    user.command("M on the tension side")
    assert not moment_is_downward()
    assert user.table()["V[1@1]"][:2] == ("−1.60", "−1.60")
    user.command("V positive clockwise")
    plots.refresh()
    assert user.table()["V[1@1]"][:2] == ("1.60", "1.60")
    assert [curve.y[0] for curve in plots.charts[1].curves] == pytest.approx([1.6, 1.6])
    assert any("V = 1.6 kN" in text for text in words(user.form.plate))
    small = words(user.board.sheet("diagrams").plate)
    assert "−5.6" in small and any("positive anticlockwise" in text for text in small)
    assert user.session.analysis.exact(user.session.document.ask[1]) == pytest.approx(-1.6)
    user.command("No diagram")
    assert not user.board.sheet("diagrams").isVisible()


def test_the_exact_line_of_thrust_lies_on_the_drawn_one():
    """It turns where the reactions meet the lines of W and F2, and on the line of F1."""
    plate = plate_of("three-hinged-frame", "form", Display(exact=True))
    runs = [run for pen, run in plate.curves if pen.ink == "exact"]
    corners = [point for run in runs for point in run]
    expected = [0, complex(4 * 1.6 / 9, 4), complex(2, 5 + 2 * 3 / 5.6), complex(6, 2 * 11 / 5.6), 8]
    length = sum(abs(end - start) for start, end in pairwise(expected))
    assert sum(abs(end - start) for start, end in runs) == pytest.approx(length)
    assert all(min(abs(corner - known) for corner in corners) < 1e-6 for known in expected)


@pytest.mark.parametrize(("sense", "shear"), [("clockwise", -1.6), ("anticlockwise", 1.6)])
def test_a_caption_quotes_v_with_the_chosen_sign(sense, shear):
    frame = with_diagrams(load("example:three-hinged-frame"), positive_shear=sense)
    sheet = Draft(frame.problem)
    ThrustLineMethod().set_for(frame).draw(sheet, frame.problem, frame.chosen, frame.ask)
    (name,) = re.findall(r"V\[1@1\] = \{([^|]+)", sheet.finish().steps[-1].caption)
    assert sheet.number(name) == pytest.approx(shear)
