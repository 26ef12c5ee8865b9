"""Selecting and moving."""

from app.canvas.mode import PREVIEW, Mode
from app.canvas.picking import REACH, PickedLabel, topic
from app.canvas.pointer import Drag, Pointer
from app.canvas.session import Session
from app.document.edits.whole import moved
from app.document.free_bodies import ARROW, is_sketched
from app.document.model import Document
from app.document.numbers import parse_typed
from app.hand.wording import capitalised
from app.scene.keys import is_automatic, object_of
from app.tools.drags import drag_for, label_drag, method_drag
from app.tools.placing import FIXED_PROBLEM
from app.tools.snapping import value_of
from app.verify.wording import called, how_made
from graphics.construction.operation import SheetName
from graphics.construction.points import Offset, Point, PointOn, Text
from graphics.display.plate import Fill, Plate
from solvers.problems.errors import Invalid
from solvers.problems.reference import is_reference, name_in, reference, references

# In pixels. A hand that moves less while it clicks does not drag.
_TREMOR = 4
# In pixels. So near to a line, a drag means the line, even under a label.
_RIGHT_ON_IT = 4


def owner_of(session: Session, key: str) -> str | None:
    """What is selected by clicking a thing: a method's line stands for its bar or load."""
    if (part := reference(key)) is not None and is_sketched(part):
        return part.owner
    if object_of(key) in session.analysis.hand.construction.by_id:
        return object_of(key)
    key = topic(key, session.stage)
    return key if name_in(key, "image") or value_of(key, session.analysis) is not None else None


def selectable_at(session: Session, pointer: Pointer, reach: float = REACH) -> list[str]:
    """All that a click here could mean: the points and then the lines, nearest first."""
    near = pointer.picker.near(pointer.at, reach)
    return list(dict.fromkeys(filter(None, (owner_of(session, key) for key in near))))


class Selecting(Mode):
    """Click or drag a box to select; drag or type to move."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._pressed: Pointer | None = None
        self._key: str | None = None
        self._drag: Drag | None = None
        self._has_moved = False
        self._undo_text = "Move"
        self._label: PickedLabel | None = None
        """Under the pointer when the button went down."""
        self._clicked: tuple[Pointer, Document] | None = None
        """The click that selected that label, and the document as it was then."""

    @property
    def selected_label(self) -> PickedLabel | None:
        """A label is no part of the document, so it is selected only until something else happens."""
        if self._clicked is None or self.session.selection or self._clicked[1] is not self.session.committed:
            return None
        return self._label

    def prompt(self) -> str:
        if self.selected_label:
            return "drag the label to move it. Del hides it"
        if any(name_in(key, "dimension") for key in self.session.selection[:1]):
            return "type a new value for the dimension, or drag its chain"
        if any(name_in(key, ARROW) for key in self.session.selection[:1]):
            return "drag the arrow to move it, or its free end to turn it. F2 names it, Del deletes it"
        if self.session.selection:
            return "drag to move (Ctrl: off the grid), or type x; y or @dx; dy. Shift adds. F2 renames"
        return "click a thing, or drag a joint, a load, the pole or a box. Right click: menu. Right drag: pan"

    def cancel(self) -> bool:
        was_busy = self._pressed is not None or bool(self.session.selection or self.selected_label)
        if self._pressed is None:
            self.session.select(())
        self._pressed = self._drag = self._clicked = None
        self.session.abandon()
        return was_busy

    def interrupt(self) -> bool:
        self._clicked = None
        return self._pressed is not None and self.cancel()

    def _owner(self, key: str) -> str | None:
        return owner_of(self.session, key)

    def press(self, pointer: Pointer) -> None:
        session, picker = self.session, pointer.picker
        handles = session.analysis.shown.handles if session.analysis.shown else {}
        near = picker.near(pointer.at)
        self._key = next(
            (key for key in near if key in handles or method_drag(session, key) or self._owner(key)), None
        )
        self._pressed, self._clicked = pointer, None
        self._label = None if pointer.is_shifted else picker.label(pointer.at)
        self._has_moved = False
        owner = self._owner(self._key) if self._key else None
        if pointer.is_shifted:
            others = [key for key in session.selection if key != owner]
            session.select([*others, owner] if owner and owner not in session.selection else others)
        elif owner not in session.selection:
            session.select([owner] if owner else [])

    def drag(self, pointer: Pointer) -> None:
        pressed = self._pressed
        if pressed is None or (not self._has_moved and pointer.pixels_from(pressed.at) < _TREMOR):
            return
        if not self._has_moved:
            self._take_hold(pressed)
        self._has_moved = True
        if self._drag is not None and (document := self._drag(pointer)) != self.session.document:
            self.session.preview(document)

    def _take_hold(self, pressed: Pointer) -> None:
        session, self._undo_text = self.session, "Move"
        if self._key is not None:
            session.point_at(())
            if self._label is None or self._means_the_object(pressed, self._key, self._label):
                self._drag = drag_for(session, self._key, pressed)
        if self._drag is None and self._label is not None:
            session.select(())
            self._key, self._undo_text = None, "Move the label"
            self._drag = label_drag(session, self._label, pressed)

    def _means_the_object(self, pressed: Pointer, key: str, picked: PickedLabel) -> bool:
        """For a drag that begins on a label and within reach of an object."""
        picker = pressed.picker
        if len(self.session.selection) > 1 or key in picker.points(pressed.at):
            return True
        return not picked.label.lies_on_its_line and key in picker.paths(pressed.at, _RIGHT_ON_IT)

    def release(self, pointer: Pointer) -> None:
        session, pressed, drag = self.session, self._pressed, self._drag
        self._pressed = self._drag = None
        if self._key and pointer.is_dragged and session.document == session.committed:
            self._say_why_it_stays(self._key)
        if drag is not None:
            session.commit(self._undo_text, session.document)
        elif pressed is not None and self._label is not None and self._key is None:
            self._clicked = pressed, session.committed
        elif pressed is not None and self._has_moved and self._key is None:
            inside = (key for key in pointer.picker.within(pressed.at, pointer.at) if not is_automatic(key))
            session.select([*session.selection, *filter(None, map(self._owner, inside))])
        elif pressed is not None and self._key and not pointer.is_shifted and len(session.selection) > 1:
            session.select(filter(None, [self._owner(self._key)]))

    def _say_why_it_stays(self, key: str) -> None:
        analysis = self.session.analysis
        operation = analysis.hand.construction.by_id.get(key)
        if is_sketched(key):
            return
        if operation is None:
            if analysis.document.exercise and is_reference(key) and not name_in(key, "dimension", "image"):
                self.session.refuse(FIXED_PROBLEM)
        elif operation.locked:
            self.session.refuse(f"{capitalised(called(key, analysis))} is locked. Untick Locked to move it.")
        elif not isinstance(operation, Point | Offset | PointOn | Text):
            self.session.refuse(
                f"{capitalised(called(key, analysis))} is constructed ({how_made(operation, analysis)}), and "
                "follows what it is made from. Drag a hollow point, or right-click to redefine it."
            )

    def typed(self, text: str) -> None:
        session = self.session
        if not session.selection:
            raise Invalid("Select something first, then type where it goes.")
        if any(map(is_sketched, session.selection)):
            raise Invalid("The arrows of a free-body diagram have no sizes. Drag one, or name it with F2.")
        if session.document.exercise and references(session.selection):
            raise Invalid(FIXED_PROBLEM)
        sheet = session.analysis.hand.construction.sheets.get(session.selection[0], "form")
        typed = parse_typed(
            text, session.analysis.sheets[sheet].dimension, session.document.units, wants_pair=True
        )
        held = value_of(session.selection[0], session.analysis)
        by = (typed.size or 0) * (typed.direction or 0j) if typed.pair is None else typed.pair
        if typed.pair is not None and not typed.is_relative:
            if not isinstance(held, complex):
                raise Invalid("Only a point can be put at x; y. Type @dx; dy to move this.")
            by -= held
        session.commit("Move", moved(session.committed, session.selection, by, sheet))

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        pressed, pointer = self._pressed, self.pointer
        is_boxing = self._has_moved and self._key is None and self._drag is None
        if pressed and pointer and pressed.sheet == sheet and is_boxing:
            _frame(plate, pressed.at, pointer.at)
        if self._clicked and self._clicked[0].sheet == sheet and (picked := self.selected_label):
            if self._clicked[0].pixel == plate.pixel:
                half = (picked.size / 2 + 1 + 1j) * plate.pixel
                _frame(plate, picked.centre - half, picked.centre + half)
            else:  # at another scale the label stands elsewhere
                self._clicked = None


def _frame(plate: Plate, a: complex, b: complex) -> None:
    """A tinted box with these opposite corners."""
    box = [a, complex(a.real, b.imag), b, complex(b.real, a.imag), a]
    plate.fills.append(Fill("accent", box, 0.08))
    plate.path(PREVIEW._replace(width=1.0), box)
