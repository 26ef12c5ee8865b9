"""Italics and subscripts, as they are painted and as each export holds them."""

import io
import shutil
import subprocess
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QImage, QPainter

from app.export.dxf import dxf
from app.export.page import Page, blank
from app.export.pictures import image_of, pdf, svg
from app.export.tikz import tikz
from graphics.display.labels import place_labels
from graphics.display.plate import Label, Pen, Plate, printable, text_size
from graphics.display.view import View
from graphics.paint.text import draw_text, text_width
from solvers.problems.symbols import SYMBOLS
from solvers.problems.typeset import symbol
from solvers.problems.units import Units

pytestmark = pytest.mark.usefixtures("qapp")

BOX = QRectF(100, 90, 200, 20)
REACTION = f"{symbol('A', 'x')} = 12 kN"


def large_font():
    font = QFont()
    font.setPixelSize(40)
    return font


def dark_pixels(image):
    grey = image.convertToFormat(QImage.Format.Format_Grayscale8)
    return np.array(grey.constBits()).reshape(grey.height(), -1)[:, : grey.width()] < 128


def painted(text, align=-1, font=None):
    image = QImage(400, 200, QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.setFont(font or large_font())
        before = QFont(painter.font())
        draw_text(painter, BOX, text, align)
        assert painter.font() == before
    return dark_pixels(image)


def bounds(ink):
    """Left, top, right and bottom."""
    rows, columns = np.nonzero(ink)
    return columns.min(), rows.min(), columns.max(), rows.max()


def lean(ink):
    """How far the top of a stroke stands to the right of its foot."""
    _, top, _, bottom = bounds(ink)
    return ink[top + 1].argmax() - ink[bottom - 1].argmax()


def page_with(*texts):
    plate = blank(400, 40 * len(texts) + 40)
    for index, text in enumerate(texts, 1):
        plate.write(text, complex(20, 40 * index), "text", "ink", -1)
    return Page(plate.view.width, plate.view.height, [(0j, plate)])


def test_a_symbol_leans_and_its_subscript_does_not():
    assert lean(painted("H")) == 0
    assert lean(painted(symbol("H"))) >= 3
    assert lean(painted(symbol("", "H"))) == 0


@pytest.mark.parametrize("font", [None, QFont("", 30)], ids=["pixels", "points"])
def test_a_subscript_is_smaller_and_lower(font):
    _, top, _, baseline = bounds(painted("H", font=font))
    _, low_top, _, low_baseline = bounds(painted(symbol("", "H"), font=font))
    assert 0.6 < (low_baseline - low_top) / (baseline - top) < 0.85
    assert 0.15 < (low_baseline - baseline) / (baseline - top) < 0.45


@pytest.mark.parametrize("align", [-1, 0, 1])
@pytest.mark.parametrize("words", ["HH", "H\nHHHH\n\nHH", "HHHHHHHHH"])
def test_upright_runs_stand_where_plain_text_does(words, align):
    plain, typeset = painted(words, align), painted(symbol("") + words, align)
    for half in (slice(0, 100), slice(100, 200)):
        assert bounds(typeset[half]) == pytest.approx(bounds(plain[half]), abs=1)


def test_a_face_carries_over_a_line_break():
    assert lean(painted(symbol("H\nH"))[100:]) >= 3


def test_the_width_is_that_of_the_ink():
    text = f"{symbol('H', 'max')} = H"
    left, _, right, _ = bounds(painted(text))
    assert right - left == pytest.approx(text_width(large_font(), text), abs=10)
    assert text_width(large_font(), f"H\n{text}") == text_width(large_font(), text)


def test_a_label_keeps_its_faces_and_is_painted_within_its_box():
    assert printable(f"{REACTION}\x07") == f"{REACTION} "
    assert text_size("M", "value").real < text_size(symbol("M", "max"), "value").real
    assert text_size(symbol("M", "max"), "value").real < text_size("Mmax", "value").real
    plate = blank(200, 100)
    plate.labels.append(Label(f"{REACTION}\n{symbol('M', 'max')}", 0j, "value", "ink"))
    place_labels(plate)
    (text,) = plate.texts
    assert text.text.startswith(REACTION)
    left, top, right, bottom = bounds(dark_pixels(image_of(Page(200, 100, [(0j, plate)]), zoom=1)))
    half = text_size(text.text, text.font) / 2 + (2 + 2j)  # the box is an estimate
    assert text.screen.real - half.real <= left < right <= text.screen.real + half.real
    assert text.screen.imag - half.imag <= top < bottom <= text.screen.imag + half.imag


def test_the_svg_holds_each_line_as_one_text():
    plate = blank(200, 100)
    plate.write("plain", 20 + 10j, "text", "ink")
    plate.write(f"{REACTION}\n{symbol('N', '<b>&')}", 150 + 50j, "text", "ink", 1)
    tree = ElementTree.fromstring(svg(Page(300, 100, [(100 + 0j, plate)]), title=REACTION))
    assert tree.find("{*}title").text == "A_x = 12 kN"
    plain, first, second = tree.iterfind(".//{*}text")
    assert first.get("font-family") == plain.get("font-family")
    assert ["".join(line.itertext()) for line in (first, second)] == ["Ax = 12 kN", "N<b>&"]
    assert (first.get("text-anchor"), float(first.get("x"))) == ("end", 250)
    assert float(first.get("y")) < 50 < float(second.get("y"))
    letter, index, rest = first
    assert [span.get("font-style") for span in first] == ["italic", "normal", "normal"]
    assert float(index.get("font-size")) < float(letter.get("font-size"))
    assert float(index.get("dy")) == -float(rest.get("dy")) > 0


def test_the_pdf_holds_text_with_a_lowered_subscript():
    reader = PdfReader(io.BytesIO(pdf([page_with(REACTION, symbol("μ", "min"))], "A4", REACTION)))
    assert reader.metadata.title == "A_x = 12 kN"
    assert "".join(reader.pages[0].extract_text().split()) == "Ax=12kNμmin"
    sizes = []

    def note_size(operator, operands, *_):
        if operator == b"Tf":
            sizes.append(float(operands[1]))

    reader.pages[0].extract_text(visitor_operand_before=note_size)
    letter, index, rest, *_ = sizes
    assert index < letter == rest


def every_symbol():
    return [symbol(entry.letter, entry.subscript) for entry in SYMBOLS.values()]


def test_tikz_sets_every_symbol_without_an_unknown_character():
    source = tikz(page_with(*every_symbol(), symbol("N", "a_%\nb"))).decode("ascii")
    assert r"\uni{" not in source
    assert r"\textit{\mdseries $\mu$}\textsubscript{\upshape min}" in source
    assert r"\textsubscript{\upshape a\_\%}\\{}\textsubscript{\upshape b}" in source


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdfLaTeX is not installed")
def test_pdflatex_compiles_every_symbol(tmp_path):
    (tmp_path / "page.tex").write_bytes(tikz(page_with(*every_symbol(), f"{REACTION}\n{symbol('N', 'α')}")))
    subprocess.run(["pdflatex", "-interaction=batchmode", "page.tex"], cwd=tmp_path, check=True)
    text = PdfReader(tmp_path / "page.pdf").pages[0].extract_text()
    assert "min" in text
    assert "?" not in text


def test_the_dxf_has_plain_text_on_layers_named_after_any_sheets():
    plates = []
    for index, sheet in enumerate(["plan", "elevation", "force", ""]):
        plate = Plate(View(per_cm=index + 1, width=200, height=200), sheet)
        plate.stroke(Pen("ink"), 0j, 1 + 2j)
        plate.write(f"{REACTION}\n{symbol('N', '3')}", 100 + 20j, "value", "ink")
        plates.append((complex(200 * index), plate))
    space = ezdxf.read(io.StringIO(dxf(Page(800, 200, plates), Units()).decode())).modelspace()
    lines = space.query("LINE")
    assert [line.dxf.layer for line in lines] == ["PLAN-INK", "ELEVATION-INK", "FORCE-INK", "TITLE-INK"]
    assert lines[0].dxf.end.isclose((1, 2))
    assert [text.dxf.text for text in space.query('TEXT[layer=="FORCE-TEXT"]')] == ["A_x = 12 kN", "N₃"]
