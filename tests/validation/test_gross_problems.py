"""Gross et al., Statics: Formulas and Problems (2017), stated as the book poses them.

Beside each `gross/NUMBER.culmann` lies `NUMBER.expected.json`. Its `values` are the book's results for the
file's numbers, to six decimals, but for the misprints that docs/sources.md lists.
"""

import json
from pathlib import Path

import pytest

from app.document.file import load
from app.verify.analysis import Analysis

PROBLEMS = sorted((Path(__file__).parent / "gross").glob("*.culmann"))


@pytest.mark.parametrize("path", PROBLEMS, ids=lambda path: path.stem)
def test_exact_and_drawn_are_the_books(path):
    expected = json.loads(path.with_suffix(".expected.json").read_text())["values"]
    rows = Analysis(load(path)).rows
    exact = {row.quantity: row.exact for row in rows}
    drawn = {row.quantity: row.drawn for row in rows}
    assert {wanted: exact.get(wanted) for wanted in expected} == pytest.approx(expected, abs=1e-6)
    assert {wanted: drawn.get(wanted) for wanted in expected} == pytest.approx(expected, abs=1e-5)
    both = [row for row in rows if row.drawn is not None]
    assert [row.drawn for row in both] == pytest.approx([row.exact for row in both], abs=1e-5)
