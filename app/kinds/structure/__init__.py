"""Trusses, beams, frames and arches."""

__all__: list[str] = []
