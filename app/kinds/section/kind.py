"""The section as a kind of problem, with its method."""

from functools import cache

from app.contract.kind import Controls, Edits, Kind, Naming, Scene, Statics
from app.contract.method import Method
from app.contract.sheets import FORM, SheetPlan
from app.kinds.section import edits
from app.kinds.section.loading import SectionLoading
from graphics.methods import section as polygons
from solvers.problems.quantity import Quantity
from solvers.problems.section import AREA_QUANTITIES, ON_REQUEST, Section
from solvers.solution import Solution


class SectionPolygonMethod(Method[Section, polygons.SectionPolygon]):
    """The centroid and the moments of inertia, with the areas of strips taken as forces."""

    title = "Link polygons"
    options = polygons.SectionPolygon
    draw = staticmethod(polygons.draw)
    usual_count = polygons.STRIPS


def _solve(section: Section) -> Solution:
    from solvers.section import SectionSolution

    return SectionSolution(section)


def _quantities(section: Section) -> list[Quantity]:
    symbols = ("length", "xc", "yc") if section.is_wire else (*AREA_QUANTITIES, *ON_REQUEST)
    return [Quantity(symbol) for symbol in symbols]


def _guess(section: Section, typed: str, distance: float | None) -> list[Quantity]:
    """As other books have them: ybar, I_min, r or k for a radius of gyration, J for the polar moment."""
    others = {"xbar": "xc", "ybar": "yc", "Imax": "I1", "Imin": "I2", "imin": "i2", "rmin": "i2"}
    if typed in others and not (section.is_wire and typed[1:] != "bar"):
        return [Quantity(others[typed])]
    symbol = "Ip" if typed in ("J", "I0", "Io") else f"i{typed[1:]}" if typed[:1] in ("r", "k") else ""
    return [Quantity(symbol)] if symbol in ON_REQUEST and not section.is_wire else []


def _sheets(section: Section) -> tuple[SheetPlan, ...]:
    """Its strips are laid off like forces."""
    return FORM, SheetPlan("force", "LENGTHS", "length") if section.is_wire else SheetPlan(
        "force", "AREAS", "area"
    )


@cache
def _scene() -> Scene[Section]:
    from app.kinds.section.scene import SCENE

    return SCENE


@cache
def _controls() -> Controls[Section]:
    from app.kinds.section.controls import CONTROLS

    return CONTROLS


SECTION = Kind(
    Section,
    methods=(SectionPolygonMethod(),),
    statics=Statics(_solve),
    edits=Edits(edits.converted, edits.removed, edits.moved, edits.renamed),
    naming=Naming(_quantities, guess=_guess),
    scene=_scene,
    controls=_controls,
    loading=SectionLoading(),
    sheets=_sheets,
)
