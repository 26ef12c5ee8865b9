"""Edits: each takes a document or a problem and gives a new one."""

__all__: list[str] = []
