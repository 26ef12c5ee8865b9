"""A structure on the sheets and in the plots."""

__all__: list[str] = []
