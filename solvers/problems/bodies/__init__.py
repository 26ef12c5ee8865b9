"""A plane system of rigid bodies, as given, and the geometry that follows from it."""

__all__: list[str] = []
