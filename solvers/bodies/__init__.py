"""The exact statics of a plane system of rigid bodies."""

__all__: list[str] = []
