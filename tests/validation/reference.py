"""Checks the problems in `cases` through the command line. Each expected file names its source."""

import json
from pathlib import Path

import pytest

from app.cli import main

FOLDERS = [
    "truss",
    "hand",
    "students",
    "forces",
    "beam",
    "frame",
    "cable",
    "elastica",
    "hard-truss",
    "deflection",
    "direction",
    "influence",
    "section",
]
CASES = [
    case
    for folder in FOLDERS
    for case in sorted((Path(__file__).parent / "cases" / folder).glob("*.culmann"))
]
# Quantities that are judged against one largest value.
KIN = [("Rx", "Ry", "R"), ("ux", "uy"), ("tip_x", "tip_y"), ("Ix", "Iy", "Ixy", "I1", "I2"), ("xc", "yc")]


def largest_like(name, exact):
    symbol = name.partition("[")[0]
    kin = next((group for group in KIN if symbol in group), (symbol,))
    return max(abs(value) for other, value in exact.items() if other.partition("[")[0] in kin) or 1


def expected_of(case):
    return json.loads(case.with_suffix(".expected.json").read_text(encoding="utf-8"))


def is_from_gross(case):
    return expected_of(case)["source"].startswith("Gross")


def name_of(case):
    return f"{case.parent.name}/{case.stem}"


def check_case(case, capsys):
    expected = expected_of(case)
    code = main(["check" if "check" in expected else "solve", str(case), "--json"])
    answer = json.loads(capsys.readouterr().out)
    if "error" in expected:
        assert (answer["code"], code) == (expected["error"], 2 if expected["error"] == "invalid" else 3)
        return
    verdict = expected.get("check", {"status": "ok"})
    assert (answer["status"], code) == (verdict["status"], verdict["status"] != "ok")
    mistake, blamed = answer.get("first_mistake", {}), verdict.get("first_mistake")
    assert mistake.get("id") in (blamed if isinstance(blamed, list) else [blamed])
    assert verdict.get("says", "") in mistake.get("message", "").lower()
    exact, solved = expected.get("exact", {}), {row["quantity"]: row["exact"] for row in answer["results"]}
    for name, value in exact.items():
        assert solved[name] == pytest.approx(value, abs=1e-7 * largest_like(name, exact)), name
    for by, rule in expected.get("drawn", {}).items():
        drawn = {row["quantity"]: row["drawn"] for row in answer["results"] if row["by"] == by}
        worst = max(abs(drawn[name] - exact[name]) / largest_like(name, exact) for name in rule["quantities"])
        assert worst <= rule["within"]
        assert worst > 1e-7 or not rule.get("approximate")
