"""`solve` and `check`: a report for each file, as text, JSON or CSV."""

import argparse
import json
import math
import sys
from typing import Any

from msgspec.structs import replace

from app.document.file import EXAMPLE, load
from app.document.model import Document
from app.document.numbers import short
from app.document.spreadsheet import csv_row
from app.verify.alteration import alteration
from app.verify.analysis import Analysis
from app.verify.figure import HAND
from app.verify.free_bodies.faults import faults_in
from app.verify.marking import mark
from app.verify.variants import read_key
from solvers.problems.base import listing
from solvers.problems.errors import Refusal

Report = dict[str, Any]
_COLUMNS = ("file", "status", "first_mistake", "missing", "message")
# Fewer files are done too soon to need a progress bar.
_MANY_FILES = 10
_BAR_WIDTH = 30
# A value below this share of the largest is rounding error, and is printed as 0.
_ROUNDING = 1e-13


def report(arguments: argparse.Namespace) -> int:
    """Print a report for each file, and return the worst of their exit codes."""
    files = arguments.files
    is_check = arguments.command == "check"
    is_csv = is_check and arguments.csv
    tolerance = arguments.tolerance if is_check else None
    exercises = _exercises(arguments.against) if is_check else []
    if is_csv:
        print(csv_row(_COLUMNS), end="")
    worst = 0
    for done, file in enumerate(files):
        _progress(done, len(files))
        answer, code = _answer(file, tolerance, exercises)
        _progress(len(files), len(files))  # wipes the bar, to make way for the report
        worst = max(worst, code)
        if arguments.json:
            print(json.dumps(answer))
        elif is_csv:
            print(_csv_line(answer), end="")
        elif is_check:
            print(f"{file}: {answer['status']}. {_summary(answer)}")
        else:
            _print_table(answer)
    return worst


def _exercises(against: str | None) -> list[Document]:
    """What `--against` names: the variants in a key, or a single exercise."""
    if against is None:
        return []
    variants = None if against.startswith(EXAMPLE) else read_key(against)
    return variants or [load(against)]


def _progress(done: int, total: int) -> None:
    if total >= _MANY_FILES and sys.stderr.isatty():
        filled = "#" * (_BAR_WIDTH * done // total)
        bar = f"[{filled:<{_BAR_WIDTH}}] {done}/{total}" if done < total else ""
        print(f"\r{bar:<50}\r", end="", file=sys.stderr, flush=True)


def _finite(value: float | None) -> float | None:
    """For JSON, which has no infinity. Adding zero turns −0 into 0."""
    return value + 0.0 if value is not None and math.isfinite(value) else None


def _own_exercise(document: Document, exercises: list[Document]) -> Document | None:
    """Of several variants, the one that the file says it is; failing that, the one with its problem."""

    def likeness(exercise: Document) -> tuple[bool, bool]:
        return _variant(exercise) == _variant(document), exercise.problem == document.problem

    return max(exercises, key=likeness, default=None)


def _variant(document: Document) -> str:
    return document.exercise.variant if document.exercise else ""


def _answer(file: str, tolerance: float | None, exercises: list[Document]) -> tuple[Report, int]:
    """A file's report and exit code. It is marked only if there is a tolerance."""
    try:
        document = load(file)
        exercise = _own_exercise(document, exercises)
        altered = alteration(document, exercise) if exercise else None
        if exercise and not altered:
            document = replace(document, ask=exercise.ask, ask_free_bodies=exercise.ask_free_bodies)
        analysis = Analysis(document)
        if analysis.refusal:
            raise analysis.refusal
    except Refusal as refusal:
        failure = {"file": file, "status": "error", "code": refusal.code, "message": str(refusal)}
        return failure, refusal.exit_code
    answer: Report = {"file": file, "status": "ok"}
    if altered:
        answer |= {
            "status": "wrong",
            "altered": True,
            "first_mistake": {"id": None, "kind": "altered", "message": altered, "certain": True},
        }
    elif tolerance is not None:
        verdict = mark(analysis, tolerance)
        answer["status"] = verdict.status
        if document.free_bodies or document.ask_free_bodies:
            answer["free_body_faults"] = [
                fault.mistake._asdict() for fault in faults_in(document, analysis.solution)
            ]
        if verdict.notes:
            answer["remarks"] = list(verdict.notes)
        if verdict.mistake and verdict.status == "wrong":
            answer["first_mistake"] = verdict.mistake._asdict()
        elif verdict.mistake:
            answer["flaw"] = verdict.mistake._asdict()
        if verdict.status == "incomplete":
            answer["missing"] = list(verdict.missing)
    answer["notes"] = [*analysis.notes, *answer.get("remarks", ())]
    answer["results"] = [
        {"quantity": row.quantity, "exact": _finite(row.exact), "drawn": _finite(row.drawn), "by": row.by}
        | ({"how": how} if (how := analysis.how(row)) else {})
        for row in analysis.rows
    ]
    return answer, 0 if answer["status"] == "ok" else 1


def _csv_line(answer: Report) -> str:
    mistake = answer.get("first_mistake", {}).get("id")
    missing = " ".join(answer.get("missing", ()))
    return csv_row([answer["file"], answer["status"], mistake, missing, _summary(answer)])


def _summary(answer: Report) -> str:
    if answer["status"] == "ok":
        if remarks := answer.get("remarks"):
            return " ".join(["All that is asked is right.", *remarks])
        count = sum(1 for row in answer["results"] if row["by"] == HAND)
        if not count and "free_body_faults" in answer:
            return "The free-body diagrams are right."
        return "1 reading is right." if count == 1 else f"{count} readings are right."
    if answer["status"] == "incomplete":
        if not answer["missing"] and answer.get("flaw") in answer.get("free_body_faults", ()):
            return str(answer["flaw"]["message"])
        unread = f"Not read: {listing(answer['missing'])}." if answer["missing"] else "Nothing is read yet."
        return f"{unread} {answer['flaw']['message']}" if "flaw" in answer else unread
    return str(answer.get("first_mistake", answer)["message"])


def _print_table(answer: Report) -> None:
    if answer["status"] == "error":
        print(f"{answer['file']}: {answer['message']}", file=sys.stderr)
        return
    rows = answer["results"]
    width = max((len(row["quantity"]) for row in rows), default=0) + 2
    largest = max((abs(row["exact"] or 0) for row in rows), default=0)

    def cell(value: float | None) -> str:
        if value is None:
            return ""
        return short(0.0 if abs(value) < _ROUNDING * largest else value, 6).replace("−", "-")

    def line(quantity: str, drawn: str, exact: str, difference: str, by: str) -> str:
        return f"{quantity:<{width}}{drawn:>13}{exact:>13}{difference:>13}  {by}".rstrip()

    print(answer["file"])
    print(line("", "drawn", "exact", "difference", "by, how"))
    for row in rows:
        drawn, exact = row["drawn"], row["exact"]
        difference = None if drawn is None or exact is None else drawn - exact
        print(
            line(
                row["quantity"],
                cell(drawn),
                cell(exact),
                cell(difference),
                ", ".join(filter(None, (row["by"], row.get("how")))),
            )
        )
    for note in answer["notes"]:
        print(f"Note: {note}")
