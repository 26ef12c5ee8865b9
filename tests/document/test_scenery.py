"""Things look like themselves, and the layers of the small kinds of problem can be switched off."""

import pytest
from msgspec.structs import replace

from app.document.file import dumps, loads
from app.kinds.forces.faces import faces_of
from app.panels.fields.table import fields_for
from app.scene.compose import compose, scale_text
from app.scene.display import Display
from app.scene.fitting import fitted
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.geometry.scales import RULER, round_up
from solvers.problems.forces import Contact, Forces
from solvers.problems.reference import Reference
from tests.document.test_givens import WINDOW, example, form_plate, words


def faces(outline, *contacts):
    named = {
        str(index): Contact((at.real, at.imag), angle, 0.3) for index, (at, angle) in enumerate(contacts)
    }
    return faces_of(Forces(contacts=named), outline, 5.0)


def test_a_floor_ends_at_its_wall():
    floor, wall = faces([0j, 3 + 4j], (0j, 90), (3 + 4j, 180))
    assert floor.ends()[1] == pytest.approx(3) and wall.ends()[0] == pytest.approx(3)
    assert floor.ends()[0].real < 0 and wall.ends()[1].imag > 4


def test_contacts_in_line_share_a_face_and_faces_back_to_back_are_a_pole():
    (slope,) = faces([0j, 3 + 3j, 2 + 4j], (0j, 135), (3 + 3j, 135))
    assert len(slope.contacts) == 2 and not slope.is_edge
    left, right = faces([1j, 2 + 0j, 5 + 0j], (1j, 180), (2 + 0j, 0))
    assert left.behind is right and not left.is_edge


def test_a_bar_that_leans_over_a_wall_rests_on_its_edge():
    floor, top = faces([0j, 4 + 4j], (0j, 90), (3 + 3j, 135))
    assert top.is_edge and not floor.is_edge


def drawn_as(document, name, words_shown):
    _, fields = fields_for(Analysis(document), [Reference("unknown", name)])
    field = next(field for field in fields if field.label == "Drawn as")
    return loads(dumps(field.change(field.choices[words_shown])))


def test_a_rope_lies_ahead_of_its_point_and_a_strut_behind_and_no_result_changes():
    plate_on_struts = example("culmann-line")
    roped = drawn_as(plate_on_struts, "S2", "Rope")
    before, after = form_plate(plate_on_struts), form_plate(roped)
    assert before.targets["unknown:S2"].end.imag < 0 < after.targets["unknown:S2"].end.imag
    assert "S₂ = −0.6686 kN" in words(before) and "cannot push" not in words(before)
    assert "S₂ = −0.6686 kN\na rope cannot push" in words(after)


@pytest.mark.parametrize(
    ("name", "layer", "text"),
    [
        ("culmann-line", "loads", "8 kN"),
        ("culmann-line", "reactions", "10.77"),
        ("culmann-line", "names", "F₁"),
        ("ladder", "names", "A:"),
        ("rope-on-a-post", "loads", "F = 1 kN"),
        ("rope-on-a-post", "reactions", "holds"),
        ("rope-on-a-post", "dimensions", "270°"),
        ("cable", "loads", "12 kN"),
        ("cable", "names", "F₂"),
        ("rod-under-compression", "loads", "3.44 kN"),
    ],
)
def test_a_layer_takes_its_text_away(name, layer, text):
    document = example(name)
    assert text in words(form_plate(document))
    assert text not in words(form_plate(replace(document, layers={layer: False})))


def test_a_given_sag_is_written_once():
    assert words(form_plate(example("suspension-cable"))).count("8 m") == 1


def test_the_error_curve_has_a_rulers_scale():
    stage = Stage(Analysis(example("rod-under-compression")), Display())
    view = compose(stage, "force", fitted(stage, "force", WINDOW)).view
    scale = float(scale_text("force", view, stage).split()[3])
    assert scale == pytest.approx(round_up(scale, RULER))
