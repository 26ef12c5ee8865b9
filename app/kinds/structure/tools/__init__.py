"""The modes that build and load a structure."""

__all__: list[str] = []
