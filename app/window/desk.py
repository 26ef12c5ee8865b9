"""The sheets on the screen: which are shown, and how they share the room."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSplitter, QWidget

from app.canvas.beside import Beside
from app.canvas.session import Session
from app.canvas.sheet import Sheet
from app.contract.sheets import FREE_BODY, SheetPlan
from app.document.edits.whole import with_method, without_comparison
from app.document.model import EXACT
from app.panels.widgets import box, having, label, push_button
from app.scene.arrangement import BELOW, Arrangement, best, usual
from app.scene.comparison import share_of, stage_beside, title_of
from graphics.construction.operation import SheetName

_TITLE_HEIGHT = 28
_ROUND_THE_OFFER = QPoint(8, 8)


def _splitter(way: Qt.Orientation) -> QSplitter:
    return QSplitter(way, childrenCollapsible=False, handleWidth=2)


class Desk(QWidget):
    """It arranges the sheets anew on opening and on Fit, but never under the user's hand."""

    is_alone = Signal(bool)
    """Whether one sheet now has the desk to itself."""

    def __init__(self, session: Session, make: Callable[[SheetName], Sheet]) -> None:
        super().__init__()
        self._session, self._make = session, make
        self.sheets: dict[SheetName, Sheet] = {}
        self._arranged: tuple[list[SheetPlan], bool] = ([], False)
        self._alone: SheetName | None = None
        self.hides_empty_sheets = False
        self._gave_way = False
        self._admits_worked = True
        """A worked sheet that comes while the problem is being built waits, lest the form sheet jump."""
        self.pair = _splitter(Qt.Orientation.Horizontal)
        self._rows = _splitter(Qt.Orientation.Vertical)
        self._rows.addWidget(self.pair)
        self.beside = Beside(session, self.sheet("form"))
        self.titles = label("", "heading", False), label("", "heading", False)
        self.swap = push_button("Work on this one", self._swap)
        self.close_comparison = push_button("Close this side", self._close_comparison)
        self._headers = [
            having(QWidget(), maximumHeight=_TITLE_HEIGHT, minimumHeight=_TITLE_HEIGHT) for _ in range(2)
        ]
        row = box(self._headers[0], self.titles[0], self.swap, self.close_comparison, across=True, margin=1)
        row.setStretchFactor(self.titles[0], 1)
        box(self._headers[1], self.titles[1], across=True, margin=1)
        for title in self.titles:
            title.setIndent(12)
        self._left = QWidget()
        box(self._left, self._headers[0], self.beside, spacing=0)
        self._sides = box(
            self, self._left, box(None, self._headers[1], self._rows, spacing=0), across=True, spacing=4
        )
        self.offer = push_button("", self._admit_worked)
        self.offer.setParent(self)
        self.offer.hide()
        self.beside.clicked.connect(self._explain)
        session.edited.connect(self.show_sheets)
        session.changed.connect(self._follow_player)
        session.changed.connect(self._follow_play)
        session.opened.connect(self._start_over)
        session.cleared.connect(self._make_room_for_a_hand)
        session.reframed.connect(self._reframe)

    def sheet(self, name: SheetName) -> Sheet:
        """The widget for a sheet, made when it is first needed."""
        if name not in self.sheets:
            self.sheets[name] = self._make(name)
        return self.sheets[name]

    def show_sheets(self) -> None:
        """Those that the document names, but for one that its construction leaves empty."""
        if self._alone and self._alone not in self._session.analysis.sheets:
            self._alone = None
            self.is_alone.emit(False)
        other = stage_beside(self._session.stage)
        self.beside.alone = self._alone
        self._left.setVisible(other is not None)
        self._headers[1].setVisible(other is not None)
        if other is not None:
            self.titles[0].setText(title_of(other, is_left=True))
            self.titles[1].setText(title_of(self._session.stage, is_left=False))
            self._sides.setStretch(0, round(100 * share_of(other)))
            self._sides.setStretch(1, round(100 * (1 - share_of(other))))
            self.swap.setVisible(not other.analysis.is_exact_only)
        plans = [plan for plan in self._session.analysis.sheets.values() if not self._is_idle(plan.name)]
        plans = self._without_waiting(plans)
        if self._alone:
            plans = [self._session.analysis.sheets[self._alone]]
        if (plans, other is not None) == self._arranged:
            return
        self._arranged = plans, other is not None
        for index, plan in enumerate(plans):
            (self._rows if plan.is_below else self.pair).insertWidget(
                index + plan.is_below, self.sheet(plan.name)
            )
        for name, sheet in self.sheets.items():
            sheet.setVisible(any(plan.name == name for plan in plans))
        self.pair.setVisible(not all(plan.is_below for plan in plans))
        self._apply(self._usual())

    def _without_waiting(self, plans: list[SheetPlan]) -> list[SheetPlan]:
        """A button in the corner offers the sheet that waits."""
        worked = next((plan for plan in plans if plan.is_worked), None)
        self._admits_worked &= worked is not None
        self.offer.setVisible(worked is not None and not self._admits_worked and not self._alone)
        if worked is None or self._admits_worked:
            return plans
        self.offer.setText(f"Show the {worked.title.lower()}")
        self._place_offer()
        return [plan for plan in plans if plan != worked]

    def _place_offer(self) -> None:
        self.offer.adjustSize()
        self.offer.move(self.rect().bottomRight() - self.offer.rect().bottomRight() - _ROUND_THE_OFFER)
        self.offer.raise_()

    def _admit_worked(self) -> None:
        self._admits_worked = True
        self.show_sheets()
        self.fit()

    def _follow_player(self) -> None:
        if not self.offer.isHidden() and self._session.display.step is not None:
            self._admit_worked()

    def _reframe(self) -> None:
        self._admits_worked |= self._session.analysis.shown is not None
        self.show_sheets()
        self.fit()

    def show_alone(self, name: SheetName | None) -> None:
        """Give one sheet the whole desk; with None, share it again."""
        self._alone = name
        self.show_sheets()
        self.fit()
        self.is_alone.emit(name is not None)

    def _gives_way(self) -> bool:
        """An automatic construction leaves its room to free-body diagrams, until its steps are played."""
        session, document = self._session, self._session.document
        is_played = session.display.step is not None
        return bool(
            document.free_bodies and session.analysis.shown and not document.drawing and not is_played
        )

    def _follow_play(self) -> None:
        if self._gives_way() != self._gave_way:
            self._gave_way = self._gives_way()
            self.show_sheets()

    def _is_idle(self, name: SheetName) -> bool:
        analysis = self._session.analysis
        if name not in ("form", FREE_BODY.name) and self._gives_way():
            return True
        if (
            name in ("form", FREE_BODY.name)
            or analysis.sheets[name].is_below
            or not (analysis.shown or self.hides_empty_sheets)
        ):
            return False
        drawn = (
            operation
            for figure in self._session.stage.figures
            for operation in figure.construction.on_sheet[name]
        )
        return all(operation.hidden or operation.gives == "number" for operation in drawn)

    def _usual(self) -> Arrangement:
        plans, is_compared = self._arranged
        return usual(plans)._replace(is_stacked=is_compared)

    def _apply(self, arrangement: Arrangement) -> None:
        way = Qt.Orientation.Vertical if arrangement.is_stacked else Qt.Orientation.Horizontal
        self.pair.setOrientation(way)
        shares = {self.sheet(name): share for name, share in arrangement.shares.items()}
        # A splitter shares its room in the ratio of sizes that are too large for it.
        sizes = [
            round(
                1e4 * next((share for sheet, share in shares.items() if sheet is self.pair.widget(index)), 0)
            )
            for index in range(self.pair.count())
        ]
        self.pair.setSizes(sizes)
        self._rows.setSizes([round(1e4 * (1 - BELOW)), *[round(1e4 * BELOW)] * (self._rows.count() - 1)])

    def _arrange(self) -> None:
        if (layout := self.layout()) is not None:
            layout.activate()
        plans, _ = self._arranged
        zoom, size = self.sheet("form").zoom, self._rows.size()
        if self._session.analysis.shown is not None and self.isVisible():
            self._apply(best(self._session.stage, plans, size.width() / zoom, size.height() / zoom))

    def fit(self) -> None:
        """Share the room out so that the drawings fill it, and fit each."""
        self._arrange()
        self.beside.fit()
        for sheet in self.sheets.values():
            sheet.fit()

    def _start_over(self) -> None:
        self._admits_worked = True
        self.show_sheets()
        if self._alone:
            self.show_alone(None)
        self._apply(self._usual())
        self._arrange()
        for sheet in self.sheets.values():
            sheet.start_over()

    def _make_room_for_a_hand(self) -> None:
        self._apply(self._usual())
        for sheet in self.sheets.values():
            sheet.make_room_for_a_hand()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_offer()
        self._arrange_if_untouched()

    def showEvent(self, event: QShowEvent) -> None:
        self._arrange_if_untouched()

    def _arrange_if_untouched(self) -> None:
        is_untouched = not self._session.undo_stack.count() and self._session.display.step is None
        if is_untouched and all(sheet.follows for sheet in self.sheets.values()):
            self._arrange()

    def _swap(self) -> None:
        document = self._session.committed
        if self._session.commit(
            "Change sides", with_method(document, document.constructions[document.beside])
        ):
            self._session.reframed.emit()

    def _close_comparison(self) -> None:
        if self._session.commit("Close the comparison", without_comparison(self._session.committed)):
            self._session.reframed.emit()

    def _explain(self) -> None:
        way = "" if self._session.committed.beside == EXACT else ", or press 'Work on this one'"
        self._session.refuse(f"This side only follows. Drag and edit on the right{way}.")
