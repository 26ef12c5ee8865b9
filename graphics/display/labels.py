"""Finding each label a place on its sheet that is clear of all other text and, if it can be, of ink."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from graphics.display.gaps import Gap
from graphics.display.inked import Inked
from graphics.display.label_keys import label_keys
from graphics.display.places import COST_OF_A_LEADER, MOST_SLIDE, Search
from graphics.display.plate import ABOVE_AND_BELOW, Label, Pen, Plate, Text, printable, text_size
from graphics.display.taken import EDGE, Taken, wrapped

LEADER = Pen("muted", 0.7)

# Beyond so many, only givens are placed, or get a leader. A large drawing must stay quick to drag.
_MOST_LABELS, _MOST_LEADERS = 260, 24
_MOST_SECOND_TRIES, _MOST_TRIED = 8, 10  # labels that lie on ink, and far places for each
_PRIORITY = {"text": 0, "title": 0, "bow": 1, "panel": 1, "value": 2, "name": 3}
_PRIORITY_OF_A_GIVEN, _PRIORITY_ON_A_LINE = 0.5, 1.5
# A mere name puts up with so much more ink before it takes a leader.
_PATIENCE_OF_A_NAME = 4
# In pixels.
_JUST_OUT_OF_VIEW = 20
_SHORTEST_LEADER = 7
_NEAR_ENOUGH = 3  # beyond its own gap, for a label that was dragged
_SHORT_OF_ITS_OBJECT = 3
_OFF_ITS_POINT = 14  # a value so far away would be read for another point of its curve


class Wish(NamedTuple):
    """What the user has done with a label."""

    by: complex | None = None
    """From its anchor to its centre, in pixels to the right and up."""
    is_hidden: bool = False


@dataclass(slots=True)
class _Placing:
    """A label on its way to a place. Points are on the screen."""

    label: Label
    number: int | None
    """Among the plate's `written` labels; None for a figure that belongs to something else."""
    sought: Label
    """What the search is given: the label itself, or one pinned where the user has put it."""
    size: complex
    is_firm: bool = False
    """Only other text can move it."""
    centre: complex | None = None
    cost: float = np.inf
    is_on_ink: bool = False
    is_aside: bool = False
    has_leader: bool = False

    @property
    def rank(self) -> float:
        """The lowest chooses first."""
        label = self.label
        if self.is_firm or label.is_pinned:
            return -2 if self.is_firm else -1
        if label.is_given:
            return _PRIORITY_OF_A_GIVEN
        return _PRIORITY_ON_A_LINE if label.lies_on_its_line else _PRIORITY[label.font]

    @property
    def patience(self) -> float:
        """What it adds to the cost of a leader."""
        label = self.label
        is_name = label.font != "value" and not label.is_given
        return _PATIENCE_OF_A_NAME * (is_name + (label.is_pinned or label.toward == 0))


def place_labels(plate: Plate, wishes: Mapping[str, Wish] | None = None, keeps_givens: bool = False) -> None:
    """Turn the plate's labels into texts. Afterwards no text touches another, or the edge of the sheet.

    `wishes` are by the labels' keys. With `keeps_givens`, none of them can hide a given.
    """
    if not plate.labels and not plate.texts:
        return
    plate.written, plate.labels = [label for label in plate.labels if label.text], []
    fixed, plate.texts = [text for text in plate.texts if text.text], []
    taken, inked = Taken(plate.view), Inked(plate)
    _set_legends(plate, taken, inked, [text for text in fixed if text.align])
    figures = [_figure(plate, text) for text in fixed if not text.align]
    placings = _in_turn(plate, [*figures, *_wished(plate, wishes or {}, keeps_givens)])
    if not placings:
        return
    _place_near(plate, taken, inked, placings)
    _place_far(plate, taken, inked, _troubled(plate, placings))
    placed = [placing for placing in placings if placing.centre is not None]
    _lead_from_rivals(plate, placed)
    # The leader of a dragged label goes wherever it was taken, so it has to give way to every text.
    has_stray_leader = any(placing.has_leader and placing.is_firm for placing in placed)
    for placing in placed:
        placing.is_on_ink |= has_stray_leader
        _write(plate, inked, placing)
    plate.texts.sort(key=lambda text: (text.number is not None, text.align != 0))  # figures, legends, labels


def _set_legends(plate: Plate, taken: Taken, inked: Inked, legends: list[Text]) -> None:
    """From the top down, so that the title keeps its place and the lines under it their order."""
    for wanted in sorted(legends, key=lambda legend: legend.screen.imag):
        if legend := taken.set_legend(wanted):
            size = text_size(legend.text, legend.font)
            plate.texts.append(legend._replace(has_ground=inked.hides(legend.screen, size, False)))
            _leave_gap(plate, legend.screen, size, False)


def _fitting(plate: Plate, label: Label) -> tuple[Label, complex]:
    """No wider than the sheet, and its size."""
    size = text_size(label.text, label.font)
    if size.real <= (width := plate.view.width - 2 * EDGE):
        return label, size
    label = label._replace(text=wrapped(label.text, label.font, width))
    return label, text_size(label.text, label.font)


def _figure(plate: Plate, text: Text) -> _Placing:
    """A text that was written at a spot, such as the figure of a dimension."""
    at = plate.view.to_sheet(text.screen)
    label, size = _fitting(plate, Label(text.text, at, text.font, text.ink, 0j, is_given=True))
    return _Placing(label, None, label, size, is_firm=True)


def _wished(plate: Plate, wishes: Mapping[str, Wish], keeps_givens: bool) -> list[_Placing]:
    """The labels that are not hidden."""
    is_touched = any(key.startswith(f"{plate.scope}/") for key in wishes)
    keys = label_keys(plate) if is_touched else None
    found = []
    for number, written in enumerate(plate.written):
        wish = wishes.get(keys[number]) if keys else None
        if wish and wish.is_hidden and not (keeps_givens and written.is_given):
            continue
        label, size = _fitting(plate, written)
        if wish and wish.by is not None:
            sought = Label(label.text, label.at + wish.by * plate.pixel, toward=0j)
            found.append(_Placing(label, number, sought, size, is_firm=True))
        else:
            found.append(_Placing(label, number, label, size))
    return found


def _in_turn(plate: Plate, placings: list[_Placing]) -> list[_Placing]:
    """Those in view, in the order in which they choose."""
    view = plate.view
    seen = [
        one
        for one in placings
        if view.shows(one.label.at, _JUST_OUT_OF_VIEW)
        and max(one.size.real - view.width, one.size.imag - view.height) <= -2 * EDGE
    ]
    seen.sort(key=lambda one: one.rank)
    return seen[:_MOST_LABELS] + [one for one in seen[_MOST_LABELS:] if one.label.is_given]


def _search(plate: Plate, inked: Inked, placings: list[_Placing]) -> Search:
    return Search(plate, inked, [one.sought for one in placings], [one.size for one in placings])


def _place_near(plate: Plate, taken: Taken, inked: Inked, placings: list[_Placing]) -> None:
    """Each at its cheapest free place, if it has one."""
    places = _search(plate, inked, placings).near()
    cheapest_first = np.argsort(places.costs, kind="stable").tolist()
    for row, placing in enumerate(placings):
        for column in range(len(cheapest_first[row])) if placing.is_firm else cheapest_first[row]:
            if taken.is_free(centre := places.centres.item(row, column), placing.size):
                taken.take(centre, placing.size)
                placing.centre, placing.is_aside = centre, places.is_aside.item(row, column)
                placing.cost = 0 if placing.is_firm else places.costs.item(row, column)
                placing.is_on_ink = places.ink.item(row, column) > 0
                break
        else:
            if placing.label.is_given:  # at once, before lesser labels fill the sheet
                _place_far(plate, taken, inked, [placing])


def _troubled(plate: Plate, placings: list[_Placing]) -> list[_Placing]:
    """Those without a place, and then those with the worst."""
    if plate.is_dense:
        return []
    unplaced = [one for one in placings if one.centre is None and not one.label.is_given]
    on_ink = [
        one for one in placings if one.centre is not None and one.cost > COST_OF_A_LEADER + one.patience
    ]
    on_ink.sort(key=lambda one: one.patience - one.cost)
    return unplaced[:_MOST_LEADERS] + on_ink[:_MOST_SECOND_TRIES]


def _place_far(plate: Plate, taken: Taken, inked: Inked, placings: list[_Placing]) -> None:
    """At the end of a leader, if that is better than what each has."""
    if not placings:
        return
    places = _search(plate, inked, placings).far()
    cheapest_first = np.argsort(places.costs, kind="stable")
    centres = np.take_along_axis(places.centres, cheapest_first, axis=1)
    limits = np.array([one.cost - one.patience for one in placings])
    better = (places.costs < limits[:, None]).sum(axis=1).tolist()
    for placing, tried, count in zip(placings, centres, better, strict=True):
        if not count:
            continue
        if placing.centre is not None:
            taken.give_up(placing.centre, placing.size)
            count = min(count, _MOST_TRIED)
        centre = _far_centre(plate, taken, placing, tried[:count].tolist())
        if centre is not None:
            placing.centre, placing.cost, placing.has_leader, placing.is_on_ink = centre, 0, True, True
            taken.take_line(*_leader(plate, placing, centre))
        if placing.centre is not None:
            taken.take(placing.centre, placing.size)


def _far_centre(plate: Plate, taken: Taken, placing: _Placing, centres: list[complex]) -> complex | None:
    """The first that is free and whose leader crosses no text. Rather than be dropped, it takes any."""
    first_free = None
    for centre in islice((one for one in centres if taken.is_free(one, placing.size)), _MOST_TRIED):
        if taken.lets_through(*_leader(plate, placing, centre)):
            return centre
        first_free = centre if first_free is None else first_free
    label = placing.label
    if placing.centre is not None or (label.font == "name" and not label.is_given and not placing.is_firm):
        return None
    if first_free is None and label.is_given:
        return taken.nearest_free(plate.view.to_screen(label.at), placing.size)
    return first_free


def _foot(plate: Plate, label: Label, centre: complex) -> complex:
    """The point of its object that a label at this centre refers to."""
    if label.points_to is not None:
        return plate.view.to_screen(label.points_to)
    anchor = plate.view.to_screen(label.at)
    if label.slide:
        slide = label.slide.conjugate() / plate.pixel
        return anchor + slide * max(-MOST_SLIDE, min(((centre - anchor) / slide).real, MOST_SLIDE))
    if label.keeps_side and label.toward:  # it names the space there, not the line
        return anchor + label.toward.conjugate() / abs(label.toward) * label.gap / 2
    return anchor


def _leader(plate: Plate, placing: _Placing, centre: complex) -> tuple[complex, complex]:
    """From its object to the edge of its box. Both ends are the same if the box covers the object."""
    label = placing.label
    # To a sliding label's own anchor, which is clear of the crossings at the ends of its line.
    is_at_anchor = label.slide and not placing.is_firm
    foot = plate.view.to_screen(label.at) if is_at_anchor else _foot(plate, label, centre)
    away, size = foot - centre, placing.size
    return foot, centre + away / max(abs(2 * away.real / size.real), abs(2 * away.imag / size.imag), 1)


def _distance_to_box(away: complex, size: complex) -> float:
    """Of a point that lies so far from its centre."""
    return abs(complex(max(abs(away.real) - size.real / 2, 0), max(abs(away.imag) - size.imag / 2, 0)))


def _lead_from_rivals(plate: Plate, placed: list[_Placing]) -> None:
    """A leader for each that was dragged far, or has been pushed nearer to another's object than its own."""
    anchors = plate.view.all_to_screen([one.label.at for one in placed])
    for one in placed:
        is_dragged = one.sought is not one.label
        is_pointing = one.label.points_to is not None
        if one.centre is None or one.has_leader or not (is_dragged or one.is_aside or is_pointing):
            continue
        own = _distance_to_box(_foot(plate, one.label, one.centre) - one.centre, one.size)
        if (is_dragged and own > one.label.gap + _NEAR_ENOUGH) or (is_pointing and own > _OFF_ITS_POINT):
            one.has_leader = True
        elif own > _SHORTEST_LEADER + _SHORT_OF_ITS_OBJECT and not one.label.keeps_side:
            across = np.maximum(abs(anchors.real - one.centre.real) - one.size.real / 2, 0)
            down = np.maximum(abs(anchors.imag - one.centre.imag) - one.size.imag / 2, 0)
            one.has_leader = bool(np.hypot(across, down).min() < own - _SHORT_OF_ITS_OBJECT)


def _write(plate: Plate, inked: Inked, placing: _Placing) -> None:
    label, centre, size = placing.label, placing.centre, placing.size
    assert centre is not None
    if placing.has_leader:
        foot, end = _leader(plate, placing, centre)
        if abs(end - foot) >= _SHORTEST_LEADER:
            foot += (end - foot) / abs(end - foot) * (0 if label.slide else _SHORT_OF_ITS_OBJECT)
            plate.stroke(LEADER, plate.view.to_sheet(foot), plate.view.to_sheet(end))
    has_ground = False
    if placing.is_on_ink:
        is_on_line = label.lies_on_its_line and not _distance_to_box(
            _foot(plate, label, centre) - centre, size
        )
        has_ground = inked.hides(centre, size, is_on_line)
        _leave_gap(plate, centre, size, is_on_line)
    text = Text(printable(label.text), centre, label.font, label.ink, 0.0, has_ground, placing.number)
    plate.texts.append(text)


def _leave_gap(plate: Plate, centre: complex, size: complex, is_on_line: bool) -> None:
    """A heavy line has round ends, which reach into the gap."""
    half = size / 2 + (1.5 + 0.5j if is_on_line else -ABOVE_AND_BELOW / 2)
    plate.gaps.append(Gap(plate.view.to_sheet(centre), half * plate.pixel, is_on_line))
