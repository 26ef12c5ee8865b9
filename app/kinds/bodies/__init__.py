"""A plane system of rigid bodies."""

__all__: list[str] = []
