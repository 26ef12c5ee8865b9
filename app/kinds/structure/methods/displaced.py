"""A displaced figure as the subject of its plate: that of virtual work, and that of Williot's plan."""

from itertools import pairwise

from app.document.numbers import short
from app.kinds.structure.methods.marking import mark_effects, write_legend_line
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.display.plate import Dot, Label, Pen, Plate
from graphics.geometry.shapes import Polygon, Straight
from graphics.methods.kinematics import roles as motion_roles
from graphics.methods.williot import roles as plan_roles
from solvers.problems import typeset
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure

DISPLACED = Pen("link", 2.8)
# Members are drawn at least this wide. At rest they get half their width, but no less than the second.
_MEMBER_WIDTH, _RESTING_WIDTH = 1.5, 1.2
# The displacements of more loads than this would crowd the figure.
_MOST_TRAVELS = 8
# In pixels: a shorter displacement is not seen, and a shorter change of length has no room for its name.
_LEAST_SEEN = 2


def _at_rest(pen: Pen) -> Pen:
    if pen.ink not in ("ink", "tension", "compression") or pen.width < _MEMBER_WIDTH:
        return pen
    return pen._replace(
        ink="muted" if pen.ink == "ink" else pen.ink, width=max(pen.width / 2, _RESTING_WIDTH)
    )


def _draw_displaced(plate: Plate, stage: Stage, figure: Figure, role: str) -> bool:
    """Heavy, over a structure that steps back. False while none of it is drawn."""
    names = [name for name in figure.marks.named.get(role, ()) if stage.is_visible(figure, name)]
    if not names or plate.is_dense:
        return bool(names)
    for pen in list(plate.strokes):
        if (lighter := _at_rest(pen)) != pen:
            plate.strokes[lighter] += plate.strokes.pop(pen)
    plate.curves[:] = [(_at_rest(pen), curve) for pen, curve in plate.curves]
    for name in names:
        member = figure.values[name]
        if isinstance(member, Straight):
            plate.stroke(DISPLACED, member.origin, member.end)
        elif isinstance(member, Polygon):
            for start, end in pairwise(member.corners):
                plate.stroke(DISPLACED, start, end)
    return True


def draw_virtual_motion(plate: Plate, stage: Stage, structure: Structure, effect: Quantity) -> None:
    """The moved chain. The finished plate has the travel of each load, and the equation of work."""
    figure = stage.analysis.shown
    if figure is None:
        return
    _draw_displaced(plate, stage, figure, motion_roles.DISPLACED)
    if stage.display.step is not None:
        return
    mark_effects(plate, stage, structure, [effect])
    if stage.display.loads:
        _write_travels(plate, stage, figure)
    if effect in stage.known and motion_roles.BALANCE in figure.marks.named:
        work, gap = map(figure.size_of, figure.marks.named[motion_roles.BALANCE])
        opening = stage.amount(gap, "length") if effect.dimension == "force" else f"{short(gap)} rad"
        w, delta = typeset.symbol("W"), typeset.symbol("δ")
        write_legend_line(
            plate,
            f"virtual motion: the loads do {w} = {stage.amount(work, 'moment')}, "
            f"and the release gives by {delta} = {opening}",
            "link",
        )
        size = stage.amount(stage.known[effect], effect.dimension)
        write_legend_line(plate, f"{stage.name(effect)} = −{w}/{delta} = {size}")


def _write_travels(plate: Plate, stage: Stage, figure: Figure) -> None:
    """How far each force moves along its own line: its work over its size."""
    objects = figure.marks.named.get(motion_roles.TRAVELS, [])
    triples = list(zip(objects[::3], objects[1::3], objects[2::3], strict=True))
    for line_id, force_id, work_id in triples if len(triples) <= _MOST_TRAVELS else ():
        line, force = figure.values[line_id], figure.values[force_id]
        if not isinstance(line, Straight) or not isinstance(force, Straight) or not force.vector:
            continue
        travel = figure.size_of(work_id) / force.vector.conjugate()
        if abs(travel) > _LEAST_SEEN * plate.pixel:
            end = line.origin + travel
            plate.stroke(Pen("link", 1.2), line.origin, end)
            text = stage.amount(abs(travel), "length")
            plate.labels.append(Label(text, end, "value", "link", travel * (1 + 1j), 6))


def draw_displaced_truss(plate: Plate, stage: Stage) -> None:
    """With its magnification and its largest displacement; in the layer of values, with every one."""
    figure = stage.analysis.shown
    if figure is None or not _draw_displaced(plate, stage, figure, plan_roles.DISPLACED):
        return
    times = figure.marks.magnification or 1.0
    write_legend_line(plate, f"displacements × {short(times)}", "link")
    if plate.is_dense:
        return
    joints = figure.points(plan_roles.JOINTS)
    shifts = [(moved, moved - rest) for rest, moved in zip(joints[::2], joints[1::2], strict=False)]
    shifts.sort(key=lambda joint: -abs(joint[1]))
    plate.dots[Dot("link", 3)] += [moved for moved, _ in shifts]
    for moved, shift in shifts if stage.display.values else shifts[:1]:
        if abs(shift) > _LEAST_SEEN * plate.pixel:
            text = stage.amount(abs(shift) / times, "length")
            plate.labels.append(Label(text, moved, "value", "link", shift * (1 + 1j), 6))
