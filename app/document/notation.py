"""The names that a person reads and types: A_x for `Rx[A]`, M(3 m) for `M[1@0.375]`."""

import re
import unicodedata
from collections.abc import Callable, Collection
from contextlib import suppress

from app.contract.lookup import kind_of
from app.document.free_bodies import DIAGRAM, is_sketched
from app.document.model import Document
from app.document.numbers import parse_number, short
from app.document.quantities import definer_of, has_quantity, quantities_of, topic_of
from solvers.problems import typeset
from solvers.problems.base import listing
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.symbols import SYMBOLS

# An id without brackets is known in a sentence only if it is no word, as those with an index are not.
_BARE = "|".join(name for name, symbol in SYMBOLS.items() if symbol.subscript)
_ID_IN_TEXT = re.compile(rf"\b\w+\[[^\[\]]+\]|\b(?:{_BARE})\b(?!\[)")
_AT_A_DISTANCE = re.compile(r"([^(]+)\((.+)\)\s*")
_SMALL_LENGTH = re.compile(r"(?<![\d.])(0\.0\d+|\d(?:\.\d+)?e-\d+) m\b")
_GREEK = {
    "θ": "theta",
    "μ": "mu",
    "β": "beta",
    "α": "alpha",
    "σ": "sigma",
    "φ": "phi",
    "η": "eta",
    "δ": "delta",
}
_TOLD_BY_CASE = set("vViIfF")
_MOST_MEANINGS = 40
_NOUNS = {"node": "joint", "tangent": "the tangent to"}


def _as_typed(text: str) -> str:
    """What a keyboard makes of a name: N3 for N₃, mumin for μ_min."""
    letters = unicodedata.normalize("NFKC", typeset.plain(text))
    return "".join(_GREEK.get(sign, sign) for sign in letters if sign not in " _,{}")


def _folded(name: str) -> str:
    """Without regard to case, except where the case of the letter makes another quantity of it."""
    return name[0] + name[1:].casefold() if name[:1] in _TOLD_BY_CASE else name.casefold()


def _in_millimetres(metres: re.Match[str]) -> str:
    return f"{short(float(metres[1]) * 1000)} mm"


class Notation:
    """For one document."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._names: dict[Quantity, str] = {}
        self._sentences: dict[str, str] = {}

    def name(self, wanted: Quantity) -> str:
        """A quantity, typeset."""
        if wanted not in self._names:
            self._names[wanted] = self._spelt(wanted)
        return self._names[wanted]

    def _spelt(self, wanted: Quantity) -> str:
        document, problem, own = self._document, self._document.problem, None
        if definer := definer_of(document, wanted):
            own = definer.method.spelt(definer.options, wanted, document.units, self.name)
        elif problem is not None:
            own = kind_of(problem).naming.spelt(problem, wanted, document.units)
        return own or typeset.symbol(wanted.definition.letter, wanted.definition.subscript or wanted.of)

    def names(self, quantities: list[Quantity] | tuple[Quantity, ...]) -> str:
        """Several, as a list in a sentence."""
        return listing(map(self.name, quantities))

    def meaning(self, wanted: Quantity) -> str:
        """A quantity in words, with the part that it belongs to."""
        topic, words = topic_of(self._document, wanted), wanted.definition.meaning
        if not isinstance(topic, Reference) or not wanted.of:
            return words
        return (
            f"Reaction at {topic.name}: {words}"
            if topic.kind == "support"
            else f"{self.called(topic)}: {words}"
        )

    def examples(self, listed: Collection[Quantity] = ()) -> str:
        """A few names that this document has and that are not `listed` yet, as one would type them."""
        placed, plain = (
            [choice for choice in quantities_of(self._document, distance) if choice not in listed]
            for distance in (1.0, None)
        )
        return " or ".join(typeset.plain(self.name(choice)) for choice in (*placed[:1], *plain[-1:]))

    def called(self, part: Reference) -> str:
        """A part of the problem, in words."""
        return part_in_words(self._document, part)

    def sentence(self, text: str) -> str:
        """With names in place of the ids of this document's quantities.

        Captions, notes and messages hold ids, since they also go into files and to the command line.
        """
        if text not in self._sentences:
            named = _ID_IN_TEXT.sub(self._name_for_match, text)
            self._sentences[text] = _SMALL_LENGTH.sub(_in_millimetres, named)
        return self._sentences[text]

    def _name_for_match(self, match: re.Match[str]) -> str:
        try:
            wanted = Quantity.parse(match[0])
        except Invalid:
            return match[0]
        return self.name(wanted) if has_quantity(self._document, wanted) else match[0]

    def parse(self, text: str) -> Quantity:
        """The one quantity for a typed name or id."""
        found = self.parse_all(text)
        if len(found) > 1:
            raise Invalid(f"'{text[:40]}' could be any of {self.names(found)}. Say which.")
        return found[0]

    def parse_all(self, text: str) -> list[Quantity]:
        """All that a typed name can mean, as M_max does for each of several beams."""
        document, text = self._document, text.strip()
        if document.problem is None:
            raise Invalid(f"there is no problem for '{text[:40]}' to belong to. Draw one first.")
        with suppress(Invalid):
            if has_quantity(document, wanted := Quantity.parse(text)):
                return [wanted]
        # A name is rounded, so one that is in the table means its row and not a place beside that.
        listed = (wanted for wanted in document.ask if _as_typed(self.name(wanted)) == _as_typed(text))
        if found := list(listed)[:1]:
            return found
        choices, head, distance = quantities_of(document), text, None
        found = self._spelt_so(text, {choice: self.name(choice) for choice in choices}, str)
        if not found and (match := _AT_A_DISTANCE.fullmatch(text)):
            head, distance = match[1], parse_number(match[2], "length", document.units)
            choices = quantities_of(document, distance)
        names = {choice: self.name(choice).partition("(")[0] for choice in choices}
        bare = {choice: choice.definition.letter + choice.definition.subscript for choice in choices}
        found = (
            found
            or self._spelt_so(head, names, str)
            or self._guessed(head, distance)
            or self._spelt_so(head, bare, str)
            or self._spelt_so(head, names, _folded)
        )
        if not found:
            raise Invalid(self._no_such(text, choices, distance))
        return found

    def is_spelt(self, quantities: list[Quantity], typed: str) -> bool:
        """Whether what was typed is plainly the name or id of that one quantity, its unit aside."""
        name = _as_typed(self.name(quantities[0])).partition("(")[0]
        is_whole = name == _as_typed(typed).partition("(")[0] or typed == quantities[0]
        return len(quantities) == 1 and is_whole

    def _guessed(self, head: str, distance: float | None) -> list[Quantity]:
        problem = self._document.problem
        assert problem is not None
        return kind_of(problem).naming.guess(problem, _as_typed(head), distance)

    def _spelt_so(self, typed: str, names: dict[Quantity, str], fold: Callable[[str], str]) -> list[Quantity]:
        wanted = fold(_as_typed(typed))
        return [choice for choice, name in names.items() if fold(_as_typed(name)) == wanted][:_MOST_MEANINGS]

    def _no_such(self, text: str, choices: list[Quantity], distance: float | None) -> str:
        if distance is not None and not choices:
            return f"'{text[:40]}' lies beyond the end. Give a shorter distance."
        one_of_each = list({choice.symbol: choice for choice in reversed(choices)}.values())[::-1]
        if distance is None:
            placed = quantities_of(self._document, 0.0)
            one_of_each += list({choice.symbol: choice for choice in placed}.values())[:2]
        examples = listing(map(self.name, one_of_each), 16)
        if not examples:
            return f"'{text[:40]}' is not a quantity here, as the problem has none yet. Draw it first."
        return f"'{text[:40]}' is not a quantity of this problem. It has the likes of {examples}."


def part_in_words(document: Document, part: Reference) -> str:
    """Such as 'joint A' or 'bar 3'."""
    problem = document.problem
    if is_sketched(part):
        return "the free-body diagram" if part.kind == DIAGRAM else "the arrow"
    if problem is not None and (own := kind_of(problem).naming.called(problem, part, document.units)):
        return own
    if part.kind == "axis":
        return f"the {part.name} axis"
    words = f"{_NOUNS.get(part.kind, part.kind)} {part.name}"
    if not part.at:
        return words
    fractions = " to ".join(f"{fraction:.3g}" for fraction in part.at)
    return f"{words} at {fractions}"
