"""Drawn against exact, and the marking of hand drawings."""

__all__: list[str] = []
