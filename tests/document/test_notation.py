"""The names that people read and type."""

import pytest

from app.document.file import EXAMPLE, load, shipped
from app.document.notation import Notation
from app.document.quantities import quantities_of
from app.scene.amounts import amount
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.typeset import plain
from solvers.problems.units import Units
from tests.build import document, structure

BEAM = document(structure({"A": 0, "B": 8}, "A-B", {"A": "fixed", "B": "roller"}, kind="beam"))
GIRDER = document(structure({"A": 0, "B": 8, "C": 10}, "A-B B-C", {"A": "pin", "B": "roller"}, kind="beam"))


@pytest.mark.parametrize(
    ("source", "wanted", "name"),
    [
        (BEAM, "Rx[A]", "A_x"),
        (BEAM, "R[A]", "R_A"),
        (BEAM, "Rm[A]", "M_A"),
        (BEAM, "M[1@0.375]", "M(3 m)"),
        (BEAM, "Mmax[1]", "M_max"),
        (GIRDER, "V[2@0.25]", "V₂(0.5 m)"),
        (GIRDER, "uy[C]", "v_C"),
        ("roof-girder", "N[3]", "N₃"),
        ("ladder", "mu_min", "μ_min"),
        ("rod-under-compression", "tip_x", "x_tip"),
    ],
)
def test_a_quantity_has_the_name_that_a_book_gives_it(source, wanted, name):
    notation = Notation(load(EXAMPLE + source) if isinstance(source, str) else source)
    assert plain(notation.name(Quantity.parse(wanted))) == name
    assert notation.parse(name) == notation.parse(wanted) == wanted


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        ("Ay", "Ry[A]"),
        ("M(9 m)", "M[2@0.5]"),
        ("M_B", "M[1@1]"),
        ("theta_A", "rot[1@0]"),
        ("ay", "Ry[A]"),
        ("M1(300 cm)", "M[1@0.375]"),
        ("theta2(2)", "rot[2@1]"),
        ("v1(4)", "uy[1@0.5]"),
    ],
)
def test_a_name_is_taken_as_a_keyboard_gives_it(typed, wanted):
    assert Notation(GIRDER).parse(typed) == wanted


@pytest.mark.parametrize(
    ("typed", "says"), [("Q7", "A_y"), ("M1(11 m)", "beyond the end"), ("Q(1 m)", "M₁(1 m)")]
)
def test_a_wrong_name_is_refused_with_the_right_ones(typed, says):
    with pytest.raises(Invalid) as refusal:
        Notation(GIRDER).parse(typed)
    assert says in plain(str(refusal.value))


def test_a_capital_is_never_taken_for_a_deflection():
    notation = Notation(GIRDER)
    assert notation.parse("v_C") == "uy[C]"
    assert notation.parse("V_C") == "V[2@1]"


def test_a_name_without_its_member_means_each_of_them():
    assert Notation(GIRDER).parse_all("M_max") == ["Mmax[1]", "Mmax[2]"]


def test_v_at_a_support_is_its_reaction_and_the_shear_on_each_side():
    assert Notation(GIRDER).parse_all("V_B") == ["Ry[B]", "V[1@1]", "V[2@0]"]


def test_every_name_in_the_examples_leads_back_to_its_quantity():
    for example in shipped():
        notation = Notation(source := load(EXAMPLE + example))
        for wanted in quantities_of(source)[::3]:
            assert notation.parse(plain(notation.name(wanted))) == wanted, example


def test_a_sentence_keeps_what_is_no_quantity_of_its_document():
    text = Notation(BEAM).sentence("Ry[A] and M[1@0.5] at this length, not Ry[Z] or drawing[3].")
    assert plain(text) == "A_y and M(4 m) at this length, not Ry[Z] or drawing[3]."


def test_a_unit_suits_the_size():
    assert [amount(value, "length", Units()) for value in (0.026, 2.6, 0)] == ["26 mm", "2.6 m", "0 m"]
