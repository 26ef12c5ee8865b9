"""The formats that can be imported, by suffix."""

from collections.abc import Callable
from pathlib import Path

from app.document.edits.whole import new_document
from app.document.importing.dxf import read_dxf
from app.document.importing.lines import Imported
from app.document.importing.obj import read_obj
from app.document.importing.tables import read_table
from app.document.model import Document
from app.document.text import decode, read_bytes
from solvers.problems.base import listing
from solvers.problems.errors import Invalid


def read_csv(data: bytes) -> Imported:
    """A structure from a spreadsheet's text file, in Unicode or in Western Windows text."""
    found = read_table(decode(data, "cp1252"))
    try:
        decode(data)
    except Invalid:
        found.summary.append(
            "The file is not Unicode, so names were read as Western Windows text. If they look "
            "wrong, save it as UTF-8."
        )
    return found


READERS: dict[str, Callable[[bytes], Imported]] = {
    ".dxf": read_dxf,
    ".obj": read_obj,
    ".csv": read_csv,
    ".tsv": read_csv,
    ".txt": read_csv,
}


def as_document(found: Imported, title: str) -> tuple[Document, str]:
    """The document, and a summary of what was done."""
    found.structure.check()
    return new_document(found.structure, found.units, title), " ".join(found.summary)


def import_file(path: str) -> tuple[Document, str]:
    """A new document named after the file, and a summary of what was done."""
    if (suffix := Path(path).suffix.lower()) not in READERS:
        raise Invalid(f"'{path}': the suffix says what kind of file it is. Import takes {listing(READERS)}.")
    read = READERS[suffix]
    title = Path(path).stem.encode(errors="replace").decode()  # a file's name need not be Unicode
    return as_document(read(read_bytes(path)), title)
