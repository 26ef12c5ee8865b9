"""A rope round a rough post."""

__all__: list[str] = []
