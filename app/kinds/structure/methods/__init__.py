"""What the application knows of each method for structures."""

__all__: list[str] = []
