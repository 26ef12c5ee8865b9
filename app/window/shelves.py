"""The examples in groups by topic."""

from typing import NamedTuple

from app.contract.lookup import method_for, methods_for
from app.document.file import EXAMPLE, load, shipped
from app.document.model import Document
from app.tools.topics import topic_title, topic_titles

_EXERCISES = "Exercises"
_SIMPLEST = EXAMPLE + "roof-girder"


class Card(NamedTuple):
    """An example: its title, where it is, and the title of its method."""

    title: str
    source: str
    method: str


def _place_of_method(document: Document) -> int:
    options = [method.options for method in methods_for(document.problem)]
    return options.index(type(document.chosen)) if type(document.chosen) in options else 0


def shelves() -> dict[str, list[Card]]:
    """For each topic that has any, its examples in the order of their methods. The exercises come last."""
    examples = {EXAMPLE + name: load(EXAMPLE + name) for name in shipped()}
    found: dict[str, list[Card]] = {title: [] for title in (*topic_titles(), _EXERCISES)}
    for source in sorted(examples, key=lambda one: (one != _SIMPLEST, _place_of_method(examples[one]))):
        document = examples[source]
        method = method_for(document.problem, document.chosen)
        title = _EXERCISES if document.exercise else topic_title(document)
        found[title].append(Card(document.title, source, method.title if method else ""))
    return {title: cards for title, cards in found.items() if cards}
