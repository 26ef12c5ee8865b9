"""Slender beams and rods that bend far."""

__all__: list[str] = []
