"""What stands beside the shown construction: another method's finished drawing, or the exact result."""

from dataclasses import replace

from msgspec.structs import replace as changed

from app.scene.stage import Stage
from app.verify.analysis import Analysis


def stage_beside(stage: Stage) -> Stage | None:
    """None if nothing is compared, and in an exercise, which it would give away."""
    document, analysis = stage.document, stage.analysis
    if not document.beside or document.exercise is not None:
        return None
    display = replace(stage.display, step=None)
    bare = changed(document, drawing=(), steps=(), beside="")
    if document.beside in document.constructions:
        name = document.beside
        constructions = {name: document.constructions[name]} | document.constructions
        # As in a drag, it takes over the figures that are drawn already.
        other = Analysis(changed(bare, constructions=constructions), analysis, dragging=True)
        other.figures = {key: figure for key, figure in other.figures.items() if key == name}
        return Stage(other, display)
    exact = changed(bare, constructions={}, layers=document.layers | {"values": True})
    other = Analysis(exact, analysis)
    other.is_exact_only = True
    times = analysis.shown.marks.magnification if analysis.shown else None
    return Stage(other, replace(display, diagram=_exact_diagram(stage), magnification=times))


def _exact_diagram(stage: Stage) -> str:
    """The one that answers what the method draws."""
    figure = stage.analysis.shown
    traced = {trace.symbol for trace in figure.marks.traces} if figure else set()
    if "v" in traced or (figure is not None and figure.marks.magnification):
        return "u"
    return (
        stage.display.diagram
        if stage.display.diagram in ("N", "V", "M", "u")
        else "M"
        if "M" in traced
        else ""
    )


def title_of(stage: Stage, is_left: bool) -> str:
    """What one side of a comparison shows, under the letter that it has in the table."""
    analysis = stage.analysis
    title = "Exact" if analysis.is_exact_only else analysis.method.title if analysis.method else "By hand"
    return f"{'(a)' if is_left else '(b)'} {title}"


def share_of(other: Stage) -> float:
    """Of the width, for what stands beside. The exact result needs less, but for its diagrams."""
    has_diagrams = any(plan.is_below for plan in other.analysis.sheets.values())
    return 0.36 if other.analysis.is_exact_only and not has_diagrams else 0.5
