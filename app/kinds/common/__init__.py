"""What several kinds of problem use."""

__all__: list[str] = []
