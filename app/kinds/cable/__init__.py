"""Cables, and the arches that are their mirror images."""

__all__: list[str] = []
