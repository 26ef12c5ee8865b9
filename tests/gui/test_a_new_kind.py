"""A kind that the shared code has never heard of gets all of it, by being registered."""

import json

import ezdxf
import pytest

from app.cli import main
from app.contract.lookup import all_kinds, register
from app.document.file import load, save
from app.scene.compose import scale_text
from tests.lever import LEVER


@pytest.fixture(autouse=True)
def lever():
    usual = all_kinds()
    register([*usual, LEVER])
    yield
    register(usual)


def shown_sheets(user):
    return [sheet.name for sheet in user.board.sheets if sheet.isVisible()]


def test_it_is_started_edited_taken_over_converted_and_checked(user):
    user.start("Lever")
    assert shown_sheets(user) == ["form", "force", "moments"]
    moments = user.board.sheet("moments")
    assert "MOMENTS" in [text.text for text in moments.plate.texts]
    assert scale_text("moments", moments.view, user.session.stage).endswith(" kN·m")
    user.set("Arm", "3")
    assert user.table()["M0"] == ("−15.00", "−15.00", "✓")
    user.command("Take over")
    assert shown_sheets(user) == ["form", "force", "moments"]
    user.set("Units", "kgf, cm")
    assert not user.notice
    user.command("Check")
    assert user.notice.startswith("Right") and user.problem.arm == 300


def test_its_sheet_goes_with_it(user):
    user.start("Lever")
    user.open("example:roof-girder")
    assert shown_sheets(user) == ["form", "force"]
    user.command("Fit")
    assert user.table()["N[1]"][2] == "✓"


def test_it_is_saved_solved_and_exported(user, tmp_path, capsys):
    user.start("Lever")
    save(user.document, path := tmp_path / "lever.culmann")
    assert load(path) == user.document
    assert main(["solve", str(path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["results"] == [
        {"quantity": "M0", "exact": -10, "drawn": -10, "by": "c", "how": "measured"}
    ]
    for suffix in ("dxf", "pdf"):
        assert main(["export", str(path), "-o", str(tmp_path / f"lever.{suffix}")]) == 0
    assert "MOMENTS-INK" in ezdxf.readfile(tmp_path / "lever.dxf").layers
