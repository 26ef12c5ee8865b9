"""Bryla's direction circles."""

__all__: list[str] = []
