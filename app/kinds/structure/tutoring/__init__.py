"""Hint's plans for beams, arches, frames and trusses."""

__all__: list[str] = []
