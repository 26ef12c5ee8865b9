"""Mistakes that were met in the lessons on the force triangle and on Cremona's diagram."""

from msgspec.structs import replace

from app.tools.corners import exchanged
from app.verify.analysis import Analysis
from app.verify.marking import mark
from tests.build import document, structure

GIRDER = structure(
    {"A": 0, "B": 6, "C": 3 + 3.6j, "D": 3 + 1.2j},
    "A-C A-D C-D C-B D-B",
    {"A": "pin", "B": "roller"},
    {"F": {"type": "force", "node": "C", "vector": [0, -9.6]}},
)
START = [
    {"id": "a", "op": "point", "sheet": "force", "at": [0, 0], "label": "a"},
    {"id": "b", "op": "lay-off", "from": "a", "force": "load:F", "label": "b"},
    {"id": "c", "op": "divide", "from": "a", "to": "b", "label": "c"},
]


def joint(node, corner, first, second):
    """Each of the two is a bar with the point that its parallel goes through, in the order of going round."""
    (bar, start), (other, end) = first, second
    return [
        {"id": f"g{bar}", "op": "parallel", "through": start, "to": f"member:{bar}"},
        {"id": f"g{other}", "op": "parallel", "through": end, "to": f"member:{other}"},
        {"id": corner, "op": "meet", "of": [f"g{bar}", f"g{other}"], "label": corner},
        {
            "id": f"s{bar}",
            "op": "segment",
            "from": start,
            "to": corner,
            "reads": f"N[{bar}]",
            "on": f"node:{node}",
        },
        {
            "id": f"s{other}",
            "op": "segment",
            "from": corner,
            "to": end,
            "reads": f"N[{other}]",
            "on": f"node:{node}",
        },
    ]


def marked(*drawing):
    return mark(Analysis(replace(document(GIRDER, drawing=[*START, *drawing]), constructions={})))


AT_A, AT_C = joint("A", "1", (1, "a"), (2, "c")), joint("C", "2", (4, "b"), (3, "1"))


def test_exchanged_parallels_are_blamed_when_the_next_joint_fails():
    wrong_way = joint("A", "1", (2, "a"), (1, "c"))
    assert marked(*AT_A, *AT_C).status == marked(*wrong_way).status == "ok"
    mistake = marked(*wrong_way, *AT_C).mistake
    assert (mistake.id, mistake.kind, mistake.certain) == ("1", "wrong-order", True)
    assert "bar 1 through point a" in mistake.message


def test_a_wrong_sense_is_certain_after_a_midpoint():
    last = {"id": "s5", "op": "segment", "from": "2", "to": "c", "reads": "N[5]", "on": "node:B"}
    turned = last | {"from": "c", "to": "2"}
    verdicts = sorted((marked(*AT_A, *AT_C, side) for side in (last, turned)), key=lambda one: one.status)
    assert verdicts[0].status == "ok"
    assert (verdicts[1].mistake.kind, verdicts[1].mistake.certain) == ("wrong-sense", True)


def test_a_parallel_from_a_point_by_eye_leaves_the_polygon_open():
    loose = {"id": "e", "op": "offset", "from": "a", "by": [0, -2], "label": "e"}
    mistake = marked(*AT_A, loose, *joint("C", "2", (4, "e"), (3, "1"))).mistake
    assert (mistake.id, mistake.certain) == ("e", True)
    assert "does not close" in mistake.message and "through point b" in mistake.message


def test_exchanged_parallels_get_a_caution_at_once_and_one_click_mends_them_with_their_senses():
    def analysed(*drawing):
        ask = [f"N[{bar}]" for bar in range(1, 6)]
        return Analysis(replace(document(GIRDER, drawing=[*START, *drawing], ask=ask), constructions={}))

    wrong_way = joint("A", "1", (2, "a"), (1, "c"))
    assert mark(analysed(*AT_A)).caution is None
    assert mark(analysed(*wrong_way)).caution[0] == "1"
    verdict = mark(Analysis(exchanged(analysed(*wrong_way, *AT_C), "1")))
    assert (verdict.status, verdict.missing, verdict.mistake) == ("incomplete", ("N[5]",), None)


def test_a_parallel_through_the_wrong_end_of_a_reaction_is_named():
    mistake = marked(*joint("A", "1", (1, "a"), (2, "b"))).mistake
    assert mistake.id == "g2" and "point c" in mistake.message
