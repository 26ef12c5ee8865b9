"""Cutting joints, members and stretches of members free from a structure.

A joint is taken with its support and its loads. It is taken unasked where two of the members meet,
or where no other member does.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from app.contract.cutting import Action, Cutting, Outline, Pairs, Piece, Stranger, is_inside, opposite
from solvers.problems.base import cross, dot, listing
from solvers.problems.reference import Reference
from solvers.problems.structure import Couple, LineLoad, PointLoad, Structure

# As a share of its member: what is left of one that is cut.
_STUMP = 0.3
_ARC_PIECES, _LOAD_STRIPS = 24, 200
# A line load whose resultant is below this share of its parts is a pure couple.
_BALANCED = 1e-6
# Members with a smaller sine between them are in line.
_IN_LINE = 1e-3
_GIVEN = "A load keeps the point and the direction that it is given."


class StructureCutting(Cutting[Structure]):
    invitation = "click a joint, a member, or a beam to one side of a section marker"

    def whole(self, problem: Structure) -> list[Reference]:
        return [Reference("member", name) for name in problem.members]

    def has(self, problem: Structure, part: Reference) -> bool:
        if part.kind == "node":
            return not part.at and part.name in problem.nodes
        is_stretch = not part.at or (len(part.at) == 2 and 0 <= part.at[0] < part.at[1] <= 1)
        return part.kind == "member" and part.name in problem.members and is_stretch

    def pick(
        self, problem: Structure, at: complex, reach: float, sections: Sequence[Reference]
    ) -> list[Reference]:
        def distance(member: str) -> float:
            axis = problem.axis(member)
            return abs(axis.point(axis.fraction_nearest(at)) - at)

        node = min(problem.nodes, key=lambda name: abs(problem.point(name) - at), default=None)
        if node is not None and abs(problem.point(node) - at) <= reach:
            return [Reference("node", node)]
        member = min(problem.members, key=distance, default=None)
        if member is None or distance(member) > reach:
            return []
        return _side(problem, member, problem.axis(member).fraction_nearest(at), sections)

    def within(self, problem: Structure, low: complex, high: complex) -> list[Reference]:
        nodes = [name for name in problem.nodes if is_inside(problem.point(name), low, high)]
        members = [name for name, one in problem.members.items() if {one.start, one.end} <= set(nodes)]
        return [
            *(Reference("node", name) for name in nodes),
            *(Reference("member", name) for name in members),
        ]

    def piece(self, problem: Structure, parts: Sequence[Reference]) -> Piece:
        return _Cut(problem, parts).piece


def _side(structure: Structure, member: str, at: float, sections: Sequence[Reference]) -> list[Reference]:
    """A member with no section, by itself. Otherwise all that hangs together on that side of it."""

    def stretch(name: str, near: float) -> Reference:
        cuts = [cut for section in sections if section.name == name for cut in section.at if 0 < cut < 1]
        low = max((cut for cut in cuts if cut <= near), default=0.0)
        high = min((cut for cut in cuts if cut > near), default=1.0)
        return Reference("member", name, low, high) if cuts else Reference("member", name)

    found = [stretch(member, at)]
    if not found[0].at:
        return found
    for part in found:  # it grows as it is gone through
        for node in _ends(structure, part):
            for name in structure.members_at({node}):
                following = stretch(name, float(structure.members[name].end == node))
                if following not in found:
                    found.append(following)
    # A closed ring has no sides.
    return found if sum(part.name == member for part in found) == 1 else found[:1]


def _ends(structure: Structure, part: Reference) -> list[str]:
    """The joints that a member, or a stretch of one, reaches."""
    member, (low, high) = structure.members[part.name], part.at or (0, 1)
    return [node for node, reaches in ((member.start, low == 0), (member.end, high == 1)) if reaches]


class _Cut:
    """Works out one piece."""

    def __init__(self, structure: Structure, parts: Sequence[Reference]) -> None:
        self.structure = structure
        self.meeting: dict[str, list[str]] = defaultdict(list)
        for name, member in structure.members.items():
            self.meeting[member.start].append(name)
            self.meeting[member.end].append(name)
        self.loaded = {load.member for load in structure.loads.values()}
        self.loaded_joints = {
            load.node for load in structure.loads.values() if not isinstance(load, LineLoad)
        }
        self.stretches = [part for part in parts if part.kind == "member"]
        self.taken: dict[str, list[str]] = defaultdict(list)
        """At each joint, the members that belong to the piece."""
        for part in self.stretches:
            for node in _ends(structure, part):
                self.taken[node].append(part.name)
        named = [part.name for part in parts if part.kind == "node"]
        joined = (node for node, own in self.taken.items() if len(own) >= min(2, len(self.meeting[node])))
        self.nodes = dict.fromkeys([*named, *joined])
        self.parted = {node for node in self.nodes if self._is_parted_at(node)}
        self.piece = Piece(self._title(named))
        for part in self.stretches:
            self._add_stretch(part)
        for node in self.nodes:
            self._add_joint(node)
        for node in structure.supports:
            self._add_support(node)
        for name, load in structure.loads.items():
            if isinstance(load, LineLoad):
                self._add_line_load(name, load)
            else:
                self._add_load(name, load)

    def _title(self, named: list[str]) -> str:
        if cut := next((part for part in self.stretches if part.at), None):
            ends = _ends(self.structure, cut)
            return f"the side of {ends[0]} up to the section" if ends else f"a stretch of member {cut.name}"
        if len(self.stretches) == len(self.structure.members) > 0:
            return "the whole structure"
        noun, names = ("joint", named) if named else ("member", [part.name for part in self.stretches])
        if named and len(named) < 2 and self.stretches:
            return f"joint {named[0]} with {listing(f'member {part.name}' for part in self.stretches)}"
        return f"{noun}{'s' * (len(names) > 1)} {listing(names)}"

    def _is_parted_at(self, node: str) -> bool:
        """Whether several members of the piece end at a hinge that is their only tie to the rest there."""
        own = self.taken.get(node, [])
        others = [name for name in self.meeting[node] if name not in own]
        if len(own) < 2 or len(others) < 2 or any(self._holds_moment(name, node) for name in others):
            return False
        members = self.structure.members
        waiting = [members[name].other(node) for name in others]
        reached = {node, *waiting}
        while waiting:
            joint = waiting.pop()
            beyond = {members[name].other(joint) for name in self.meeting[joint]} - reached
            reached |= beyond
            waiting += beyond
        return all(members[name].other(node) not in reached for name in own)

    def _called(self, member: str) -> str:
        return f"{self.structure.members[member].kind} {member}"

    def _released(self, member: str, node: str) -> set[str]:
        return set(self.structure.released(member)[self.structure.members[member].end == node])

    def _holds_moment(self, member: str, node: str) -> bool:
        """A rigid end has none either, if there is nothing at the joint to take it."""
        support, loads = self.structure.supports.get(node), self.structure.loads.values()
        return "M" not in self._released(member, node) and (
            (support is not None and support.clamps)
            or any("M" not in self._released(other, node) for other in self.meeting[node] if other != member)
            or any(isinstance(load, Couple) and load.node == node for load in loads)
        )

    def _two_force_line(self, name: str) -> complex:
        """Zero unless the member is held by a hinge at each end, and not loaded between."""
        member = self.structure.members[name]
        if (
            name in self.loaded
            or self._holds_moment(name, member.start)
            or self._holds_moment(name, member.end)
        ):
            return 0j
        chord = self.structure.point(member.end) - self.structure.point(member.start)
        return chord / abs(chord)

    def _only_neighbour(self, member: str, node: str) -> str | None:
        """The one member to which a joint passes the force on unchanged."""
        others = [name for name in self.meeting[node] if name != member]
        is_loaded = node in self.loaded_joints
        return (
            others[0] if len(others) == 1 and node not in self.structure.supports and not is_loaded else None
        )

    def _pairs(self, member: str, node: str) -> Pairs:
        """For the force of a joint on a member."""
        if self._two_force_line(member):
            return ((f"member:{member}", 1 if self.structure.members[member].start == node else -1),)
        return ((f"{member}:{node}:", 1),)

    def _end_actions(self, member: str, node: str, words: str) -> list[Action]:
        """What a joint does to the end of a member."""
        at, axis = self.structure.point(node), self.structure.axis(member)
        inward = -axis.tangent(1) if self.structure.members[member].end == node else axis.tangent(0)
        pairs, line, released = (
            self._pairs(member, node),
            self._two_force_line(member),
            self._released(member, node),
        )
        if neighbour := self._only_neighbour(member, node):
            other_line = self._two_force_line(neighbour)
            if abs(cross(line, other_line)) < _IN_LINE:  # or else the force is nil, and has no partner
                pairs += opposite(self._pairs(neighbour, node))
            line = line or other_line
        law = "A member with a hinge at each end and no load between acts along the line of its hinges."
        names = (f"{node}_x", f"{node}_y", node)
        force = Action(f"the force {words}", names, at, "plane", line, law=law, outward=-inward, pairs=pairs)
        if released & {"N", "V"}:
            way, law = (
                inward * (1j if "N" in released else 1),
                "A release passes on no force in its own direction.",
            )
            force = force._replace(freedom="line", names=(node,), way=way, law=law)
        actions = [] if released >= {"N", "V"} else [force]
        if self._holds_moment(member, node):
            actions.append(Action(f"the moment {words}", (f"M_{node}",), at, "couple", 1, pairs=pairs))
        return actions

    def _add_stretch(self, part: Reference) -> None:
        piece, axis, (low, high) = self.piece, self.structure.axis(part.name), part.at or (0.0, 1.0)
        count = _ARC_PIECES if axis.sweep else 1
        piece.outlines.append(Outline(axis.points(np.linspace(low, high, count + 1)).tolist()))
        piece.points += [axis.point(low), axis.point(high), axis.point((low + high) / 2)]
        for node in _ends(self.structure, part):
            piece.letters[node] = self.structure.point(node)
            if node not in self.nodes:
                piece.actions += self._end_actions(part.name, node, f"at joint {node}")
        for cut, sign in ((low, -1), (high, 1)):
            if not 0 < cut < 1:
                continue
            at, pairs = axis.point(cut), ((str(Reference("section", part.name, cut)), sign),)
            if sum(other.name == part.name and cut in other.at for other in self.stretches) > 1:
                piece.strangers.append(Stranger(at, 0j, "inner-force", "the force in the section"))
                continue
            words, outward = "the force in the section", sign * axis.tangent(cut)
            piece.actions.append(
                Action(words, ("N", "V", "R"), at, "plane", outward=outward, pairs=pairs, axis=outward)
            )
            piece.actions.append(Action("the moment in the section", ("M",), at, "couple", sign, pairs=pairs))

    def _add_joint(self, node: str) -> None:
        piece, at = self.piece, self.structure.point(node)
        piece.points.append(at)
        piece.letters[node] = at
        if node in self.parted:
            is_passed_on = node not in self.loaded_joints and node not in self.structure.supports
            pairs = ((f"hinge:{node}", 1 if self.meeting[node][0] in self.taken[node] else -1),)
            force = Action(f"the force at hinge {node}", (f"{node}_x", f"{node}_y", node), at, "plane")
            piece.actions.append(force._replace(pairs=pairs if is_passed_on else ()))
            return
        for member in self.meeting[node]:
            axis, is_end = self.structure.axis(member), self.structure.members[member].end == node
            if member in self.taken.get(node, ()):
                words = f"the force of {self._called(member)} on joint {node}"
                piece.strangers.append(Stranger(at, axis.tangent(float(is_end)), "inner-force", words))
                continue
            line = self._two_force_line(member) * (-1 if is_end else 1)
            stump = at + (line or (-axis.tangent(1) if is_end else axis.tangent(0))) * _STUMP * axis.length
            piece.outlines.append(Outline((at, stump), is_stump=True))
            for action in self._end_actions(member, node, f"of {self._called(member)}"):
                action = action._replace(
                    span=(at, stump), outward=-action.outward, pairs=opposite(action.pairs)
                )
                if line and self.structure.members[member].kind == "bar":
                    action = action._replace(freedom="line", way=line, names=(f"N_{member}",))
                piece.actions.append(action)
        if len(self.taken.get(node, ())) > 1:
            piece.strangers.append(
                Stranger(at, 0j, "inner-force", f"the force between the members at {node}")
            )

    def _add_if_held(self, action: Action, node: str) -> None:
        """What acts on a joint at which the piece was cut may be counted to either side."""
        is_shared = node not in self.nodes or node in self.parted
        if node in self.nodes or node in self.taken:
            self.piece.actions.append(action._replace(is_optional=action.is_optional or is_shared))
        else:
            self.piece.strangers.append(Stranger(action.at, action.way, "on-neighbour", action.words))

    def _add_support(self, node: str) -> None:
        support, at = self.structure.supports[node], self.structure.point(node)
        force = Action(f"the reaction at {node}", (f"{node}_x", f"{node}_y", node), at, "plane")
        if support.slides:
            law = "A support that slides acts square to its track."
            force = force._replace(freedom="line", names=(node,), way=support.directions[0], law=law)
        elif len(self.meeting[node]) == 1 and node not in self.loaded_joints:
            (member,) = self.meeting[node]
            law = "It holds a member with two hinges and no load, so it acts along the line of those hinges."
            force = force._replace(way=self._two_force_line(member), law=law)
        self._add_if_held(force, node)
        if support.clamps:
            self._add_if_held(Action(f"the clamping moment at {node}", (f"M_{node}",), at, "couple", 1), node)

    def _add_load(self, name: str, load: PointLoad | Couple) -> None:
        at = self.structure.place(load)
        if isinstance(load, Couple):
            turn = -1 if load.value < 0 else 1
            action = Action(
                f"the couple {name}", (name,), at, "couple", turn, "given", is_optional=not load.value
            )
        else:
            vector = complex(*load.vector) or -1j
            action = Action(f"the load {name}", (name,), at, "line", vector / abs(vector), "given", _GIVEN)
            action = action._replace(is_optional=not any(load.vector))
        if load.node is not None:
            self._add_if_held(action, load.node)
            return
        spans = [part.at or (0, 1) for part in self.stretches if part.name == load.member]
        share = load.at or 0.0
        if any(low <= share <= high for low, high in spans):
            is_at_cut = 0 < share < 1 and sum(share in span for span in spans) == 1
            self.piece.actions.append(action._replace(is_optional=action.is_optional or is_at_cut))
        else:
            self.piece.strangers.append(Stranger(at, action.way, "on-neighbour", action.words))

    def _add_line_load(self, name: str, load: LineLoad) -> None:
        axis = self.structure.axis(load.member)
        for part in (part for part in self.stretches if part.name == load.member):
            low, high = part.at or (0.0, 1.0)
            low, high = max(low, load.span[0]), min(high, load.span[1])
            if low >= high:
                continue
            middles = low + (np.arange(_LOAD_STRIPS) + 0.5) * (high - low) / _LOAD_STRIPS
            forces, points = load.intensity(axis, middles), axis.points(middles)
            if not (gross := float(abs(forces).sum())):
                continue
            centre, total = complex((points * abs(forces)).sum() / gross), complex(forces.sum())
            moment = sum(map(cross, (points - centre).tolist(), forces.tolist()))
            words, span = f"the resultant of the line load {name}", (axis.point(low), axis.point(high))
            self.piece.points += [axis.point(low + sixth * (high - low) / 6) for sixth in (0, 2, 3, 4, 6)]
            if abs(total) < _BALANCED * gross:
                self.piece.actions.append(
                    Action(words, (name,), centre, "couple", -1 if moment < 0 else 1, "given")
                )
                continue
            way = total / abs(total)
            at = centre - 1j * way * moment / abs(total)
            on_member = axis.point(axis.fraction_nearest(at))
            law = "It acts through the centroid of as much of the load as lies on this part."
            at += way * dot(on_member - at, way)
            self.piece.actions.append(Action(words, (f"R_{name}",), at, "spread", way, "given", law, span))
