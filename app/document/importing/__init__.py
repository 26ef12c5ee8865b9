"""Structures from other programs: DXF, OBJ and spreadsheets."""

__all__: list[str] = []
