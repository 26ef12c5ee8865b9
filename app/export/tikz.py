"""A page as a LaTeX document with one TikZ picture. It needs no package but tikz."""

import cmath
import math
import unicodedata
from collections.abc import Iterator, Sequence

from app.export.page import Page
from graphics.display.plate import DASHES, FONT_SIZES, Pen, Plate, Text
from graphics.display.themes import PAPER
from graphics.geometry.shapes import Arc, outline

_POINTS = 0.75  # big points in a pixel
_ESCAPES = {sign: f"\\{sign}" for sign in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\^{}",
    "~": r"\~{}",
    "\n": r"\\{}",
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
    "²": "^2",
    "⁴": "^4",
    "′": "'",
    "″": "''",
    "₀": "_0",
    "₁": "_1",
    "₂": "_2",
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
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi "
    "psi omega Delta Sigma Omega"
)
_MATHS |= {
    unicodedata.lookup(
        f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {name.replace('lambda', 'lamda')}"
    ): f"\\{name}"
    for name in _GREEK.split()
}
# Other scripts print with XeLaTeX or LuaLaTeX and a font that has them; pdfLaTeX shows a question mark.
_PREAMBLE = r"""\documentclass{article}
\usepackage{tikz}
\newcommand\uni[1]{\ifdefined\Umathchar\char"#1\relax\else?\fi}
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi"""


def escaped(text: str) -> str:
    def one(sign: str) -> str:
        base, *marks = list(unicodedata.normalize("NFD", sign))
        if sign in _ESCAPES or sign in _MATHS:
            return _ESCAPES.get(sign) or f"${_MATHS[sign]}$"
        if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
            return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
        return sign if " " <= sign <= "~" else f"\\uni{{{ord(sign):X}}}"

    return "".join(map(one, text))


def _at(point: complex) -> str:
    """TeX cannot count far, so what is well off the page is pulled in."""
    x, y = (max(-4000.0, min(4000.0, part * _POINTS)) for part in (point.real, -point.imag))
    return f"({x:.2f},{y:.2f})"


def _pen(pen: Pen) -> str:
    dash = "".join(
        f"{word} {length * _POINTS:g}bp "
        for word, length in zip(("on", "off"), DASHES[pen.dash], strict=False)
    )
    return (
        f"ink{pen.ink},line width={pen.width * _POINTS:g}bp,opacity={pen.opacity:g}"
        + f",dash pattern={dash.strip()}" * bool(dash)
    )


def _text(text: Text) -> str:
    size = FONT_SIZES[text.font] * _POINTS
    face = {"bow": r"\itshape", "title": r"\sffamily\bfseries"}.get(text.font, r"\sffamily")
    ring = ",draw,circle,fill=white,inner sep=1pt" * (text.font == "panel")
    font = rf"\fontsize{{{size:g}}}{{{size * 1.15:.1f}}}\selectfont{face}"
    style = f"ink{text.ink},align=center,font={font}{ring}"
    return rf"\node[{style}] at {_at(text.screen)} {{{escaped(text.text)}}};"


def _plate(plate: Plate) -> Iterator[str]:
    view = plate.view

    def path(points: Sequence[complex]) -> str:
        return "\n  -- ".join(_at(view.to_screen(point)) for point in points)

    yield rf"\clip (0,0) rectangle {_at(complex(view.width, view.height))};"
    yield from (
        rf"\fill[ink{fill.ink},opacity={fill.opacity:g}] {path(fill.corners)} -- cycle;"
        for fill in plate.fills
        if fill.corners
    )
    for pen, ends in plate.layers():
        yield from (
            rf"\draw[{_pen(pen)}] {_at(start)} -- {_at(end)};"
            for start, end in plate.on_screen(ends).tolist()
        )
    for pen, curve in plate.curves:
        if (
            isinstance(curve, Arc)
            and abs(curve.curvature) * plate.pixel > 1 / 1500
            and view.shows(curve.start, 1500)
        ):
            start = math.degrees(cmath.phase(curve.start - curve.centre))
            end, radius = start + math.degrees(curve.sweep), curve.radius / plate.pixel * _POINTS
            arc = f"arc ({start:.3f}:{end:.3f}:{radius:.2f})"
            yield rf"\draw[{_pen(pen)}] {path([curve.start])} {arc};"
        elif points := outline(curve) if isinstance(curve, Arc) else curve:
            yield rf"\draw[{_pen(pen)}] {path(points)};"
    yield from (rf"\fill[ink{head.ink}] {path(head.corners)} -- cycle;" for head in plate.heads)
    for dot, points in plate.dots.items():
        how = rf"\filldraw[ink{dot.ink}{',fill=white' * dot.is_hollow}]"
        yield from (
            f"{how} {path([point])} circle ({dot.radius * _POINTS:g});"
            for point in points
            if view.shows(point)
        )
    yield from (_text(text) for text in plate.texts if text.text)


def tikz(page: Page) -> bytes:
    lines = [
        _PREAMBLE,
        rf"\pdfpagewidth={page.width * _POINTS:g}bp \pdfpageheight={page.height * _POINTS:g}bp",
        r"\hoffset=-1in \voffset=-1in",
    ]
    lines += [rf"\definecolor{{ink{ink}}}{{HTML}}{{{colour[1:].upper()}}}" for ink, colour in PAPER.items()]
    lines += [
        r"\paperwidth=\pdfpagewidth \paperheight=\pdfpageheight",
        r"\begin{document}",
        r"\shipout\hbox{\begin{tikzpicture}[x=1bp,y=1bp,line cap=round,line join=round]",
    ]
    for corner, plate in page.plates:
        lines += [rf"\begin{{scope}}[shift={{{_at(corner)}}}]", *_plate(plate), r"\end{scope}"]
    return "\n".join([*lines, r"\end{tikzpicture}}", r"\end{document}", ""]).encode()
