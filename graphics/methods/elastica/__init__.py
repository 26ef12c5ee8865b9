"""The elastica: Biezeno's arcs and Sabathiel's parabola and circle."""

__all__: list[str] = []
