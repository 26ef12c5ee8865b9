"""Seeded variants of an exercise, and their answer key."""

import heapq
import json
import math
import random
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from msgspec.structs import replace

from app.contract.lookup import kind_of
from app.document.edits.scaling import scaled
from app.document.edits.varying import SHARES
from app.document.file import dumps, loads, save, write_atomically
from app.document.model import Document, Exercise
from app.document.schema import to_tree
from app.document.spreadsheet import csv_row
from app.document.text import decode, parse_json, read_bytes
from app.verify.analysis import Analysis
from graphics.construction.givens import given, parts
from graphics.geometry.shapes import Straight
from solvers.problems.base import pair
from solvers.problems.errors import Invalid
from solvers.problems.units import Conversion

MOST = 500
_TRIES_EACH = 40
_TRIES_FOR_OTHER_ANSWERS = 4
# Answers that differ by less than this share would pass for each other.
_SAME_ANSWER = 0.02
# So many trials are made before the roundest is taken, and so many more before each further one.
_FIRST_RIVALS, _RIVALS_EACH = 40, 4
# A number with so many significant digits can be read off a sheet, and set off with a scale.
_ROUND_DIGITS = 2
_SIZES = (0.5, 0.75, 1.0, 1.25, 1.5, 2.0)


def variants(document: Document, count: int, seed: int) -> list[Document]:
    """All different, each with an answer, and with numbers as round as can be had."""
    if document.problem is None or not 1 <= count <= MOST:
        raise Invalid(f"Variants need a document with a problem, and a count from 1 to {MOST}.")
    exercise = document.exercise or document.practice or Exercise()
    found = list(islice(_solvable(document, seed, _TRIES_EACH * (count + 1)), count))
    if len(found) < count:
        raise Invalid(f"Only {len(found)} different variants of this problem have an answer. Ask for fewer.")
    return [
        replace(variant.document, exercise=replace(exercise, variant=f"{seed}-{number}"))
        for number, variant in enumerate(found, 1)
    ]


def _solvable(document: Document, seed: int, tries: int) -> Iterator[Analysis]:
    """Different variants that have an answer. Each is the roundest of those that are left over so far."""
    rng = random.Random(seed)
    ask = document.ask
    if not ask and not document.ask_free_bodies:
        ask = tuple(solution.usual if (solution := Analysis(document).solution) else ())
    bare = replace(
        document, drawing=(), steps=(), images={}, free_bodies={}, practice=None, exercise=None, ask=ask
    )
    tried: set[bytes] = set()
    waiting: list[tuple[int, int, Document]] = []
    for attempt in range(tries):
        for _ in range(_RIVALS_EACH if attempt else _FIRST_RIVALS):
            trial = _trial(bare, rng)
            if (key := dumps(trial)) not in tried and trial.problem != document.problem:
                tried.add(key)
                heapq.heappush(waiting, (_odd_digits(trial), len(tried), trial))
        if waiting:
            analysis = Analysis(heapq.heappop(waiting)[-1])
            if analysis.solution and all(analysis.exact(name) is not None for name in analysis.document.ask):
                yield analysis


def _trial(bare: Document, rng: random.Random) -> Document:
    trial = scaled(bare, Conversion(rng.choice(_SIZES), rng.choice(_SIZES) * rng.choice(SHARES)))
    assert trial.problem is not None
    return replace(trial, problem=kind_of(trial.problem).edits.varied(trial.problem, rng))


def _odd_digits(trial: Document) -> int:
    """How many digits its givens have beyond those of a round number. A load's place is a given too."""
    problem = trial.problem
    loads = (given(problem, part) for part in parts(problem) if part.kind == "load")
    places = [pair(load.origin) for load in loads if isinstance(load, Straight)]
    digits = (f"{abs(number):.5e}".partition("e")[0] for number in _numbers([to_tree(problem), places]))
    return sum(max(len(mantissa.replace(".", "").rstrip("0")) - _ROUND_DIGITS, 0) for mantissa in digits)


def _numbers(tree: object) -> Iterator[float]:
    if isinstance(tree, float):
        yield tree
    elif isinstance(tree, dict | list | tuple):
        for branch in tree.values() if isinstance(tree, dict) else tree:
            yield from _numbers(branch)


def start_practice(document: Document) -> Document:
    """From a lesson's worked figure to its exercise, which has other answers if a variant can change them."""
    assert document.practice is not None
    chosen = replace(document, practice=None, drawing=(), steps=(), free_bodies={})
    if document.practice.varies and document.problem is not None:
        worked = Analysis(replace(chosen, exercise=None))
        trials = islice(_solvable(document, 1, _TRIES_EACH), _TRIES_FOR_OTHER_ANSWERS)
        if (variant := next(trials, None)) is None:
            raise Invalid("No variant of this problem has an answer. Let the exercise keep its numbers.")
        if _has_the_answers_of(variant, worked):
            variant = next((other for other in trials if not _has_the_answers_of(other, worked)), variant)
        chosen = variant.document
    return replace(chosen, exercise=document.practice)


def _has_the_answers_of(variant: Analysis, worked: Analysis) -> bool:
    return all(
        math.isclose(variant.exact(new) or 0.0, worked.exact(old) or 0.0, rel_tol=_SAME_ANSWER)
        for new, old in zip(variant.document.ask, worked.document.ask or variant.document.ask, strict=True)
    )


def write_variants(document: Document, count: int, seed: int, folder: Path) -> None:
    """One file for each student. The key goes in a folder of its own, to be kept back."""
    made = variants(document, count, seed)
    rows = [csv_row(["file", "quantity", "unit", "exact"])]
    try:
        (folder / "key").mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Invalid(f"The folder '{folder}' cannot be made ({error.strerror}). Choose another.") from None
    names = [f"variant-{number:0{len(str(count))}}.culmann" for number in range(1, count + 1)]
    if taken := next((name for name in (*names, "key/key.json") if (folder / name).exists()), None):
        raise Invalid(f"'{folder / taken}' is there already. Choose an empty folder.")
    for name, variant in zip(names, made, strict=True):
        save(variant, folder / name)
        analysis = Analysis(variant)
        rows += [
            csv_row([name, wanted, analysis.unit(wanted), analysis.exact(wanted)]) for wanted in variant.ask
        ]
    write_atomically(folder / "key" / "key.csv", "".join(rows).encode("utf-8-sig"))
    write_atomically(
        folder / "key" / "key.json",
        json.dumps({"culmann-key": 1, "variants": [json.loads(dumps(variant)) for variant in made]}).encode(),
    )


def read_key(path: str) -> list[Document] | None:
    """None if the file is no key."""
    tree = parse_json(decode(read_bytes(path)))
    if not isinstance(tree, dict) or "culmann-key" not in tree:
        return None
    if tree["culmann-key"] != 1 or not isinstance(tree.get("variants"), list) or not tree["variants"]:
        raise Invalid(f"'{path}' is not a key that this release can read. Make the variants again.")
    return [loads(json.dumps(variant).encode()) for variant in tree["variants"]]
