"""Forces on a rigid body, with or without friction."""

__all__: list[str] = []
