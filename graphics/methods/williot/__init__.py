"""Williot's plan of displacements, with Mohr's rotation."""
