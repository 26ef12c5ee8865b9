"""Graphic statics: constructions with ruler and compasses, and their painting."""

__all__: list[str] = []
