"""The exact solver against closed forms, and against a plain stiffness method written here."""

import math
import random

import numpy as np
import pytest

from app.kinds.structure import generators
from solvers.problems.errors import Invalid, Mechanism
from tests.build import analysed, force, solve, structure

SPAN = {"A": 0, "B": 6}


def exact(problem, *names):
    analysis = analysed(problem)
    return [analysis.exact(name) for name in names]


def line(member, qy, **rest):
    return {"type": "line", "member": member, "start": [0, qy], **rest}


def test_propped_cantilever():
    beam = structure(SPAN, "A-B", {"A": "fixed", "B": "roller"}, {"q": line("1", -2)}, kind="beam", EI=100)
    assert exact(beam, "Ry[B]", "Rm[A]", "Mmax[1]", "Mmin[1]", "rot[1@1]") == pytest.approx(
        [4.5, 9, 9 * 72 / 128, -9, 2 * 216 / 4800]
    )


def test_two_hinged_semicircle_has_a_thrust_of_p_over_pi():
    load = {"type": "force", "member": "1", "at": 0.5, "vector": [0, -1]}
    arch = structure(
        {"A": -2, "B": 2}, "A-B", {"A": "pin", "B": "pin"}, {"P": load}, kind="beam", through=[0, 2]
    )
    assert exact(arch, "Rx[A]") == pytest.approx([1 / math.pi])
    arch["loads"] = {"q": line("1", -1, axes="projected")}
    assert exact(arch, "Rx[A]", "Ry[A]") == pytest.approx([8 / (3 * math.pi), 2])


def test_quarter_ring_deflects_as_castigliano_says():
    ring = structure(
        {"A": 1, "B": 1j},
        "A-B",
        {"A": "fixed"},
        {"P": force("B", 0, -1)},
        kind="beam",
        through=[0.6, 0.8],
        EI=1,
    )
    assert exact(ring, "uy[B]", "ux[B]", "uy[1@1]") == pytest.approx([-math.pi / 4, -0.5, -math.pi / 4])


def test_beams_that_do_not_stretch_share_an_axial_load_as_equal_ones_would():
    beam = structure(
        {"A": 0, "C": 2, "B": 6},
        "A-C C-B",
        {"A": "fixed", "B": "fixed"},
        {"P": force("C", 9, -1)},
        kind="beam",
        EI=5,
    )
    assert exact(beam, "N[1@0]", "N[2@0]", "ux[C]") == pytest.approx([6, -3, 0], abs=1e-10)
    beam["supports"]["B"]["settlement"] = [0.01, 0]
    with pytest.raises(Invalid, match="EA"):
        analysed(beam)


def test_shear_release_and_guide():
    beam = structure(
        {"A": 0, "C": 2, "B": 6},
        "A-C C-B",
        {"A": "fixed", "B": "roller"},
        {"q": line("2", -1)},
        kind="beam",
        EI=1,
    )
    beam["members"]["2"]["release"] = {"from": ["V"]}
    assert exact(beam, "Ry[B]", "M[1@0]", "uy[1@1]", "uy[2@1]") == pytest.approx([4, 8, 16, 0], abs=1e-10)
    guided = structure(
        SPAN,
        "A-B",
        {"A": {"type": "guided", "angle": 0}, "B": "roller"},
        {"P": force("A", 0, -1)},
        kind="beam",
    )
    assert exact(guided, "Ry[B]", "Rm[A]") == pytest.approx([1, -6])


def test_values_at_a_jump():
    loads = {
        "P": {"type": "force", "member": "1", "at": 0.5, "vector": [0, -2]},
        "Q": {"type": "force", "member": "1", "at": 1, "vector": [0, -7]},
    }
    beam = structure(SPAN, "A-B", {"A": "pin", "B": "roller"}, loads, kind="beam")
    assert exact(beam, "V[1@0]", "V[1@0.5]", "V[1@1]") == pytest.approx([1, -1, -1])


def test_stiffness_is_asked_for_only_where_it_is_needed():
    panel = structure(
        {"A": 0, "B": 4, "C": 4 + 3j, "D": 3j},
        "A-B B-C C-D D-A A-C B-D",
        {"A": "pin", "B": "roller"},
        {"W": force("D", 10, 0)},
    )
    analysis = analysed(panel, ask=["ux[D]"])
    assert (analysis.exact("N[5]"), analysis.exact("ux[D]")) == (pytest.approx(6.25), None)
    assert "taken equal" in analysis.notes[0] and "EA" in analysis.notes[1]
    for name in "12345":
        panel["members"][name]["EA"] = 7
    with pytest.raises(Invalid, match="member 6"):
        analysed(panel)


def test_rank_sees_what_counting_cannot():
    nodes = {"A": 0, "B": 1, "C": 2, "D": 1j, "E": 1 + 1j, "F": 2 + 1j}
    truss = structure(
        nodes, "A-B B-C D-E E-F A-D B-E C-F A-E B-D", {"A": "pin", "C": "roller"}, {"P": force("E", 0, -1)}
    )
    with pytest.raises(Mechanism, match="count is right") as refusal:
        analysed(truss)
    assert refusal.value.motion["E"].imag < 0 and abs(refusal.value.motion["A"]) < 1e-9


def test_a_long_slender_truss_is_not_taken_for_a_mechanism():
    solution = solve(generators.truss("Pratt", 2500, 7500, 4, 10))
    assert solution.state == "determinate"
    assert solution.value("Ry[L0]") == pytest.approx(12495, rel=1e-10)


def by_stiffness(frame):
    index = {name: 3 * i for i, name in enumerate(frame["nodes"])}
    matrix, loads = np.zeros((3 * len(index),) * 2), np.zeros(3 * len(index))
    for member in frame["members"].values():
        chord = complex(*frame["nodes"][member["to"]]) - complex(*frame["nodes"][member["from"]])
        span, (c, s) = abs(chord), (chord.real / abs(chord), chord.imag / abs(chord))
        sway = np.array([-s, c, 0, s, -c, 0]) / span
        strains = np.array([[-c, -s, 0, c, s, 0], sway + np.eye(6)[2], sway + np.eye(6)[5]])
        basic = (
            np.array(
                [
                    [member["EA"], 0, 0],
                    [0, 4 * member["EI"], 2 * member["EI"]],
                    [0, 2 * member["EI"], 4 * member["EI"]],
                ]
            )
            / span
        )
        own = [index[member[end]] + i for end in ("from", "to") for i in range(3)]
        matrix[np.ix_(own, own)] += strains.T @ basic @ strains
    for load in frame["loads"].values():
        loads[index[load["node"]] : index[load["node"]] + 2] += load["vector"]
    moved = np.zeros(len(loads))
    moved[3:5] = frame["supports"]["n1"]["settlement"]
    moved[5:] = np.linalg.solve(matrix[5:, 5:], (loads - matrix @ moved)[5:])
    return moved, matrix @ moved - loads


@pytest.mark.parametrize("seed", range(20))
def test_random_rigid_frames_agree_with_the_stiffness_method(seed):
    rng = random.Random(seed)
    nodes = {f"n{i}": complex(rng.uniform(0, 9), rng.uniform(0, 9)) for i in range(7)}
    members = " ".join(f"n{j}-n{i}" for i in range(1, 7) for j in rng.sample(range(i), min(i, 2)))
    supports = {"n0": "fixed", "n1": {"type": "pin", "settlement": [0.002, -0.01]}}
    frame = structure(
        nodes, members, supports, {"P": force("n5", 3, -8), "Q": force("n6", -2, 1)}, kind="beam"
    )
    for member in frame["members"].values():
        member.update(EA=10 ** rng.uniform(4, 7), EI=10 ** rng.uniform(2, 5))
    moved, reactions = by_stiffness(frame)
    assert exact(frame, "Rx[n0]", "Ry[n0]", "Rm[n0]") == pytest.approx(reactions[:3], rel=1e-7, abs=1e-7)
    assert exact(frame, "ux[n6]", "uy[n6]") == pytest.approx(moved[18:20], rel=1e-7)
