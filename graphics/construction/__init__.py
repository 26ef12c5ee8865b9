"""Operations, the graph that evaluates them, and steps."""

__all__: list[str] = []
