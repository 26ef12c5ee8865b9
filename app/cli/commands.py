"""The commands and their flags. Each imports what it needs, so that `solve` and `check` load no Qt."""

import argparse
import io
import json
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

from solvers.problems.errors import Invalid, Refusal

# Beyond these a scale is a slip of the hand, and its arithmetic may overflow.
_LEAST_SCALE, _GREATEST_SCALE = 1e-12, 1e12
# As a shell reports them: 128 and the number of the signal.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _Parser(argparse.ArgumentParser):
    """It refuses a bad flag as any other bad input, where argparse would exit."""

    def error(self, message: str) -> NoReturn:
        raise Invalid(f"{message}. See '{self.prog} --help'.")


def _percent(text: str) -> float:
    try:
        value = float(text.removesuffix("%").replace(",", "."))
    except ValueError:
        value = -1.0
    if not 0 <= value <= 100:
        raise argparse.ArgumentTypeError(f"'{text}' is not a percentage from 0 to 100")
    return value


def _positive(text: str) -> float:
    if not _LEAST_SCALE < (value := float(text)) < _GREATEST_SCALE:
        raise argparse.ArgumentTypeError(f"'{text}' is not a scale greater than zero")
    return value


def _solve_flags(solve: _Parser) -> None:
    solve.add_argument("files", nargs="+", metavar="FILE")
    solve.add_argument("--json", action="store_true", help="one JSON object for each file")


def _check_flags(check: _Parser) -> None:
    check.add_argument("files", nargs="+", metavar="FILE")
    forms = check.add_mutually_exclusive_group()
    forms.add_argument("--json", action="store_true", help="one JSON object for each file")
    forms.add_argument("--csv", action="store_true", help="one row for each file")
    check.add_argument("--tolerance", type=_percent, default=2.0, metavar="PERCENT", help="default 2")
    check.add_argument(
        "--against",
        metavar="EXERCISE",
        help="an exercise or a key; also report a file whose problem was altered",
    )


def _export_flags(export: _Parser) -> None:
    export.add_argument("file", metavar="FILE")
    export.add_argument("-o", "--output", required=True, metavar="OUT", help="its suffix chooses the format")
    export.add_argument("--step", type=int, metavar="N", help="stop at this step")
    export.add_argument("--exact", action="store_true", help="lay the exact results over the drawing")
    export.add_argument(
        "--diagram",
        choices=["N", "V", "M", "NVM", "u"],
        default="",
        help="on the members; NVM is all three, and u the deflected shape",
    )
    export.add_argument(
        "--sheet", metavar="NAME", help="form, force or diagrams alone, cropped, on a transparent ground"
    )
    export.add_argument("--paper", choices=["A4", "A3", "Letter"], default="A4", help="for PDF")
    export.add_argument("--pages", choices=["sheet", "steps", "worksheet"], default="sheet", help="for PDF")
    export.add_argument("--scale", type=_positive, metavar="N", help="for PDF: 1 : N; by default to fit")
    export.add_argument("--force-scale", type=_positive, metavar="F", help="for PDF: 1 cm = F")


def _import_flags(importing: _Parser) -> None:
    importing.add_argument("file", metavar="FILE")
    importing.add_argument("-o", "--output", required=True, metavar="OUT.culmann")


def _variants_flags(variants: _Parser) -> None:
    variants.add_argument("file", metavar="FILE")
    variants.add_argument("-o", "--output", required=True, metavar="FOLDER")
    variants.add_argument("-n", "--count", type=int, default=20, help="default 20")
    variants.add_argument("--seed", type=int, default=1, help="default 1")


def _parser() -> tuple[_Parser, list[str]]:
    """The parser, and the names of its commands."""
    parser = _Parser(
        prog="culmann",
        usage="culmann [FILE]\n       culmann COMMAND ...",
        description="A drawing board for graphic statics. Without a command it opens the window.",
        epilog="example:NAME stands for a FILE anywhere.",
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="culmann")
    _solve_flags(commands.add_parser("solve", help="print drawn and exact values side by side"))
    _check_flags(commands.add_parser("check", help="mark hand drawings"))
    _export_flags(commands.add_parser("export", help="write the sheets to a file"))
    _import_flags(commands.add_parser("import", help="make a document of a DXF, OBJ or CSV file"))
    _variants_flags(commands.add_parser("variants", help="make variants of an exercise, with a key"))
    commands.add_parser("examples", help="list the examples")
    return parser, list(commands.choices)


def _export(arguments: argparse.Namespace) -> int:
    from app.document.edits.look import with_diagrams
    from app.document.file import load
    from app.export.formats import export
    from app.export.paper import Paper
    from app.scene.display import Display
    from app.verify.analysis import Analysis

    document = load(arguments.file)
    analysis = Analysis(with_diagrams(document, show=arguments.diagram) if arguments.diagram else document)
    if analysis.refusal and analysis.shown is None:
        raise analysis.refusal
    display = Display(step=arguments.step, exact=arguments.exact)
    paper = Paper(arguments.paper, arguments.pages, arguments.scale, arguments.force_scale)
    export(analysis, arguments.output, display, paper, arguments.sheet)
    return 0


def _import(arguments: argparse.Namespace) -> int:
    from app.document.file import SUFFIX, save
    from app.document.importing.formats import import_file

    if not arguments.output.lower().endswith(SUFFIX):
        raise Invalid(f"-o {arguments.output}: an import makes a document. End its name with {SUFFIX}.")
    document, summary = import_file(arguments.file)
    save(document, arguments.output)
    print(summary)
    return 0


def _variants(arguments: argparse.Namespace) -> int:
    from app.document.file import load
    from app.verify.variants import write_variants

    folder = Path(arguments.output)
    write_variants(load(arguments.file), arguments.count, arguments.seed, folder)
    print(f"Wrote {arguments.count} variants. Mark them with --against {folder / 'key' / 'key.json'}")
    return 0


def _examples(arguments: argparse.Namespace) -> int:
    from app.document.file import EXAMPLE, load, shipped

    names = [EXAMPLE + name for name in (*shipped(), *shipped("lessons"))]
    width = max(map(len, names), default=0)
    for name in names:
        print(f"{name:<{width}}  {load(name).title}")
    return 0


def _report(arguments: argparse.Namespace) -> int:
    from app.cli.report import report

    return report(arguments)


_COMMANDS: dict[str, Callable[[argparse.Namespace], int]] = {
    "solve": _report,
    "check": _report,
    "export": _export,
    "import": _import,
    "variants": _variants,
    "examples": _examples,
}


def _run(words: list[str]) -> int:
    parser, commands = _parser()
    if words == ["--version"]:
        from importlib.metadata import version

        print("culmann", version("culmann"))
        return 0
    import app.kinds  # noqa: F401 (it registers them)

    if len(words) <= 1 and not any(word in commands or word.startswith("-") for word in words):
        from app.cli.launch import launch

        return launch(words[0] if words else None)
    arguments = parser.parse_args(words)
    if arguments.command is None:
        parser.error("a command is missing")
    return _COMMANDS[arguments.command](arguments)


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit code."""
    words = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name in any script, on any console
    try:
        return _run(words)
    except Refusal as refusal:
        if "--json" in words:
            answer = {"file": None, "status": "error", "code": refusal.code, "message": str(refusal)}
            print(json.dumps(answer))
        else:
            print(f"culmann: {refusal}", file=sys.stderr)
        return refusal.exit_code
    except BrokenPipeError:
        # Python flushes stdout as it exits, and would complain of the pipe again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    except KeyboardInterrupt:
        return _INTERRUPTED
