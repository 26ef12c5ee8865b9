"""The display list: strokes, fills and labels, ready for any painter."""

__all__: list[str] = []
