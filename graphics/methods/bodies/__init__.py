"""A system of bodies, taken apart and drawn body by body."""

__all__: list[str] = []
