"""A page as a LaTeX document with one TikZ picture. It needs no package but tikz."""

import cmath
import math
import unicodedata
from collections.abc import Iterator, Sequence

from app.export.page import Page
from graphics.display.plate import DASHES, FONT_SIZES, LINE_SPACING, Pen, Plate, Text, lines_of
from graphics.display.themes import PAPER
from graphics.geometry.shapes import Arc, outline
from solvers.problems.typeset import Run

_POINTS = 0.75  # big points in a pixel
# TeX cannot count far. Points are kept within so many big points, and true arcs within so many pixels.
_FURTHEST_POINT = 4000.0
_LARGEST_ARC = 1500
_FACES = {"bow": r"\itshape", "title": r"\sffamily\bfseries"}
_ESCAPES = {sign: f"\\{sign}" for sign in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\^{}",
    "~": r"\~{}",
    "ß": r"\ss{}",
    "–": "--",
    "—": "---",
    "…": r"\dots{}",
    '"': "''",
}
_MATHS = {
    "<": "<",
    ">": ">",
    "|": "|",
    "−": "-",
    "·": r"\cdot",
    "×": r"\times",
    "°": r"^\circ",
    "±": r"\pm",
    "≤": r"\leq",
    "≥": r"\geq",
    "²": "^2",
    "³": "^3",
    "⁴": "^4",
    "′": "'",
    "″": "''",
    "√": r"\surd",
    "∫": r"\int",
    "✓": r"\surd",
}
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0308": '"',
    "\u030c": "v",
    "\u0327": "c",
    "\u030a": "r",
}
# The letters that plain LaTeX has a command for. The rest of the alphabet looks like Latin.
_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
    "varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
_MATHS |= {letter: f"\\{name}" for letter, name in zip(_GREEK_LETTERS, _GREEK_NAMES.split(), strict=True)}
_MATHS |= {lowered: f"_{digit}" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")}
# Other scripts print with XeLaTeX or LuaLaTeX and a font that has them; pdfLaTeX shows a question mark.
_PREAMBLE = r"""\documentclass{article}
\usepackage{tikz}
\newcommand\uni[1]{\ifdefined\Umathchar\char"#1\relax\else?\fi}
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi"""


def _escaped(sign: str) -> str:
    """One character, so that LaTeX prints it and does not obey it."""
    if sign in _ESCAPES:
        return _ESCAPES[sign]
    if sign in _MATHS:
        return f"${_MATHS[sign]}$"
    if " " <= sign <= "~":
        return sign
    base, *marks = list(unicodedata.normalize("NFD", sign))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"\\uni{{{ord(sign):X}}}"


def _run(run: Run) -> str:
    words = "".join(map(_escaped, run.text))
    if run.is_subscript:
        return rf"\textsubscript{{\upshape {words}}}"
    if run.is_italic:
        return rf"\textit{{\mdseries {words}}}"  # the sans serif font has no bold italic
    return words


def _at(screen: complex) -> str:
    """A coordinate. What is well off the page is pulled in."""
    x, y = (
        max(-_FURTHEST_POINT, min(_FURTHEST_POINT, part * _POINTS)) for part in (screen.real, -screen.imag)
    )
    return f"({x:.2f},{y:.2f})"


def _path(plate: Plate, points: Sequence[complex]) -> str:
    return "\n  -- ".join(_at(plate.view.to_screen(point)) for point in points)


def _pen(pen: Pen) -> str:
    style = f"ink{pen.ink},line width={pen.width * _POINTS:g}bp,opacity={pen.opacity:g}"
    if pen.dash == "solid":
        return style
    on, off = DASHES[pen.dash]
    return f"{style},dash pattern=on {on * _POINTS:g}bp off {off * _POINTS:g}bp"


def _text(text: Text) -> str:
    size = FONT_SIZES[text.font] * _POINTS
    face = _FACES.get(text.font, r"\sffamily")
    font = rf"\fontsize{{{size:g}}}{{{size * LINE_SPACING:.1f}}}\selectfont{face}"
    style = f"ink{text.ink},align=center,font={font}"
    if text.font == "panel":
        style += ",draw,circle,fill=white,inner sep=1pt"
    words = r"\\{}".join("".join(map(_run, line)) for line in lines_of(text.text))
    return rf"\node[{style}] at {_at(text.screen)} {{{words}}};"


def _curve(plate: Plate, curve: Arc | list[complex]) -> str:
    """A true arc where TeX can reckon it, else a path of straights; empty if there are no points."""
    if not isinstance(curve, Arc):
        return _path(plate, curve)
    is_small = abs(curve.curvature) * plate.pixel > 1 / _LARGEST_ARC
    if not (is_small and plate.view.shows(curve.start, _LARGEST_ARC)):
        return _path(plate, outline(curve))
    start = math.degrees(cmath.phase(curve.start - curve.centre))
    end = start + math.degrees(curve.sweep)
    radius = curve.radius / plate.pixel * _POINTS
    return f"{_path(plate, [curve.start])} arc ({start:.3f}:{end:.3f}:{radius:.2f})"


def _plate(plate: Plate) -> Iterator[str]:
    """The commands that draw a plate, from the bottom up."""
    view = plate.view
    yield rf"\clip (0,0) rectangle {_at(complex(view.width, view.height))};"
    for fill in plate.fills:
        if fill.corners:
            yield rf"\fill[ink{fill.ink},opacity={fill.opacity:g}] {_path(plate, fill.corners)} -- cycle;"
    for pen, ends in plate.layers():
        for start, end in plate.on_screen(ends).tolist():
            yield rf"\draw[{_pen(pen)}] {_at(start)} -- {_at(end)};"
    for pen, curve in plate.curves:
        if path := _curve(plate, curve):
            yield rf"\draw[{_pen(pen)}] {path};"
    for head in plate.heads:
        yield rf"\fill[ink{head.ink}] {_path(plate, head.corners)} -- cycle;"
    for dot, points in plate.dots.items():
        style = f"ink{dot.ink},fill=white" if dot.is_hollow else f"ink{dot.ink}"
        for point in filter(view.shows, points):
            yield rf"\filldraw[{style}] {_path(plate, [point])} circle ({dot.radius * _POINTS:g});"
    for text in plate.texts:
        if text.text:
            yield _text(text)


def tikz(page: Page) -> bytes:
    """The page as a whole LaTeX document, on paper of its own size."""
    lines = [
        _PREAMBLE,
        rf"\pdfpagewidth={page.width * _POINTS:g}bp \pdfpageheight={page.height * _POINTS:g}bp",
        r"\hoffset=-1in \voffset=-1in",
    ]
    for ink, colour in PAPER.items():
        lines.append(rf"\definecolor{{ink{ink}}}{{HTML}}{{{colour.removeprefix('#').upper()}}}")
    lines += [
        r"\paperwidth=\pdfpagewidth \paperheight=\pdfpageheight",
        r"\begin{document}",
        r"\shipout\hbox{\begin{tikzpicture}[x=1bp,y=1bp,line cap=round,line join=round]",
    ]
    for corner, plate in page.plates:
        lines += [rf"\begin{{scope}}[shift={{{_at(corner)}}}]", *_plate(plate), r"\end{scope}"]
    return "\n".join([*lines, r"\end{tikzpicture}}", r"\end{document}", ""]).encode()
