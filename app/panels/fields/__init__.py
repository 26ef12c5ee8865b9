"""The properties of each kind of thing, as plain descriptions that the panel turns into widgets."""

__all__: list[str] = []
