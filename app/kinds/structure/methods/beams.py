"""The methods for straight beams."""

from app.kinds.common.pole import WithPole
from app.kinds.structure.methods.base import StructureMethod
from graphics.methods import strips
from graphics.methods.beams import deflection, determinate, fixed_points, moment_area
from graphics.methods.funicular import LinkPolygon
from solvers.problems.structure import Structure


class LinkPolygonMethod(WithPole[Structure, LinkPolygon], StructureMethod[LinkPolygon]):
    """Reactions and moments of a determinate beam: M = H·y."""

    title = "Link polygon"
    options = LinkPolygon
    draw = staticmethod(determinate.draw)
    usual_count = strips.STRIPS


class MohrMethod(StructureMethod[deflection.MohrDeflection]):
    """The deflection as the link polygon of the load M / EI."""

    title = "Mohr's deflection"
    options = deflection.MohrDeflection
    draw = staticmethod(deflection.draw)
    usual_count = moment_area.STRIPS
    section_symbols = ("M", "rot", "uy")

    def needs_stiffness(self, options: deflection.MohrDeflection) -> bool:
        return True


class ThreeMomentsMethod(StructureMethod[fixed_points.ThreeMoments]):
    """The support moments of a continuous beam, by its fixed points."""

    title = "Three moments"
    options = fixed_points.ThreeMoments
    draw = staticmethod(fixed_points.draw)
    usual_count = moment_area.STRIPS
