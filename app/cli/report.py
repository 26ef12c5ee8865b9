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
from app.verify.analysis import Analysis
from app.verify.exercise import alteration
from app.verify.marking import mark
from app.verify.variants import read_key
from solvers.problems.base import listing
from solvers.problems.errors import Refusal

Report = dict[str, Any]
_COLUMNS = ("file", "status", "first_mistake", "missing", "message")


def report(arguments: argparse.Namespace) -> int:
    is_check, files = arguments.command == "check", arguments.files
    against = arguments.against if is_check else None
    exercises = (
        []
        if against is None
        else (None if against.startswith(EXAMPLE) else read_key(against)) or [load(against)]
    )
    if is_check and arguments.csv:
        print(csv_row(_COLUMNS), end="")
    worst = 0
    for done, file in enumerate(files):
        _progress(done, len(files))
        answer, code = _answer(file, arguments.tolerance if is_check else None, exercises)
        _progress(len(files), len(files))
        worst = max(worst, code)
        if arguments.json:
            print(json.dumps(answer))
        elif is_check and arguments.csv:
            mistake = answer.get("first_mistake", {}).get("id")
            print(
                csv_row(
                    [file, answer["status"], mistake, " ".join(answer.get("missing", ())), _summary(answer)]
                ),
                end="",
            )
        elif is_check:
            print(f"{file}: {answer['status']}. {_summary(answer)}")
        else:
            _print_table(answer)
    return worst


def _progress(done: int, total: int) -> None:
    if total >= 10 and sys.stderr.isatty():
        filled = 30 * done // total
        bar = f"[{'#' * filled:<30}] {done}/{total}" if done < total else ""
        print(f"\r{bar:<50}\r", end="", file=sys.stderr, flush=True)


def _finite(value: float | None) -> float | None:
    return value + 0.0 if value is not None and math.isfinite(value) else None


def _own_exercise(document: Document, exercises: list[Document]) -> Document | None:
    """Of several variants, the one that the file says it is; failing that, the one with its problem."""

    def variant(one: Document) -> str:
        return one.exercise.variant if one.exercise else ""

    return max(
        exercises,
        key=lambda one: (variant(one) == variant(document), one.problem == document.problem),
        default=None,
    )


def _answer(file: str, tolerance: float | None, exercises: list[Document]) -> tuple[Report, int]:
    try:
        document = load(file)
        exercise = _own_exercise(document, exercises)
        altered = alteration(document, exercise) if exercise else None
        if exercise and not altered:
            document = replace(document, ask=exercise.ask)
        analysis = Analysis(document)
        if analysis.refusal:
            raise analysis.refusal
    except Refusal as refusal:
        return {
            "file": file,
            "status": "error",
            "code": refusal.code,
            "message": str(refusal),
        }, refusal.exit_code
    answer: Report = {"file": file, "status": "ok"}
    if altered:
        answer |= {
            "status": "wrong",
            "altered": True,
            "first_mistake": {"id": None, "kind": "altered", "message": altered},
        }
    elif tolerance is not None:
        verdict = mark(analysis, tolerance)
        answer["status"] = verdict.status
        if verdict.mistake:
            answer["first_mistake"] = verdict.mistake._asdict()
        if verdict.status == "incomplete":
            answer["missing"] = list(verdict.missing)
    answer["notes"] = analysis.notes
    answer["results"] = [
        {"quantity": row.quantity, "exact": _finite(row.exact), "drawn": _finite(row.drawn), "by": row.by}
        for row in analysis.rows
    ]
    return answer, int(answer["status"] != "ok")


def _summary(answer: Report) -> str:
    if answer["status"] == "ok":
        count = sum(row["by"] == "hand" for row in answer["results"])
        return f"{count} reading{'s are' if count != 1 else ' is'} right."
    if answer["status"] == "incomplete":
        return f"Not read: {listing(answer['missing'])}." if answer["missing"] else "Nothing is read yet."
    return str(answer.get("first_mistake", answer)["message"])


def _print_table(answer: Report) -> None:
    if answer["status"] == "error":
        print(f"{answer['file']}: {answer['message']}", file=sys.stderr)
        return
    rows = answer["results"]
    width = max((len(row["quantity"]) for row in rows), default=0) + 2
    largest = max((abs(row["exact"] or 0) for row in rows), default=0)

    def cell(value: float | None) -> str:
        text = "" if value is None else short(0.0 if abs(value) < 1e-13 * largest else value, 6)
        return f"{text.replace('−', '-'):>13}"

    print(f"{answer['file']}\n{'':<{width}}{'drawn':>13}{'exact':>13}{'difference':>13}  by")
    for row in rows:
        drawn, exact = row["drawn"], row["exact"]
        difference = None if drawn is None or exact is None else drawn - exact
        print(
            (
                f"{row['quantity']:<{width}}{cell(drawn)}{cell(exact)}{cell(difference)}  {row['by'] or ''}"
            ).rstrip()
        )
    for note in answer["notes"]:
        print(f"Note: {note}")
