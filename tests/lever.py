"""A small kind of problem, made by the recipe in docs/architecture.md. Its method adds a third sheet."""

from msgspec.structs import replace

from app.contract.kind import Controls, Edits, Kind, Naming, Scene, Statics
from app.contract.method import Method
from app.contract.sheets import FORCE, FORM, SheetPlan
from app.panels.fields.field import positive
from app.tools.tool import Blank
from graphics.construction.givens.lookup import part, part_dimension
from graphics.display.plate import Pen
from graphics.geometry.shapes import LINE, Straight
from graphics.methods.options import Options
from solvers.problems.base import Positive
from solvers.problems.problem import Problem
from solvers.problems.quantity import Quantity, require_symbol
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.solution import Solution

MOMENT = Quantity("M0")
PIVOT, WEIGHT = Reference("node", "O"), Reference("load", "G")


class Lever(Problem, frozen=True, tag="lever"):
    arm: Positive
    weight: Positive

    def check_quantity(self, wanted, place):
        require_symbol(wanted, ("M0",), (), place)


@part.register
def _part(lever: Lever, wanted: Reference):
    return {PIVOT: 0j, WEIGHT: Straight(complex(lever.arm), -1j * lever.weight, LINE)}[wanted]


@part_dimension.register
def _part_dimension(lever: Lever, wanted: Reference):
    return "force" if wanted == WEIGHT else None


class LeverArm(Options, frozen=True, tag="lever-arm"):
    pass


class LeverArmMethod(Method):
    title = "Lever arm"
    options = LeverArm
    sheets = (FORM, FORCE, SheetPlan("moments", "MOMENTS", "moment", 30))

    def draw(self, sheet, lever, options, ask):
        with sheet.step("Lay off the weight, and measure its arm."):
            start = sheet.point("force", 0j)
            weight = sheet.segment(start, sheet.lay_off(start, WEIGHT))
            arm = sheet.segment(PIVOT, sheet.meet(sheet.parallel(PIVOT, X_AXIS), WEIGHT))
        with sheet.step("Plot their product, M0."):
            foot = sheet.point("moments", 0j)
            tip = sheet.carry(foot, Y_AXIS, sheet.compute("a * b", arm, weight), -1.0)
            sheet.segment(foot, tip, reads=MOMENT)


def _draw(plate, stage, lever):
    plate.stroke(Pen("ink", 3.0), 0j, complex(lever.arm))
    plate.extent += [0j, complex(lever.arm)]


def _fields(document, lever, parts):
    return [
        positive("Arm", lever.arm, lambda arm: replace(document, problem=replace(lever, arm=arm)), "length")
    ]


LEVER = Kind(
    Lever,
    methods=(LeverArmMethod(),),
    statics=Statics(lambda lever: Solution({MOMENT: -lever.arm * lever.weight}, "determinate", [])),
    edits=Edits(lambda lever, to: Lever(to.number(lever.arm, "length"), to.number(lever.weight, "force"))),
    naming=Naming(lambda lever: [MOMENT]),
    scene=lambda: Scene({"form": _draw}),
    controls=lambda: Controls((Blank("Lever", Lever(2.0, 5.0)),), _fields),
)
