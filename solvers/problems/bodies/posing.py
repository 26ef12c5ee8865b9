"""Moving some bodies of a system, each with all that is fixed to it."""

import math
from collections.abc import Mapping

from msgspec.structs import replace

from solvers.problems.bodies.connections import AtAPoint, Force, Joint, Link, Slider, Spring, Stop
from solvers.problems.bodies.shapes import AnyShape, Pose
from solvers.problems.bodies.system import Bodies


def posed(system: Bodies, poses: Mapping[str, Pose]) -> Bodies:
    """A joint goes with its first body, and a slider's track turns with its second."""

    def stop_of(stop: Stop) -> Stop:
        pose = poses.get(stop.on or "")
        return replace(stop, at=pose.pair(stop.at)) if stop.at and pose is not None else stop

    def joint_of(joint: Joint) -> Joint:
        if isinstance(joint, Link | Spring):
            return replace(joint, ends=(stop_of(joint.ends[0]), stop_of(joint.ends[1])))
        if isinstance(joint, Slider) and len(joint.between) > 1 and joint.between[1] in poses:
            joint = replace(joint, angle=joint.angle + math.degrees(poses[joint.between[1]].turn))
        if isinstance(joint, AtAPoint) and joint.between[0] in poses:
            return replace(joint, at=poses[joint.between[0]].pair(joint.at))
        return joint

    def moved(shapes: Mapping[str, AnyShape]) -> dict[str, AnyShape]:
        return {name: shape.posed(poses[name]) if name in poses else shape for name, shape in shapes.items()}

    return replace(
        system,
        bodies=moved(system.bodies),
        ground=moved(system.ground),
        joints={name: joint_of(joint) for name, joint in system.joints.items()},
        ropes={
            name: replace(rope, path=tuple(map(stop_of, rope.path))) for name, rope in system.ropes.items()
        },
        loads={
            name: replace(load, at=poses[load.on].pair(load.at))
            if isinstance(load, Force) and load.on in poses
            else load
            for name, load in system.loads.items()
        },
    )
