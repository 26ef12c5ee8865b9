"""The properties of a system of bodies, and of its parts."""

__all__: list[str] = []
