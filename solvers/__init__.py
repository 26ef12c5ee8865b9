"""Exact answers. Nothing here knows of Qt or of a drawing."""

__all__: list[str] = []
