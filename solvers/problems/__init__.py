"""What is given: immutable types, units and the names of quantities."""

__all__: list[str] = []
