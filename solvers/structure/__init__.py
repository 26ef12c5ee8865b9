"""The exact solution of trusses, beams, frames and arches."""

__all__: list[str] = []
