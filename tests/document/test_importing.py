"""DXF, OBJ and CSV in."""

import io

import ezdxf
import pytest

from app.document.importing.dxf import read_dxf
from app.document.importing.formats import read_csv
from app.document.importing.obj import read_obj
from solvers.problems.errors import Invalid, TooLarge
from tests.build import solve
from tests.tables import BARS, TABLES


def as_bytes(drawing):
    drawing.write(text := io.StringIO())
    return drawing.encode(text.getvalue())


def test_dxf_ends_are_merged_doubles_dropped_and_bars_split():
    drawing = ezdxf.new(units=4)
    space = drawing.modelspace()
    space.add_lwpolyline([(0, 0), (4000, 0), (2000, 1500)], close=True)
    space.add_line((0.2, 0.1), (2000, 1500))
    drawing.blocks.new("post").add_line((0, 0), (750, 0))
    space.add_blockref("post", (2000, 0), {"rotation": 90, "xscale": 2, "yscale": 2})
    space.add_arc((2000, 0), 2000, 180, 360)
    space.add_text("roof")
    structure, units, summary = read_dxf(as_bytes(drawing))
    assert units.length == "mm"
    assert sorted(structure.nodes.values()) == [(0, 0), (2000, 0), (2000, 1500), (4000, 0)]
    assert len(structure.members) == 6
    assert [one.through for one in structure.members.values() if one.through] == [
        pytest.approx((2000, -2000))
    ]
    assert all(word in " ".join(summary) for word in ("Merged", "1 doubled", "Split 1", "TEXT (1)"))


def test_a_dxf_block_that_holds_itself_is_refused():
    drawing = ezdxf.new()
    drawing.blocks.new("loop").add_blockref("loop", (1, 0))
    drawing.modelspace().add_blockref("loop", (0, 0))
    with pytest.raises(TooLarge, match="nested"):
        read_dxf(as_bytes(drawing))


def test_obj_lines_and_rhinos_curves_read_alike_and_free_ends_are_loads():
    vertices = "v 0 0 0\nv 4 0 0\nv 2 1.5 0\nv 2 3 0\n"
    plain = read_obj((vertices + "l 1 2 3 1\nl -1 -2\n").encode()).structure
    curves = "".join(
        f"cstype bspline\ndeg 1\ncurv 0 1 \\\n{ends}\nparm u 0 0 1 1\nend\n"
        for ends in ("1 2", "2 3", "3 1", "4 3")
    )
    assert read_obj((vertices + curves).encode()).structure == plain
    assert (len(plain.nodes), len(plain.members)) == (3, 3)
    assert [(plain.nodes[one.node], one.vector) for one in plain.loads.values()] == [((2, 1.5), (0, -1))]


@pytest.mark.parametrize("clean", [BARS, TABLES], ids=["bars", "tables"])
@pytest.mark.parametrize(
    "dress",
    [
        lambda text: text.replace(",", ";").replace(".", ",").encode(),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode("cp1252"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("x", "X").replace("joint", " Joint ").replace("pin", "PIN").encode(),
        lambda text: ("My roof\n\n" + text.replace("\n", "\n,,,\n")).encode(),
    ],
)
def test_a_spreadsheets_habits_do_not_change_the_result(clean, dress):
    assert read_csv(dress(clean)).structure == read_csv(clean.encode()).structure


def test_tables_give_a_truss_that_stands():
    assert solve(read_csv(TABLES.encode()).structure).value("N[1]") == pytest.approx(8)


@pytest.mark.parametrize(
    ("read", "text", "words"),
    [
        (read_csv, "x1;y1;x2;y2\n0;0;1.500;2,5\n", "Line 2, x2.*thousand"),
        (read_csv, "x1,y1,x2,y2\n0,0,1,5,2,5\n", "Line 2.*semicolons"),
        (read_csv, "x1,y1,x2,y2\n0,0,,2\n", "Line 2, x2.*empty"),
        (read_csv, TABLES.replace("2,B,É", "2,Q,É"), "Line 8.*no joint 'Q'"),
        (read_csv, BARS.replace("\n0,0", "\n#REF!,0"), "Line 2, x1"),
        (read_csv, TABLES.replace("roller", "roler"), "Line 3.*'roller'"),
        (read_csv, "", "No bars"),
        (read_obj, "v 0 0 0\nl 1 2\n", "Line 2.*vertex"),
        (read_obj, "v nan 0 0\n", "Line 1"),
        (read_dxf, "not a drawing", "DXF|no lines"),
    ],
)
def test_what_is_unclear_names_its_cause(read, text, words):
    with pytest.raises(Invalid, match=words):
        read(text.encode())


def test_a_table_of_too_many_rows_is_refused():
    with pytest.raises(TooLarge, match="too many rows"):
        read_csv(b"0,0,1,1\n" * 200_001)
