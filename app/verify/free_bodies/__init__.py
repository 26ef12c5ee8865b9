"""Marking free-body diagrams, and hints for them."""
