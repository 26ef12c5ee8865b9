"""The one painter behind the screen and every exported picture."""

__all__: list[str] = []
