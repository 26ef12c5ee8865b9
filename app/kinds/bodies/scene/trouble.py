"""Marks on the parts that a refusal, or the verdict that a system does not rest, speaks of."""

import re

from app.scene.stage import Stage
from graphics.display.plate import Label, Pen, Plate
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.reference import Reference

_BAND = Pen("wrong", 9, "solid", 0.28)
# What a sentence says of a contact, and the word that is written beside it.
_WORDS = {"slides on": "slips", "tips on": "tips", "leaves": "lifts"}
_RESTING = ("rests", "at the limit")


def _verdict(stage: Stage) -> str:
    """Empty if all is well, or if it is for the student to find out."""
    analysis = stage.analysis
    if analysis.refusal is not None:
        return str(analysis.refusal)
    solution = analysis.solution
    if solution is None or analysis.is_drawn_by_hand or solution.state.startswith(_RESTING):
        return ""
    return solution.notes[0]


def _mentions(sentence: str, words: str) -> bool:
    return re.search(rf"\b{re.escape(words[0].lower() + words[1:])}\b", sentence) is not None


def mark_trouble(plate: Plate, stage: Stage, system: Bodies) -> None:
    """The marks follow the sentences, so the two cannot disagree. The parts must be on the plate already."""
    marked = [name for pair in layout_of(system).collisions for name in pair]
    for sentence in filter(None, _verdict(stage).split(". ")):
        sentence = sentence[0].lower() + sentence[1:]
        contacts = [name for name in layout_of(system).contacts if _mentions(sentence, f"at {name}")]
        word = next((word for said, word in _WORDS.items() if said in sentence), "")
        for name in contacts:
            at = layout_of(system).contacts[name].patch.point
            plate.labels.append(Label(word, at, "value", "wrong", 1 + 1j, 11))
        others = (*system.bodies, *system.joints, *system.ropes)
        marked += contacts or [name for name in others if _mentions(sentence, system.called(name))]
    for name in dict.fromkeys(marked):
        for kind in ("body", "ground", "joint", "contact", "rope"):
            if (part := plate.targets.get(Reference(kind, name))) is not None:
                plate.halo(_BAND, part)
