"""Commands, their output and their exit codes."""

import csv
import json
import os
import subprocess
import sys

import pytest
from msgspec.structs import replace

from app.cli import main
from app.document.file import load, save
from app.verify.analysis import Analysis
from app.verify.hints import next_hint


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: (main(line.split()), *capsys.readouterr())


def solved(document):
    while hint := next_hint(Analysis(document)):
        document = hint.drawn
    return document


def test_solve_prints_a_table_or_json(run):
    code, out, _ = run("solve example:roof-girder")
    assert (code, "-10.6066" in out) == (0, True)
    answer = json.loads(run("solve --json example:roof-girder")[1])
    assert answer["status"] == "ok"
    assert set(answer["results"][0]) == {"quantity", "exact", "drawn", "by", "how"}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve nowhere.culmann", "no file"),
        ("solve example:roof-girdr", "roof-girder"),
        ("export example:cable -o out.doc", ".svg"),
        ("export example:cable -o out.svg --step 999", "steps"),
        ("import a.csv -o a.txt", ".culmann"),
        ("variants example:cable -o here -n 0", "count"),
        ("solve", "FILE"),
    ],
)
def test_a_bad_command_gets_the_cure(run, line, words):
    code, _, error = run(line)
    assert code == 2
    assert words in error


def test_a_class_is_marked_against_the_key_of_its_variants(run, tmp_path):
    assert run("variants example:exercise-roof-girder -o a -n 4 --seed 7")[0] == 0
    run("variants example:exercise-roof-girder -o b -n 4 --seed 7")
    sheets = [load(f"a/variant-{n}.culmann") for n in range(1, 5)]
    assert sheets == [load(f"b/variant-{n}.culmann") for n in range(1, 5)]
    assert len({repr(one.problem) for one in sheets}) == 4
    save(solved(sheets[0]), "right.culmann")
    save(sheets[1], "blank.culmann")
    save(solved(replace(sheets[2], problem=sheets[0].problem)), "copied.culmann")
    (tmp_path / "broken.culmann").write_text("{")
    names = ("broken", "right", "blank", "copied")
    code, out, _ = run("check --csv --against a/key/key.json " + " ".join(f"{n}.culmann" for n in names))
    rows = list(csv.DictReader(out.splitlines()))
    assert [row["status"] for row in rows] == ["error", "ok", "incomplete", "wrong"]
    assert "altered" in rows[3]["message"]
    assert code == 2
    assert run("check right.culmann")[0] == 0
    assert run("check blank.culmann")[0] == 1


def test_import_writes_a_document_and_a_summary(run, tmp_path):
    (tmp_path / "roof.csv").write_text("0,0,4,0\n4,0,2,2\n2,2,0,0\n")
    code, out, _ = run("import roof.csv -o roof.culmann")
    assert (code, len(load("roof.culmann").problem.members)) == (0, 3)
    assert "3 joints" in out


def in_a_process(code):
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    script = f"import sys; from app.cli import main; {code}"
    return subprocess.run(
        [sys.executable, "-c", script], env=bare, capture_output=True, text=True, check=False
    )


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="other systems always have a display")
def test_with_no_display_it_names_the_commands_that_need_none():
    done = in_a_process("sys.exit(main([]))")
    assert done.returncode == 2
    assert "no display" in done.stderr
    assert "solve" in done.stderr


def test_solving_needs_no_qt():
    done = in_a_process("main(['solve', 'example:cable']); print('PySide6' in sys.modules)")
    assert done.stdout.split()[-1] == "False"
