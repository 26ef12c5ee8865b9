"""Section markers. A marker is nothing but quantities that are asked for at one place."""

from msgspec.structs import replace

from app.document.model import Document
from solvers.problems.quantity import quantity


def marker_of(name: str) -> str | None:
    parsed = quantity(name)
    symbol, member, at = parsed.symbol, parsed.of, parsed.at
    return None if at is None or symbol == "ordinate" else f"section:{member}@{at!r}"


def markers(document: Document) -> list[str]:
    return list(dict.fromkeys(filter(None, map(marker_of, document.ask))))


def with_marker(
    document: Document, old: str | None, member: str, at: float, symbols: tuple[str, ...] = ()
) -> Document:
    """Move a marker with what it asks, or add one that asks for `symbols`."""
    symbols = (
        tuple(quantity(name).symbol for name in document.ask if old and marker_of(name) == old) or symbols
    )
    rest = [name for name in document.ask if old is None or marker_of(name) != old]
    return replace(
        document, ask=tuple(dict.fromkeys([*rest, *(f"{symbol}[{member}@{at:.12g}]" for symbol in symbols)]))
    )
