"""The sheets as pictures and files for other programs."""

__all__: list[str] = []
