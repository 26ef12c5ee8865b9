"""Bryla (1934): his examples and exceptions, and chords against the solver on random structures."""

import cmath
import math
import random

import pytest

from app.document.edits.whole import with_options
from app.document.file import load
from app.scene.questions import worst_forces
from app.verify.analysis import Analysis
from app.verify.marking import mark
from solvers.problems.errors import Invalid
from solvers.problems.variation import alone
from solvers.solve import solve
from tests.build import analysed, document, drawn, force, henneberg_truss, structure
from tests.test_funiculars import frames
from tests.test_hard_trusses import overbraced


def example(name, **options):
    return Analysis(with_options(load(f"example:bryla-{name}"), **options))


def circle(analysis):
    """The peak and its direction, as drawn; both must agree with the exact ones."""
    found = [drawn(analysis, name) for name in ("peak[c]", "peak_angle[c]")]
    assert found == pytest.approx([analysis.exact("peak[c]"), analysis.exact("peak_angle[c]")])
    return cmath.rect(found[0], math.radians(found[1]))


def chord(diameter, degrees):
    return (diameter / cmath.rect(1, math.radians(degrees))).real


def test_the_papers_examples():
    assert circle(example("girder")) == pytest.approx(-10j * 4 / 8)
    assert chord(circle(example("lattice-girder")), 270) == pytest.approx(
        4.88, abs=0.005
    )  # the paper has 0.489 P
    arch, load_point = circle(example("semicircular-arch")), cmath.rect(5, math.radians(135))
    assert abs(arch) == pytest.approx(0.383 * 10 * 5, rel=1e-3)
    assert chord(arch, math.degrees(cmath.phase(-5 - load_point))) == pytest.approx(0, abs=1e-9)
    assert (arch / (5 - load_point)).imag == pytest.approx(0, abs=1e-9)
    assert abs(circle(example("two-hinged-frame"))) == pytest.approx(5 / 32 * 60)
    corner = circle(example("two-hinged-frame", effect="M[1@1]"))
    assert (abs(chord(corner, 0)), chord(corner, 270)) == pytest.approx((60 / 4, -3 / 32 * 60))


def polar(analysis):
    figure = analysis.shown
    return [point for name in figure.marks.named["polar"] for point in figure.values[name].corners]


def test_a_support_that_lifts_off():
    assert max(point.imag for point in polar(example("lift-off", others=False))) == pytest.approx(0, abs=1e-9)
    assert max(abs(point) for point in polar(example("lift-off")) if point.imag > 0) == pytest.approx(2.4)


def test_collinear_bars_and_contact_pressure():
    curve = polar(Analysis(load("example:bryla-collinear-bars")))
    sag = max(map(abs, curve))
    assert sag == pytest.approx(3 * (10 / 20000) ** (1 / 3))
    for point in curve:
        assert abs(point / sag) ** 4 == pytest.approx(abs(point.imag / sag), abs=1e-9)
    widest = max(curve, key=lambda point: point.real) / sag
    assert (widest.real, abs(widest.imag)) == pytest.approx((0.687, 0.397), abs=0.02)
    for point in polar(example("contact-pressure"))[1:-1]:
        assert abs(point) / 5 == pytest.approx(math.sqrt(-point.imag / abs(point)))


def test_the_whole_reaction_is_a_quartic():
    analysis = example("whole-reaction")
    for point in polar(analysis):
        assert abs(point) ** 4 == pytest.approx(100 * (point.real**2 + point.imag**2 / 4))
    assert "19.47°" in analysis.notes[0] and "54.74°" in analysis.notes[0]


def random_case(seed):
    rng = random.Random(seed)
    if seed % 3 == 0:
        problem = (overbraced if seed % 2 else henneberg_truss)(seed)
        effects = [f"N[{rng.choice(list(problem['members']))}]", f"Rx[{next(iter(problem['supports']))}]"]
        problem["loads"]["P"] = force(
            rng.choice([n for n in problem["nodes"] if n not in problem["supports"]]), 3, 4
        )
        return problem, rng.choice(effects + ["uy[n3]"] * (seed % 2))
    problem = rng.choice(list(frames().values()))
    if seed % 3 == 1:  # indeterminate
        problem["hinges"], problem["supports"]["B"] = (
            [],
            {"type": rng.choice(["fixed", "pin"][: len(problem["supports"])])},
        )
    for member in problem["members"].values():
        member.update(
            {"EA": rng.uniform(1e3, 1e4)} if member["kind"] == "bar" else {"EI": rng.uniform(100, 900)}
        )
    problem["loads"]["P"] = {
        "type": "force",
        "member": rng.choice("234"),
        "at": rng.random(),
        "vector": [3, 4],
    }
    return problem, rng.choice(["Ry[B]", "M[3@0.4]", "V[3@0.2]", "N[4@0.5]", "ux[D]", "rot[3@0.5]"])


def test_every_chord_equals_the_solvers_value():
    for seed in range(60):
        problem, effect = random_case(seed)
        analysis = analysed(problem, {"type": "direction-circle", "load": "P", "effect": effect})
        if not analysis.exact("peak[c]"):
            assert "zero for every direction" in " ".join(analysis.notes), seed
            continue
        diameter = cmath.rect(drawn(analysis, "peak[c]"), math.radians(drawn(analysis, "peak_angle[c]")))
        for degrees in (17, 140, 263):
            exact = solve(alone(analysis.document.problem, "P", cmath.rect(5, math.radians(degrees)))).value(
                effect
            )
            assert chord(diameter, degrees) == pytest.approx(exact, abs=1e-7 * abs(diameter)), seed


def test_each_bars_worst_force_with_the_other_loads_left_on():
    analysis = Analysis(load("example:wind-from-anywhere"))
    peak, dead = worst_forces(analysis.shown)["5"]
    assert (peak, dead) == pytest.approx((analysis.exact("peak[c]"), 27))


def test_what_cannot_be_drawn_gets_a_sentence():
    assert "zero for every direction" in example("girder", effect="Rx[B]").notes[0]
    assert "chords are parallel" in example("girder", chords=(30, 210)).notes[0]
    beam = structure({"A": 0, "B": 1}, "A-B", {"A": "fixed"}, {"P": force("B", 0, 1)}, kind="beam")
    with pytest.raises(Invalid, match="not proportional"):
        document(beam, {"type": "direction-circle", "load": "P", "effect": "Mmax[1]"})


def test_from_the_lattice_girder_to_its_circle_by_mouse(user):
    user.open("example:bryla-lattice-girder")
    user.method("Cremona diagram")
    user.tool("Direction circles")
    user.pick("load:P", "member:26")
    assert user.table()["peak[c]"] == ("5.26", "5.26", "✓")
    user.push(user.board.properties.editors["Turn the force to the worst"])
    assert user.table()["N[26]"][1] == "5.26"
    user.tool("Select")
    sheet, end = user.find("load:P", 1)
    user.drag(sheet, end, 15 + 3.6j + 70j * sheet.view.pixel)
    assert user.problem.loads["P"].vector == (0, -10) and user.table()["N[26]"][1] == "4.88"


def test_spinning_is_no_edit(user, qtbot):
    user.open("example:bryla-girder")
    before = user.document
    user.push(user.board.properties.editors["Spin the force"])
    qtbot.waitUntil(lambda: user.document != before)
    user.key("F9")
    assert user.document == before and not user.session.undo_stack.count()


def test_the_circle_by_hand(user):
    user.open("example:exercise-direction-circle")
    user.force.setFocus()
    user.tool("Tangent circle")
    user.pick("member:2")
    user.hover(user.force, 0)
    user.type("0; 0", "0; 20")
    rim = user.value(user.last())
    user.tool("Segment")
    user.click(user.force, 0, 2 * rim.centre)
    user.tool("Select")
    user.pick(user.last())
    user.set("Reads", "peak[c]")
    assert mark(user.session.analysis).status == "ok"


def test_the_present_chord_points_with_the_force_whatever_its_sign():
    for effect in ("N[1]", "N[2]"):  # one pulls and one pushes
        analysis = example("bracket", effect=effect)
        figure = analysis.shown
        arrow = next(figure.values[one.id] for one in figure.construction.operations if one.label == effect)
        force = figure.values["load:P"].vector
        assert arrow.vector == pytest.approx(force / abs(force) * abs(analysis.exact(effect)))
