"""Plane geometry on complex numbers."""

__all__: list[str] = []
