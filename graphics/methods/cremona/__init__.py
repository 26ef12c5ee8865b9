"""Cremona's diagram of a truss, in Bow's notation."""

__all__: list[str] = []
