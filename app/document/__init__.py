"""The document, its file and the edits that can be made to it."""

__all__: list[str] = []
