"""The look of the widgets, to match the sheets."""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from graphics.display.plate import Ink
from graphics.display.themes import DARK, Theme


def apply_theme(window: QWidget, theme: Theme) -> None:
    """Set the application's palette and the window's style sheet."""
    panel, button, edge = (
        ("#26292f", "#33373f", "#434852") if theme is DARK else ("#f4f2ec", "#fbfaf6", "#d5d2c8")
    )
    palette = QPalette(QColor(button), QColor(panel))
    role = QPalette.ColorRole
    colours = {
        role.Base: theme["paper"],
        role.ToolTipBase: theme["paper"],
        role.Highlight: theme["accent"],
        role.HighlightedText: theme["paper"],
        role.PlaceholderText: theme["faint"],
        role.Link: theme["accent"],
    } | dict.fromkeys((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), theme["ink"])
    for which, colour in colours.items():
        palette.setColor(which, QColor(colour))
    for which in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, which, QColor(theme["faint"]))
    QApplication.setPalette(palette)
    accent = theme["accent"][1:]

    def tint(ink: Ink, share: float) -> str:
        """Opaque, since a notice lies over other widgets."""
        paper, colour = (bytes.fromhex(theme[name][1:]) for name in ("paper", ink))
        return "#" + bytes(round(a + (b - a) * share) for a, b in zip(paper, colour, strict=True)).hex()

    # Fusion outlines a check box in a shade of the window's colour, which is lost in the dark.
    boxes = ""
    if theme is DARK:
        boxes = f"QCheckBox::indicator:unchecked {{ border: 1px solid {theme['muted']}; }}"
    window.setStyleSheet(f"""
        {boxes}
        QLabel[role="heading"] {{ font-weight: bold; }}
        QLabel[role="title"] {{ font-size: 24px; }}
        QLabel[role="muted"] {{ color: {theme["muted"]}; }}
        QLabel[role="caption"] {{ font-size: 14px; }}
        QLabel[role="topic"] {{ font-size: 16px; font-weight: bold; }}
        QLabel[role="note"] {{ background: {tint("accent", 0.1)}; border-left: 3px solid {theme["accent"]};
            padding: 4px; }}
        QLabel[role="note"][warning="true"] {{ background: {tint("exact", 0.15)};
            border-color: {theme["exact"]}; }}
        QLabel[role="verdict"] {{ font-weight: bold; color: {theme["accent"]}; }}
        QLabel[role="verdict"][warning="true"] {{ color: {theme["wrong"]}; }}
        QToolButton {{ border: 1px solid transparent; border-radius: 4px; padding: 3px; }}
        QToolButton:hover, QToolButton:focus {{ border-color: {theme["accent"]}; }}
        QToolButton:checked {{ background: #33{accent}; border-color: {theme["accent"]}; }}
        QSplitter::handle {{ background: {edge}; }}
        QTableView, QListView {{ border: none; }}
        QHeaderView::section {{ background: {theme["paper"]}; color: {theme["muted"]}; border: none;
            border-bottom: 1px solid {edge}; padding: 3px; }}
        QProgressBar {{ background: {edge}; border: none; border-radius: 3px; }}
        QProgressBar::chunk {{ background: {theme["accent"]}; border-radius: 3px; }}
        #link {{ color: {theme["accent"]}; border: 1px solid transparent; border-radius: 4px;
            padding: 2px 6px; }}
        #link:hover, #link:focus {{ border-color: {theme["accent"]}; }}
        #more {{ color: {theme["accent"]}; border-color: {edge}; margin: 2px 2px 1px 2px; padding: 0; }}
        #more:hover {{ border-color: {theme["accent"]}; }}
        #palette {{ background: {panel}; border: 1px solid {theme["muted"]}; }}
        #search {{ background: {theme["paper"]}; border: 1px solid {edge}; border-radius: 4px;
            margin: 1px 6px 0 0; padding: 0 4px; placeholder-text-color: {theme["muted"]}; }}
        #search:focus, #found {{ border: 1px solid {theme["accent"]}; }}
        #found::item {{ padding: 4px; }}
        #found::item:selected {{ background: {tint("accent", 0.25)}; color: {theme["ink"]}; }}
        #shelf, #verdictBar, #handBar {{ border-bottom: 1px solid {edge}; }}
        #handBar QToolButton {{ padding-left: 0; padding-right: 0; }} /* so that all fit at 1366 px */
        #player {{ border-top: 1px solid {edge}; border-bottom: 1px solid {edge}; }}
        #notice {{ background: {tint("accent", 0.12)}; border: 2px solid {theme["accent"]};
            border-radius: 6px; }}
        #notice[fresh="true"] {{ background: {tint("accent", 0.4)}; }}
        #notice[warning="true"] {{ background: {tint("wrong", 0.1)}; border-color: {theme["wrong"]}; }}
        #notice[warning="true"][fresh="true"] {{ background: {tint("wrong", 0.3)}; }}
        #notice QPushButton, #goOn {{ background: {theme["accent"]}; color: {theme["paper"]};
            border: 2px solid {theme["accent"]}; border-radius: 4px; padding: 5px 10px; }}
        #notice QPushButton:hover, #notice QPushButton:focus, #goOn:hover, #goOn:focus {{
            border-color: {theme["ink"]}; }}
        #notice QPushButton#close {{ background: none; color: {theme["ink"]}; border-color: transparent;
            padding: 2px; }}
        #notice QPushButton#close:focus {{ border-color: {theme["ink"]}; }}
        #inPlace {{ background: {panel}; border: 1px solid {theme["accent"]}; border-radius: 4px; }}
    """)
