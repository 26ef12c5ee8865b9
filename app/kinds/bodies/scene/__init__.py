"""A system of bodies on its sheets."""
