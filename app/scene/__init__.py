"""From an analysed document to the display lists of its two sheets."""

__all__: list[str] = []
