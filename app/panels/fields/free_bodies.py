"""The fields of an arrow on a free-body diagram."""

from msgspec.structs import replace

from app.document.edits.free_bodies import diagram_of, with_arrow
from app.document.edits.whole import removed
from app.document.free_bodies import ARROW
from app.document.model import Document
from app.panels.fields.field import Field, button, number
from solvers.problems.reference import name_in


def sketch_fields(document: Document, key: str) -> list[Field]:
    """Of an arrow, or of a diagram."""
    diagram, name = diagram_of(document, key), name_in(key, ARROW)
    if diagram is None:
        return []
    if name is None:
        return [button("Remove the diagram", lambda: removed(document, [key]))]
    arrow = document.free_bodies[diagram].arrows[name]

    def changed(**changes: object) -> Document:
        return with_arrow(document, diagram, name, replace(arrow, **changes))

    fields = [
        Field("Label", "text", arrow.label, lambda text: changed(label=text.strip()), example="N_A, W, A_x")
    ]
    if arrow.turn is None:
        back = (arrow.angle + 360) % 360 - 180
        fields.append(number("Direction", arrow.angle, lambda angle: changed(angle=angle), "angle"))
        fields.append(button("Reverse", lambda: changed(angle=back, ends_there=not arrow.ends_there)))
    else:
        other = "clockwise" if arrow.turn == "anticlockwise" else "anticlockwise"
        fields.append(button("Reverse", lambda: changed(turn=other)))
    return [*fields, button("Remove the arrow", lambda: removed(document, [key]))]
