"""The laws of graphic statics that a hand drawing is held to, a module for each part of a construction."""

__all__: list[str] = []
