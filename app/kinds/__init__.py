"""The one registry: every kind of problem. Whoever reads a file or opens the window imports this first."""

from app.contract.lookup import register
from app.kinds.bodies.kind import BODIES
from app.kinds.cable.kind import CABLE
from app.kinds.elastica.kind import ROD, SLIDING_BEAM
from app.kinds.forces.kind import FORCES
from app.kinds.rope.kind import ROPE
from app.kinds.section.kind import SECTION
from app.kinds.structure.kind import STRUCTURE

__all__: list[str] = []

register([STRUCTURE, FORCES, BODIES, CABLE, SLIDING_BEAM, ROD, SECTION, ROPE])
