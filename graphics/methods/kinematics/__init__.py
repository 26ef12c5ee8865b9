"""Virtual work and influence lines, from the centres of rotation of a released structure."""

__all__: list[str] = []
