"""The panels round the sheets."""

__all__: list[str] = []
