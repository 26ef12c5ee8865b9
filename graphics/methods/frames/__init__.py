"""Frames and arches: reactions part by part, then the line of thrust."""

__all__: list[str] = []
