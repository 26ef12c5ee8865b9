"""Seeded variants of an exercise, and their answer key."""

import json
import random
from pathlib import Path

from msgspec.structs import replace

from app.contract.lookup import kind_of
from app.document.edits.scaling import scaled
from app.document.edits.varying import SHARES
from app.document.file import dumps, loads, save, write_atomically
from app.document.model import Document, Exercise
from app.document.spreadsheet import csv_row
from app.document.text import decode, parse_json, read_bytes
from app.verify.analysis import Analysis
from solvers.problems.errors import Invalid
from solvers.problems.units import Conversion

MOST = 500
_TRIES_EACH = 40
_SIZES = (0.5, 0.75, 1.0, 1.25, 1.5, 2.0)


def variants(document: Document, count: int, seed: int) -> list[Document]:
    """All different, and each with an answer."""
    if document.problem is None or not 1 <= count <= MOST:
        raise Invalid(f"Variants need a document with a problem, and a count from 1 to {MOST}.")
    rng = random.Random(seed)
    found: dict[bytes, Document] = {}
    exercise = document.exercise or document.practice or Exercise()
    ask = document.ask or tuple(solution.usual if (solution := Analysis(document).solution) else ())
    bare = replace(document, drawing=(), steps=(), images={}, practice=None, exercise=None, ask=ask)
    for _ in range(_TRIES_EACH * (count + 1)):
        trial = scaled(bare, Conversion(rng.choice(_SIZES), rng.choice(_SIZES) * rng.choice(SHARES)))
        assert trial.problem is not None
        trial = replace(trial, problem=kind_of(trial.problem).edits.varied(trial.problem, rng))
        if (key := dumps(trial)) not in found and trial.problem != document.problem:
            analysis = Analysis(trial)
            if analysis.solution and all(analysis.exact(name) is not None for name in trial.ask):
                found[key] = replace(trial, exercise=replace(exercise, variant=f"{seed}-{len(found) + 1}"))
        if len(found) == count:
            return list(found.values())
    raise Invalid(f"Only {len(found)} different variants of this problem have an answer. Ask for fewer.")


def start_practice(document: Document) -> Document:
    """From a lesson's worked figure to its exercise."""
    assert document.practice is not None
    if document.practice.varies and document.problem is not None:
        return replace(variants(document, 1, 1)[0], exercise=document.practice)
    return replace(document, exercise=document.practice, practice=None, drawing=(), steps=())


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
