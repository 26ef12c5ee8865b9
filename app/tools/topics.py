"""What a document is about, and so which tools it needs."""

from typing import Any

from app.contract.kind import Kind
from app.contract.lookup import all_kinds, kind_of, suited
from app.document.model import Document
from app.tools.table import BOARD_INSTRUMENTS, FREE_BODIES, USUAL_INSTRUMENTS, groups, is_offered
from app.tools.tool import Blank, Topic
from app.verify.analysis import Analysis
from graphics.methods.options import Options

BLANK_BOARD = "Drawing board"


def _topics(kind: Kind[Any]) -> list[Topic]:
    return [topic for group in kind.controls().tools for topic in group.topics]


def _topic_title(kind: Kind[Any], method: type[Options] | None) -> str:
    """A method that no topic claims goes with its kind's first blank start."""
    for topic in _topics(kind):
        if method in topic.methods:
            return topic.title
    blanks = (start.topic or start.name for start in kind.controls().starts if isinstance(start, Blank))
    return next(blanks, kind.problem.__name__)


def topic_titles() -> list[str]:
    """In the order of the kinds. Kinds that use the same title share a topic."""
    titles = []
    for kind in all_kinds():
        titles += [topic.title for topic in _topics(kind)]
        titles += [_topic_title(kind, method.options) for method in kind.methods]
        titles.append(_topic_title(kind, None))
    return list(dict.fromkeys([*titles, BLANK_BOARD]))


def topic_title(document: Document) -> str:
    """That of its method, or of the method that would suit it."""
    if document.problem is None:
        return BLANK_BOARD
    options = document.chosen or suited(document.problem)
    return _topic_title(kind_of(document.problem), None if options is None else type(options))


def is_method_open(document: Document) -> bool:
    """Whether the problem is still empty, and its method will follow from what is built."""
    if document.problem is None:
        return False
    statics = kind_of(document.problem).statics
    if statics.suited is None or not statics.invitation(document.problem):
        return False
    return type(document.chosen) is type(statics.suited(document.problem))


def needed_tools(analysis: Analysis, begun: str = "") -> list[str]:
    """The names of the tools to show first. `begun` is the topic of a sheet that is still empty."""
    document, problem = analysis.document, analysis.document.problem
    if problem is None:
        return ["Select", *USUAL_INSTRUMENTS, *BOARD_INSTRUMENTS]
    kind = kind_of(problem)
    # The suited method tells what the problem is built of, whichever is chosen.
    methods = {type(suited(problem)), type(document.chosen)}
    topics = [topic for topic in _topics(kind) if topic.title == begun]
    topics = topics or [topic for topic in _topics(kind) if methods.intersection(topic.methods)]
    building = []
    for group in kind.controls().tools:
        if group.moves_for is None and is_offered(group, document):
            wanted = {name for topic in topics if topic in group.topics for name in topic.tools}
            building += [tool.name for tool in group.tools if not wanted or tool.name in wanted]
    if building and analysis.method is not None and analysis.method.tool:
        building.append(analysis.method.tool)
    cutting = [tool.name for tool in FREE_BODIES.tools if is_offered(FREE_BODIES, document)]
    # The strip is cut off at its end, so they come first once they are in use.
    is_cutting = bool(document.free_bodies or document.ask_free_bodies)
    names = ["Select", *(cutting if is_cutting else cutting[:1]), *building]
    if document.asks_only_diagrams:
        return names
    if analysis.is_drawn_by_hand or document.drawing or not building:
        names += _named_in_task(document)
        names += [*USUAL_INSTRUMENTS, *(name for topic in topics for name in topic.instruments)]
    return list(dict.fromkeys([*names, *cutting]))


def _named_in_task(document: Document) -> list[str]:
    """A task points to a tool by its key, as in 'Midpoint (M)'."""
    task = document.exercise.task if document.exercise else ""
    offered = (tool for group in groups() if is_offered(group, document) for tool in group.tools)
    return [tool.name for tool in offered if f"({tool.key})" in task]
