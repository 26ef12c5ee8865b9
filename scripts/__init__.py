"""Tools for those who work on Culmann."""
