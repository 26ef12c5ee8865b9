"""Modes that change how the drawing looks: trimming, Bow's labels, and the scale of a picture."""

from itertools import count

from msgspec.structs import replace

from app.canvas.mode import PREVIEW, Mode
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.drawing import adopt
from app.document.edits.transform import tidy
from app.document.edits.whole import with_operation
from app.document.numbers import parse_number
from graphics.construction.draft import Draft
from graphics.construction.operation import SheetName
from graphics.construction.points import Text
from graphics.display.plate import Plate
from graphics.geometry.shapes import SEGMENT, Straight
from graphics.methods.letters import letter
from solvers.problems.errors import Invalid


class Trimming(Mode):
    """Cuts a line or ray back to the points made on it, or restores it."""

    def prompt(self) -> str:
        return "click a line to cut it back to the points made on it; click again to restore it"

    def press(self, pointer: Pointer) -> None:
        hand = self.session.analysis.hand
        for key in pointer.picker.paths(pointer.at):
            line = hand.values.get(key)
            if key in hand.construction.by_id and isinstance(line, Straight) and line.extent != SEGMENT:
                old = hand.construction.by_id[key]
                self.session.commit(
                    "Trim", with_operation(self.session.committed, replace(old, trim=not old.trim))
                )
                return


class Lettering(Mode):
    """Each sheet runs through a, b, c by itself, so a space and its point get the same letter."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._next = ""

    def prompt(self) -> str:
        if self._next:
            return f"click a space or a point for {self._next}"
        return "click a space or a point for the next letter (Shift: the next number), or type a label first"

    def typed(self, text: str) -> None:
        self._next = text.strip()

    def press(self, pointer: Pointer) -> None:
        session, hand = self.session, self.session.analysis.hand
        used = {operation.label for operation in hand.construction.on_sheet[pointer.sheet]}
        series = (str(index + 1) if pointer.is_shifted else letter(index) for index in count())
        label = self._next or next(name for name in series if name not in used)
        self._next = ""
        point = next(filter(None, map(hand.construction.by_id.get, pointer.picker.points(pointer.at))), None)
        if point is not None and not isinstance(point, Text):
            style = point.style or ("bow" if label.isdigit() else None)
            session.commit(
                "Label", with_operation(session.committed, replace(point, label=label, style=style))
            )
            return
        draft = Draft(session.document.problem)
        draft.text(
            [draft.point(pointer.sheet, complex(*tidy(pointer.at)), hidden=True)], label=label, style="bow"
        )
        session.commit("Label", adopt(session.committed, draft.operations)[0])


class ScalingPicture(Mode):
    """Two points and their true distance scale the sheet's last picture."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._points: list[complex] = []
        self._sheet: SheetName = "form"

    def prompt(self) -> str:
        return (
            "click a point of the picture",
            "click another, a known distance away",
            "type the true distance",
        )[len(self._points)]

    def cancel(self) -> bool:
        was_busy = bool(self._points)
        self._points = []
        return was_busy

    def press(self, pointer: Pointer) -> None:
        if not any(image.sheet == pointer.sheet for image in self.session.document.images.values()):
            raise Invalid("There is no picture on this sheet. Use Draw > Lay a picture under first.")
        if len(self._points) == 2 or pointer.sheet != self._sheet:
            self._points = []
        self._sheet = pointer.sheet
        if pointer.at not in self._points:
            self._points.append(pointer.at)

    def typed(self, text: str) -> None:
        if len(self._points) < 2:
            super().typed(text)
        document = self.session.committed
        first, second = self._points
        distance = parse_number(text, self.session.analysis.sheets[self._sheet].dimension, document.units)
        ratio = distance / abs(second - first)
        if ratio <= 0:
            raise Invalid("The distance must be greater than zero. Type it again.")
        name, image = [
            (name, image) for name, image in document.images.items() if image.sheet == self._sheet
        ][-1]
        # The first point becomes the origin, so that traced coordinates are those of the figure.
        scaled = replace(image, at=tidy((complex(*image.at) - first) * ratio), width=image.width * ratio)
        self.is_spent = self.session.commit(
            "Scale the picture", replace(document, images=document.images | {name: scaled})
        )
        self.session.reframed.emit()

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if sheet == self._sheet and self._points:
            ends = list(self._points)
            if len(ends) == 1 and self.pointer:
                ends.append(self.pointer.at)
            plate.path(PREVIEW, ends)
            for point in self._points:
                plate.shape(PREVIEW, point)
