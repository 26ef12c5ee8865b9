"""Mouse modes. Each turns clicks, drags and typed numbers into edits."""

__all__: list[str] = []
