"""Files that ship with the program."""

__all__: list[str] = []
