"""One sheet on the screen: its view, its painting, and the mouse."""

from collections.abc import Callable, Iterable
from itertools import dropwhile

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QSinglePointEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from app.canvas.mode import PREVIEW, Mode
from app.canvas.picking import Picker, partners
from app.canvas.pointer import Pointer
from app.canvas.scrolling import Scrolling
from app.canvas.session import Session
from app.contract.kind import Scene
from app.contract.lookup import kind_of
from app.contract.sheets import FREE_BODY, SheetPlan
from app.document.model import Document
from app.scene.compose import compose, scale_unit
from app.scene.fitting import extent, fitted, fitted_with_room
from app.scene.keys import arrow_of
from app.scene.step_extent import step_extent
from graphics.construction.givens import given, parts
from graphics.construction.operation import Operation, SheetName
from graphics.display.labels import place_labels
from graphics.display.plate import Pen, Plate
from graphics.display.themes import PAPER, Theme
from graphics.display.view import PIXELS_PER_CM, View
from graphics.geometry.scales import RULER, round_up
from graphics.geometry.shapes import Straight
from graphics.paint.painter import paint
from solvers.problems import typeset

_FREE = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
# In pixels: a point this near to the edge is as good as outside.
_EDGE = 6


class Sheet(QWidget):
    """It keeps its picture until the drawing or the view changes; halos and previews go on top."""

    pointer_moved = Signal(object)
    gestured = Signal()
    right_clicked = Signal(object)

    def __init__(self, session: Session, name: SheetName, mode: Callable[[], Mode]) -> None:
        super().__init__()
        self.session, self.name, self._mode = session, name, mode
        self._view = View()
        self._is_fit_due = False
        """Opening a file asks for several fits, of which only the last is needed."""
        self.theme: Theme = PAPER
        self.zoom = 1.0
        """How much larger than usual type and lines are."""
        self.follows = True
        """The view fits itself to the drawing until the user takes charge of it."""
        self.cursor_at: complex | None = None
        """Where the arrow keys have taken the pointer."""
        self._plate: Plate | None = None
        self._picker: Picker | None = None
        self._picture: QPixmap | None = None
        self._last_painted: tuple[object, Plate, QPixmap] | None = None
        self._last_sketch = Plate(self._view)
        self._pan_from: complex | None = None
        self._has_panned = False
        self._scrolling = Scrolling(self.zoom_by, self.pan_by)
        self._pressed_at: complex | None = None
        self._is_snap_fresh = False
        """The pointer is on this sheet, and has moved since the last edit."""
        self._last_edit = session.committed
        self._step: int | None = None
        self._is_widened = False
        """For a step that reaches beyond the finished drawing."""
        self.takes_double_click: Callable[[Pointer], bool] = lambda pointer: False
        """Set by the board. A double click that it declines is two clicks."""
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setMinimumSize(200, 200)
        self.setAccessibleName(f"{name.capitalize()} sheet")
        session.opening.connect(self.fit)  # so that the view does not follow it as it would an edit
        session.changed.connect(self.invalidate)
        session.changed.connect(self._follow_step)
        session.edited.connect(self._after_edit)
        session.drawn.connect(self._show_new)
        session.wanted_in_view.connect(self._bring_in)
        session.selected.connect(self.update)
        session.pointed.connect(self.update)

    @property
    def view(self) -> View:
        """What part of the sheet is seen."""
        if self._is_fit_due and self.is_in_use:
            self._is_fit_due = False
            self._view = fitted(self.session.stage, self.name, self._view)
        return self._view

    @property
    def is_in_use(self) -> bool:
        """Whether the document has this sheet. The board keeps the widgets of those that it had."""
        return self.name in self.session.analysis.sheets

    @property
    def plan(self) -> SheetPlan:
        """What the document says of this sheet."""
        return self.session.analysis.sheets[self.name]

    @property
    def _scale_unit(self) -> float:
        return scale_unit(self.plan, self.session.document.units)

    @property
    def plate(self) -> Plate:
        """What is drawn in the present view."""
        if self._plate is None:
            stage = self.session.stage
            self._plate = compose(stage, self.name, self.view) if self.is_in_use else Plate(self.view)
        return self._plate

    @property
    def picker(self) -> Picker:
        """Finds what lies under the pointer on the present plate."""
        if self._picker is None:
            self._picker = Picker(self.plate)
        return self._picker

    @property
    def is_painted(self) -> bool:
        """Whether it has been painted since the last change."""
        return self._picture is not None

    def invalidate(self) -> None:
        """Forget the plate and the picture, and paint again."""
        self._plate = self._picker = self._picture = None
        self.update()

    def set_view(self, view: View) -> None:
        """Take this centre and scale, at the widget's own size."""
        self._view = view._replace(width=self.width() / self.zoom, height=self.height() / self.zoom)
        self._is_fit_due = False
        self.invalidate()

    def position(self, point: complex) -> QPointF:
        """Where a point of the sheet is in the widget."""
        screen = self.view.to_screen(point) * self.zoom
        return QPointF(screen.real, screen.imag)

    def start_over(self) -> None:
        """A view for a blank sheet: the kind's usual scale, or a force scale with room for the loads."""
        if not self.is_in_use:
            return
        problem, view = self.session.document.problem, self._view
        if self.plan.dimension == "length":
            scale = Scene.blank_scale if problem is None else kind_of(problem).scene().blank_scale
            view = view._replace(per_cm=scale * self._scale_unit)
            view = view._replace(centre=complex(view.width * 0.28, view.height * 0.12) * view.pixel)
        else:
            forces = (given(problem, part) for part in parts(problem) if part.kind == "load")
            total = sum(abs(force.vector) for force in forces if isinstance(force, Straight)) or 20.0
            view = view._replace(
                per_cm=round_up(total * PIXELS_PER_CM / (0.42 * view.height), RULER), centre=-0.5j * total
            )
        self.set_view(view)
        self.fit()

    def make_room_for_a_hand(self) -> None:
        """The method's drawing has gone. The problem stays where it is, if a hand has room there."""
        if self.name != "form" or not all(
            map(self.view.shows, extent(self.session.stage, self.name, self.view))
        ):
            self.start_over()

    def fit(self) -> None:
        """Fit the view to the drawing, and keep it so."""
        self.follows = True
        self.set_view(self._view)
        self._is_fit_due = True

    def _follow_step(self) -> None:
        stage, before = self.session.stage, self._step
        self._step = stage.display.step
        if self._step == before or not self.follows or not self.is_in_use:
            return
        is_cut_off = not all(self.view.shows(point, -_EDGE) for point in step_extent(stage, self.name))
        if is_cut_off or (self._is_widened and self._step is None):
            self.fit()
            self._is_widened = is_cut_off

    def _bring_in(self, point: complex) -> None:
        if self.name == "form" and not self.view.shows(point, -20):
            self.fit()
            if not self.view.shows(point):
                self.set_view(self.view._replace(centre=point))

    def _show_new(self, first: int) -> None:
        new, drawing = self.session.document.drawing[first:], self.session.analysis.drawing
        lines = drawing.load_lines if self.name == "force" and drawing.bearings and not drawing.fans else []
        heads = {step.head for line in lines if drawing.is_straight(line) for step in line.steps}
        if self.follows and len(heads) > 1 and heads <= {operation.id for operation in new}:
            corners = [drawing.point(corner) or 0j for corner in lines[0].corners]
            self._fill_with_load_line(corners, drawing.loading.pole_side(drawing.problem))
        else:
            self._make_room_for(new)

    def _fill_with_load_line(self, corners: list[complex], usual_side: float) -> None:
        """As large as it can be, so that its rays lie apart, with room for a pole where more was left."""
        view, length = self.view, max(abs(corner - corners[0]) for corner in corners)
        off_centre = (corners[0] - view.centre).real / (view.width * view.pixel)
        side = usual_side if abs(off_centre) < _OFF_CENTRE else -off_centre / abs(off_centre)
        room = [corners[0] + side * _ROOM_FOR_A_POLE * length, corners[-1] - 0.1 * length * (side + 1j)]
        self.set_view(view.fitted([([*corners, *room], 40 + 40j)]))

    def _make_room_for(self, operations: Iterable[Operation]) -> None:
        """Move the view only if one of their points falls outside it."""
        hand, before = self.session.analysis.hand, self.view
        points = (
            hand.values[operation.id]
            for operation in operations
            if hand.construction.sheets[operation.id] == self.name and not operation.hidden
        )
        if any(isinstance(at, complex) and not before.shows(at, -_EDGE) for at in points):
            self.fit()
            if self.name == "form" and self.view.per_cm < before.per_cm:  # a shift is enough
                self.set_view(self.view._replace(per_cm=before.per_cm))

    def _after_edit(self) -> None:
        session, before = self.session, self._last_edit
        self._last_edit = session.committed
        self._is_snap_fresh = False
        if not self.follows or not self.is_in_use or self._is_fit_due:
            return
        if self.name == FREE_BODY.name and _cuts(before) == _cuts(session.committed):
            return  # it holds still while arrows are drawn
        if self.name == "form" and _frames(before) == _frames(session.committed):
            self._make_room_for(_from_first_change(before, session.committed))
            return
        is_drawn_on = bool(session.analysis.hand.construction.on_sheet[self.name]) or (
            self.name == "form" and session.analysis.is_built_by_hand
        )
        if not is_drawn_on:
            self.fit()
        elif self.name == "form" and session.analysis.shown is not None:
            self._follow_growth()
        elif self.name != "form" and not all(
            self.view.shows(point, -_EDGE) for point in extent(session.stage, self.name, self.view)
        ):
            self.fit()  # under a hand the view holds still for as long as it can

    def _follow_growth(self) -> None:
        """Give way to a construction that runs off the sheet, by a shift if that will do."""
        stage, view = self.session.stage, self.view
        if all(view.shows(point, -_EDGE) for point in extent(stage, self.name, view)):
            return
        whole, room = fitted_with_room(stage, self.name, view)
        if room is not None and whole.per_cm <= view.per_cm:
            whole = room.shifted_into(view)
        self.set_view(whole)

    def pan_by(self, pixels: complex) -> None:
        """Move the drawing across the screen."""
        self.follows = False
        self.set_view(self.view._replace(centre=self.view.centre - pixels.conjugate() * self.view.pixel))

    def zoom_by(self, closer: bool, screen: complex | None = None) -> None:
        """One step in or out, about a point of the screen or else the middle."""
        screen = complex(self.view.width, self.view.height) / 2 if screen is None else screen
        self.follows = False
        self.set_view(self.view.zoomed(closer, screen, self._scale_unit))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.set_view(self._view)
        if self.follows and not self.session.undo_stack.count():
            self.start_over()
        elif self.follows:
            self.fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        if self._picture is None or self._picture.devicePixelRatio() != ratio:
            self._picture = self._picture_at(ratio)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            painter.scale(self.zoom, self.zoom)
            # Like a highlighter, so that the line under it keeps its colour.
            modes = QPainter.CompositionMode
            painter.setCompositionMode(
                modes.CompositionMode_Darken if self.theme is PAPER else modes.CompositionMode_Lighten
            )
            if not (halos := self._halos()).is_blank:
                paint(painter, halos, self.theme, background=False)
            painter.setCompositionMode(modes.CompositionMode_SourceOver)
            if not (preview := self._preview()).is_blank:
                paint(painter, preview, self.theme, background=False)

    def update_preview(self) -> None:
        """Paint again, unless the tool shows here just what it did."""
        if self._picture is None or not self._sketch().looks_like(self._last_sketch):
            self.update()

    def _picture_at(self, ratio: float) -> QPixmap:
        """The last one, if the change has left this sheet as it was."""
        plate, words = self.plate, self._why_empty()
        terms = ratio, self.size(), self.zoom, self.theme, words
        if self._last_painted is not None:
            last_terms, last_plate, picture = self._last_painted
            if terms == last_terms and plate.looks_like(last_plate):
                return picture
        picture = QPixmap(self.size() * ratio)
        picture.setDevicePixelRatio(ratio)
        with QPainter(picture) as painter:
            painter.scale(self.zoom, self.zoom)
            paint(painter, plate, self.theme)
            if words:
                painter.setPen(QColor(self.theme["muted"]))
                box = QRectF(30, 0, self.view.width - 60, self.view.height)
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, words)
        self._last_painted = terms, plate, picture
        return picture

    def _why_empty(self) -> str:
        if self.name not in ("force", FREE_BODY.name) or self.plate.extent:
            return ""
        reason = self.session.analysis.why_undrawn
        if self.name == FREE_BODY.name:
            reason = reason or "Take the tool Cut out, and click a part on the FORM sheet."
        return typeset.plain(self.session.stage.words(reason))

    def _halos(self) -> Plate:
        session, plate = self.session, self.plate
        overlay = Plate(self.view)
        mistake = session.verdict.mistake if session.verdict else None
        lit = [
            (Pen("focus", 10, "solid", 0.5), partners(session.pointed_at, session.stage, plate)),
            (Pen("accent", 9, "solid", 0.3), partners(session.selection, session.stage, plate)),
            (Pen("wrong", 10, "solid", 0.4), [mistake.id, arrow_of(mistake.id)] if mistake else []),
        ]
        for pen, keys in lit:
            for key in keys:
                if (value := plate.all_targets.get(key)) is not None:
                    overlay.halo(pen, value)
        return overlay

    def _preview(self) -> Plate:
        self._last_sketch = self._sketch()
        overlay = self._last_sketch.copy()
        place_labels(overlay)
        return overlay

    def _sketch(self) -> Plate:
        """What the tool shows, before its labels are placed."""
        overlay = Plate(self.view)
        if (middle := self.cursor_at) is not None:
            for arm in (12, 12j):
                overlay.stroke(PREVIEW, middle - arm * overlay.pixel, middle + arm * overlay.pixel)
        self._mode().sketch(overlay, self.name)
        if not self._is_snap_fresh:
            _rub_out_snaps(overlay)
        return overlay

    def pointer_at(self, screen: complex, held: Qt.KeyboardModifier) -> Pointer:
        """The pointer for a point of the screen, with these keys held."""
        is_free = self.session.is_pencil or bool(held & _FREE)
        # In mid-drag the targets of the sheet as it was are good enough, and cost nothing.
        last = self._mode().pointer
        picker = last.picker if self.session.is_dragging and last and last.sheet == self.name else self.picker
        return Pointer(
            self.name,
            self.view.to_sheet(screen),
            picker,
            is_free,
            bool(held & Qt.KeyboardModifier.ShiftModifier),
            self._pressed_at,
        )

    def _screen(self, event: QSinglePointEvent) -> complex:
        return complex(event.position().x(), event.position().y()) / self.zoom

    def _send(self, handle: Callable[[Pointer], None], pointer: Pointer) -> None:
        """Give the pointer to one of the mode's handlers, showing any refusal."""
        self._mode().pointer = pointer
        with self._mode().acting(), self.session.refusals():
            handle(pointer)
        self.pointer_moved.emit(pointer)
        self.gestured.emit()

    def press(self, screen: complex, held: Qt.KeyboardModifier) -> None:
        """The left button goes down at a point of the screen, with these keys held."""
        self._pressed_at = self.view.to_sheet(screen)
        self.session.moved_on.emit()
        self._send(self._mode().press, self.pointer_at(screen, held))

    def move_pointer(self, screen: complex, held: Qt.KeyboardModifier, is_held: bool) -> None:
        """The pointer comes to a point of the screen, with the left button held or not."""
        self._is_snap_fresh = True
        self._send(self._mode().drag if is_held else self._mode().hover, self.pointer_at(screen, held))

    def release(self, screen: complex, held: Qt.KeyboardModifier) -> None:
        """The left button comes up."""
        pointer, self._pressed_at = self.pointer_at(screen, held), None
        self._send(self._mode().release, pointer)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        pointer = self.pointer_at(self._screen(event), event.modifiers())
        if event.button() != Qt.MouseButton.LeftButton or not self.takes_double_click(pointer):
            self.mousePressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.press(self._screen(event), event.modifiers())
        else:
            self._pan_from = self._screen(event)
            self._has_panned = False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        screen = self._screen(event)
        self.cursor_at = None
        if self._pan_from is None:
            is_held = event.buttons() & Qt.MouseButton.LeftButton
            self.move_pointer(screen, event.modifiers(), bool(is_held))
        elif self._has_panned or abs(screen - self._pan_from) > 3:
            self.pan_by(screen - self._pan_from)
            self._pan_from = screen
            self._has_panned = True

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.release(self._screen(event), event.modifiers())
            return
        self._pan_from = None
        if event.button() == Qt.MouseButton.RightButton and not self._has_panned:
            self.right_clicked.emit(self.pointer_at(self._screen(event), event.modifiers()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self.session.is_dragging:
            self._scrolling.wheel(event, self._screen(event))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QNativeGestureEvent) and not self.session.is_dragging:
            self._scrolling.gesture(event, self._screen(event))
            return True
        return super().event(event)

    def leaveEvent(self, event: QEvent) -> None:
        self._is_snap_fresh = False
        self.session.point_at(())
        self.update()


def _frames(document: Document) -> tuple[object, ...]:
    """What a fitted view is made for, apart from the hand drawing."""
    return document.problem, document.constructions, document.ask, document.images, document.exercise


def _cuts(document: Document) -> tuple[object, ...]:
    """Likewise for the sheet of free bodies."""
    return document.problem, [diagram.parts for diagram in document.free_bodies.values()]


def _from_first_change(before: Document, after: Document) -> Iterable[Operation]:
    """The objects from the first on that is new, or is now made from others."""
    old = {operation.id: operation.inputs() for operation in before.drawing}
    return dropwhile(lambda operation: old.get(operation.id) == operation.inputs(), after.drawing)


def _rub_out_snaps(preview: Plate) -> None:
    """Take the labels off a preview, with the little squares that they name."""
    places = [label.at for label in preview.labels]

    def is_square(corners: object) -> bool:
        if not isinstance(corners, list) or len(corners) != 5:
            return False
        return any(abs((corners[0] + corners[2]) / 2 - at) < preview.pixel for at in places)

    preview.curves = [(pen, curve) for pen, curve in preview.curves if not is_square(curve)]
    preview.labels = []


# As shares: of the sheet's width, and of the load line's length.
_OFF_CENTRE = 0.15
_ROOM_FOR_A_POLE = 0.65
