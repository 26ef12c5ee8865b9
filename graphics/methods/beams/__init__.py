"""Straight beams: moment and shear by link polygon."""

__all__: list[str] = []
