"""A method's own table, where it has one."""

from PySide6.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem, QTabWidget

from app.canvas.session import Session
from app.scene.charts import Ledger
from app.scene.kinds import keeps_ledger, ledger_of


class LedgerTable(QTableWidget):
    """It adds itself as a tab, which shows only while the method keeps a table."""

    def __init__(self, session: Session, tabs: QTabWidget) -> None:
        super().__init__()
        self._session, self._tabs = session, tabs
        self._shown: Ledger | None = None
        self.setAccessibleName("The method's table")
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.horizontalHeader().setMinimumSectionSize(24)
        tabs.setTabVisible(tabs.addTab(self, "Table"), False)
        tabs.currentChanged.connect(self._refresh)
        session.changed.connect(self._refresh)

    def _refresh(self) -> None:
        # In an exercise the table would be the answer.
        is_offered = keeps_ledger(self._session.stage) and self._session.document.exercise is None
        index = self._tabs.indexOf(self)
        if self._tabs.isTabVisible(index) != is_offered:
            self._tabs.setTabVisible(index, is_offered)
        if self._tabs.currentWidget() is not self:
            return
        ledger = ledger_of(self._session.stage) or Ledger([""], [["Choose a method to fill this table."]])
        if ledger == self._shown:
            return
        self._shown = ledger
        self.setColumnCount(len(ledger.columns))
        self.setRowCount(len(ledger.rows))
        self.setHorizontalHeaderLabels(ledger.columns)
        for row, texts in enumerate(ledger.rows):
            for column, text in enumerate(texts):
                self.setItem(row, column, QTableWidgetItem(text))
        self.resizeColumnsToContents()
