"""A refusal names its place as a path in the file. The window says it in words."""

import re

_PATH = re.compile(r"(?:^|(?<=[.:] ))(problem|constructions)((?:\.[^.:\s][^.:]*)*): (.)")
_ONE_OF = {
    "nodes": "joint",
    "members": "member",
    "supports": "the support at",
    "loads": "load",
    "forces": "force",
    "couples": "couple",
    "unknowns": "unknown",
    "contacts": "contact",
    "parts": "part",
    "bodies": "body",
    "joints": "joint",
    "ropes": "rope",
}


def _place(root: str, keys: list[str]) -> str:
    """Empty where the sentence is about the whole problem, or a whole list of its parts."""
    if root == "constructions":
        return ", ".join(["the method", *keys[1:]])
    if not keys or (keys[0] in _ONE_OF and len(keys) == 1):
        return ""
    first, *rest = keys
    if first in _ONE_OF or (first == "given" and rest):
        first = f"{_ONE_OF.get(first, 'the given')} {rest.pop(0)}"
    return ", ".join([first, *rest]).replace("_", " ")


def with_places_in_words(message: str) -> str:
    """'problem.given.load: it is too large' becomes 'The given load: it is too large'."""

    def words(found: re.Match[str]) -> str:
        place = _place(found[1], found[2].split(".")[1:])
        text = f"{place}: {found[3]}" if place else found[3]
        return text[0].upper() + text[1:]

    return _PATH.sub(words, message)
