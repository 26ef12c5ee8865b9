"""Reading and saving `.culmann` files, and the numbers that people type."""

import errno
import json
import math
import os
import random
from pathlib import Path

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.document.file import EXAMPLE, dumps, load, loads, save, shipped
from app.document.numbers import parse_number
from app.verify.analysis import Analysis
from solvers.problems.errors import Invalid, NewerFormat, Refusal, TooLarge
from solvers.problems.units import Units
from tests.build import document, henneberg_truss, placed

GIRDER = dumps(load("example:roof-girder")).decode()
SAMPLES = sorted(Path(__file__).parents[1].glob("samples/version-*/*.culmann"))


def altered(change):
    tree = json.loads(GIRDER)
    change(tree)
    return json.dumps(tree)


def moved(at):
    return altered(lambda tree: tree["problem"]["nodes"].update(B=at))


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        (moved([math.nan, 0]), Invalid, ["problem.nodes.B", "NaN"]),
        (moved([math.inf, 0]), Invalid, ["problem.nodes.B", "infinity"]),
        (moved(["6", 0]), Invalid, ["problem.nodes.B"]),
        (GIRDER.replace('"nodes": {', '"nodes": {"A": [9, 9],'), Invalid, ["problem.nodes.A", "repeated"]),
        (GIRDER.replace('"supports"', '"suports"'), Invalid, ["suports", "'supports'"]),
        (GIRDER.replace('"roller"', '"roler"'), Invalid, ["problem.supports", "roller"]),
        (
            altered(lambda tree: tree["problem"]["members"].update(x={"from": "A", "to": "A"})),
            Invalid,
            ["problem.members.x", "length"],
        ),
        ("", Invalid, ["empty"]),
        (GIRDER[: len(GIRDER) // 2], Invalid, ["Line", "cut off"]),
        ("[1, 2]", Invalid, ["not a Culmann file"]),
        (altered(lambda tree: tree.update(culmann=2, unheard=1)), NewerFormat, ["format 2", "Update"]),
        ("[" * 40 + "]" * 40, TooLarge, ["32 deep"]),
        ("[" + "[]," * 1_000_000 + "[]]", TooLarge, ["records"]),
        ("[" * 200_000, TooLarge, ["32 deep"]),
        (
            altered(lambda tree: tree.update(constructions={"c": {"type": "link-polygon", "strips": 10**9}})),
            TooLarge,
            ["constructions.c", "limit"],
        ),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_a_bad_file_is_told_its_place_and_its_fault(text, kind, words):
    with pytest.raises(kind) as refusal:
        loads(text.encode())
    assert all(word in str(refusal.value) for word in words), refusal.value


def test_a_file_over_the_limit_is_not_read(tmp_path):
    with open(path := tmp_path / "big.culmann", "wb") as file:
        file.truncate(51_000_000)
    with pytest.raises(TooLarge, match="50 MB"):
        load(path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_file_saved_by_notepad_opens(encoding):
    text = altered(lambda tree: tree.update(title="Kötélsokszög")).replace("], ", "],\r\n")
    assert loads(text.encode(encoding)) == loads(text.encode())


def holds(whole, part):
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == part


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_what_a_release_saved_opens_whole(path):
    opened = load(path)
    assert holds(json.loads(dumps(opened)), json.loads(path.read_bytes()))
    assert Analysis(opened).refusal is None


def test_the_samples_cover_every_kind_of_problem_and_method():
    def kinds(documents):
        return {type(part) for one in documents for part in (one.problem, *one.constructions.values())}

    assert kinds(map(load, SAMPLES)) >= kinds(load(EXAMPLE + name) for name in shipped())


@given(st.integers(0, 10**6), st.text(max_size=30), st.sampled_from(shipped()))
def test_any_document_survives_save_and_open(seed, title, name):
    truss = document(placed(henneberg_truss(seed), random.Random(seed)), "cremona")
    for one in (truss, load(EXAMPLE + name)):
        titled = msgspec.structs.replace(one, title=title)
        assert loads(dumps(titled)) == titled
        assert dumps(loads(dumps(titled))) == dumps(titled)


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    save(old := load("example:roof-girder"), path := tmp_path / "a.culmann")

    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(Invalid, match=r"No space left.*another folder"):
        save(load("example:cable"), path)
    assert load(path) == old
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("2,5", "number", 2.5),
        ("3/8", "number", 0.375),
        ("2 1/2", "number", 2.5),
        ("−sqrt(2)", "number", -math.sqrt(2)),
        ("007", "number", 7),
        ("250 mm", "length", 0.25),
        ("1ft", "length", 0.3048),
        ("500 N", "force", 0.5),
        ("2 kN·m", "moment", 2),
        ("30°", "angle", 30),
        ("pi/2 rad", "angle", 90),
    ],
)
def test_numbers_as_people_type_them(text, dimension, value):
    assert parse_number(text, dimension, Units()) == pytest.approx(value)


@pytest.mark.parametrize(
    "text",
    ["", "abc", "1/0", "sqrt(-1)", "1,234.5", "9^9^9", "(-8)^0.5", "5 kN", "nan", "open('x')", "1e999"],
)
def test_what_is_no_length_is_refused(text):
    with pytest.raises(Refusal):
        parse_number(text, "length")
