"""What is exported is read back and measured."""

import csv
import html
import re
from xml.etree import ElementTree

import ezdxf
import pytest
from pypdf import PdfReader

from app.document.file import load
from app.export.formats import export
from app.export.paper import Paper
from app.scene.display import Display
from app.scene.stage import steps_of
from app.verify.analysis import Analysis
from solvers.problems.errors import Invalid
from tests.build import analysed, force, structure

NASTY = r"<b>&amp;</script>\input{x}$_%"


@pytest.fixture
def exported(qapp, tmp_path):
    def run(source, suffix, paper=None, names=True):
        analysis = Analysis(load(f"example:{source}")) if isinstance(source, str) else source
        export(analysis, path := tmp_path / f"out{suffix}", Display(names=names), paper)
        return path

    return run


def strokes_in_mm(page):
    found, pen = [], [0j]

    def visit(operator, operands, matrix, _):
        if operator in (b"m", b"l"):
            x, y = map(float, operands)
            at = complex(*(matrix[i] * x + matrix[i + 2] * y + matrix[i + 4] for i in (0, 1))) * 25.4 / 72
            found.extend([at - pen[0]] * (operator == b"l"))
            pen[0] = at

    page.extract_text(visitor_operand_before=visit)
    return found


@pytest.mark.parametrize(("size", "width"), [("A4", 297), ("A3", 420), ("Letter", 279.4)])
def test_a_ruler_on_the_pdf_reads_the_forces(exported, size, width):
    page = PdfReader(exported("roof-girder", ".pdf", Paper(size, "sheet", 100, 4), names=False)).pages[0]
    assert float(page.mediabox.width) * 25.4 / 72 == pytest.approx(width, abs=0.3)
    strokes, analysis = strokes_in_mm(page), Analysis(load("example:roof-girder"))
    truss = analysis.document.problem
    for name, member in truss.members.items():
        bar = truss.point(member.end) - truss.point(member.start)
        for wanted in (bar * 1000 / 100, bar / abs(bar) * analysis.exact(f"N[{name}]") * 10 / 4):
            assert min(min(abs(one - wanted), abs(one + wanted)) for one in strokes) < 0.1, name
    text = " ".join(page.extract_text().split())
    assert all(words in text for words in ("1 : 100", "1 cm = 4 kN", "10.61"))


def test_a_scale_that_does_not_fit_is_refused(exported):
    with pytest.raises(Invalid, match="does not fit on A4"):
        exported("roof-girder", ".pdf", Paper(scale=2))


def test_a_page_for_each_step_and_a_worksheet_without_answers(exported):
    steps = PdfReader(exported("roof-girder", ".pdf", Paper(layout="steps"))).pages
    assert len(steps) == len(steps_of(Analysis(load("example:roof-girder"))))
    blank, solution = PdfReader(exported("roof-girder", ".pdf", Paper(layout="worksheet"))).pages
    assert "10.61" in solution.extract_text()
    assert "10.61" not in blank.extract_text()


def test_the_dxf_keeps_coordinates_layers_and_real_arcs(exported):
    space = ezdxf.readfile(exported("roof-girder", ".dxf")).modelspace()
    lines = [(one.dxf.start, one.dxf.end) for one in space.query("LINE") if "FORM" in one.dxf.layer]
    truss = load("example:roof-girder").problem
    for member in truss.members.values():
        start, end = truss.nodes[member.start], truss.nodes[member.end]
        assert any((a - start).magnitude + (b - end).magnitude < 1e-6 for a, b in lines)
    assert any(one.dxf.layer.startswith("FORCE") for one in space)
    arch = load("example:bryla-semicircular-arch").problem
    radius = (max(arch.nodes.values())[0] - min(arch.nodes.values())[0]) / 2
    arcs = ezdxf.readfile(exported("bryla-semicircular-arch", ".dxf")).modelspace().query("ARC")
    assert any(one.dxf.radius == pytest.approx(radius) for one in arcs)


def test_the_svg_holds_the_bars_in_proportion(exported):
    tree = ElementTree.parse(exported("roof-girder", ".svg", names=False))  # a name breaks its bar
    runs = [
        [complex(*map(float, spot.split(","))) for spot in one.get("points").split()]
        for one in tree.iterfind(".//{*}polyline")
    ]
    strokes, truss = [run[1] - run[0] for run in runs], load("example:roof-girder").problem
    bars = [(truss.point(one.end) - truss.point(one.start)).conjugate() for one in truss.members.values()]
    scales = [abs(one / bars[0]) for one in strokes if abs(one) > 50]
    assert any(all(any(abs(one - k * bar) < 0.05 for one in strokes) for bar in bars) for k in scales)


def test_users_words_stay_text(exported):
    truss = structure({"A": 0, "B": 4, "C": 2 + 2j}, "A-B B-C C-A", {"A": "pin", "B": "roller"})
    truss["loads"] = {"P": force("C", 0, -1)}
    analysis = analysed(truss, title=NASTY, description=NASTY, constructions={"=1+1": {"type": "cremona"}})
    assert NASTY in [one.text for one in ElementTree.parse(exported(analysis, ".svg")).iterfind(".//{*}text")]
    page = exported(analysis, ".html").read_text("utf-8")
    assert "<b>" not in page
    assert html.escape(NASTY) in page
    assert page.count("</script>") == 1
    assert not re.search(r'(src|href)="https?:', page)
    tex = exported(analysis, ".tex").read_text("utf-8")
    assert r"\input{x}" not in tex
    assert r"\$\_\%" in tex
    rows = list(csv.DictReader(exported(analysis, ".csv").read_text("utf-8-sig").splitlines()))
    assert {row["by"] for row in rows} == {"'=1+1"}
    assert float(next(row["drawn"] for row in rows if row["quantity"] == "N[1]")) == pytest.approx(0.5)


@pytest.mark.parametrize("suffix", [".csv", ".html", ".svg", ".tex", ".dxf"])
def test_an_exercise_gives_no_answer_away(exported, suffix):
    assert not re.search(r"[−,>]-?10\.6[01]", exported("exercise-roof-girder", suffix).read_text("utf-8"))
