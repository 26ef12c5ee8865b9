"""Cross-sections and bent wires."""

__all__: list[str] = []
