"""What the mouse does to a system of bodies."""

__all__: list[str] = []
