"""Matching typed words to names, with other people's words for them and slips of the finger."""

import re
from difflib import SequenceMatcher
from enum import IntEnum

# How alike two words must be for one to be a slip for the other, and how long.
_ALIKE = 0.78
_SHORTEST_SLIP = 4
_SPREAD = "udl uniform uniformly distributed triangular trapezoidal pressure"
# For a phrase in a name, what else people call the thing.
_ALSO_CALLED = {
    "positive clockwise": "sign convention shear",
    "tension side": "sign convention moment",
    "line load": _SPREAD,
    "spread load": _SPREAD,
    "force": "point concentrated load",
    "weight": "point concentrated load force",
    "couple": "applied moment torque load",
    "pin": "support pinned hinged bearing",
    "roller": "support bearing",
    "fixed support": "clamp clamped built in encastre wall",
    "guided support": "sliding sleeve",
    "rough contact": "friction support",
    "bar": "member rod strut tie",
    "beam": "member column girder",
    "joint": "node",
    "hinge": "internal gerber",
    "cut three bars": "ritter method of sections",
    "section cut": "ritter method of sections",
    "section marker": "bending moment shear internal forces",
    "cremona": "maxwell method of joints",
    "link polygon": "funicular string",
    "moment m": "bending bmd",
    "shear v": "force sfd",
    "axial force": "normal",
    "deflected": "deflection displacement",
    "ruler": "measure distance length",
    "protractor": "measure angle",
    "circle": "compass",
    "calculate": "calculator formula",
    "text": "label note",
    "delete": "remove erase",
    "fit": "zoom all",
    "present": "presentation full screen projector slides",
    "dark theme": "night mode colours",
    "examples": "start page home gallery",
    "check": "verify answer",
    "manual": "help documentation",
    "tools and keys": "keyboard shortcuts",
    "quit": "exit close",
}


class Match(IntEnum):
    """How well a name answers what was typed; the best first."""

    WHOLE = 0
    NAME = 1
    OTHER_NAME = 2
    CONTEXT = 3
    SLIP = 4


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold().replace("'s", ""))


def _begins(typed: str, word: str) -> bool:
    return word.startswith(typed) or typed == f"{word}s"


def _is_slip(typed: str, word: str) -> bool:
    if len(typed) < _SHORTEST_SLIP or typed[0] != word[0]:
        return False
    return SequenceMatcher(None, typed, word).ratio() >= _ALIKE


def match(typed: str, name: str, context: str = "") -> Match | None:
    """That of the worst of the typed words; None if one is not found. `context` is a menu or a topic."""
    wanted, own = _words(typed), _words(name)
    if wanted == own:
        return Match.WHOLE
    spaced = f" {' '.join(own)} "
    others = _words(" ".join(words for phrase, words in _ALSO_CALLED.items() if f" {phrase} " in spaced))
    places = {Match.NAME: own, Match.OTHER_NAME: others, Match.CONTEXT: _words(context)}
    worst = Match.NAME
    for one in wanted:
        found = next(
            (how for how, words in places.items() if any(_begins(one, word) for word in words)), None
        )
        if found is None and not any(_is_slip(one, word) for word in (*own, *others)):
            return None
        worst = max(worst, Match.SLIP if found is None else found)
    return worst
