"""The application: documents, checking, the command line and the window."""

__all__: list[str] = []
