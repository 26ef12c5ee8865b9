"""Measuring a plate against the standard of a textbook."""

import itertools
import json
import math
import re
from collections import Counter

import numpy as np

from app.document.file import dumps
from app.kinds.bodies.scene.loading import sought_load
from app.scene.givens import givens_of
from app.scene.step_extent import step_extent
from app.verify.analysis import Analysis
from graphics.display.plate import text_size
from solvers.problems.bodies.equations import given_size
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Side
from solvers.problems.typeset import plain

ID = re.compile(r"\w\[[^\]]+\]|\b(mu_min|tip_[xy]|tip_angle|Mroot|Tmax|Pmax|Fmin|Fmax|angle1|Ixy)\b|\w:\w|@")
SCALE = re.compile(r"^(?:1 : ([\d.e+]+)|([\d.e+]+) : 1|1 cm = ([\d.e+−-]+) .*)$")
NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e[+-]\d+)?")


SCALARS = {"EI", "EA", "E", "thickness", "mu", "friction", "weight", "value", "wrap", "radius", "length"}
SCALARS |= {"stiffness", "free_length"}


def box(text):
    half = text_size(text.text, text.font) / 2
    return text.screen - half, text.screen + half


def legible(plate):
    """The texts that are wholly on the sheet, and under no other."""
    texts = [text for text in plate.texts if text.text]
    low, high = np.array([box(text) for text in texts], complex).reshape(-1, 2).T
    across = np.minimum.outer(high.real, high.real) - np.maximum.outer(low.real, low.real)
    up = np.minimum.outer(high.imag, high.imag) - np.maximum.outer(low.imag, low.imag)
    is_alone = ((across > 1) & (up > 1)).sum(axis=1) <= 1
    edges = [low.real, low.imag, plate.view.width - high.real, plate.view.height - high.imag]
    is_clear = is_alone & (np.min(edges, axis=0, initial=0) > -3)
    return [plain(text.text) for text, is_seen in zip(texts, is_clear, strict=True) if is_seen]


def slope(x, y):
    """Nothing for what is level or upright."""
    degrees = round(math.degrees(math.atan2(abs(y), abs(x))), 6)
    return [degrees] if 0 < degrees < 90 else []


def scalars(tree, key=""):
    """The numbers of a problem as its file has them, but for its coordinates."""
    if isinstance(tree, dict):
        if "mu" in tree and "angle" in tree:  # a contact is known by the slope of its surface
            tree = tree | {"angle": tree["angle"] + 90}
        for name, child in tree.items():
            yield from scalars(child, key if key in ("given", "couples") and name != "through" else name)
    elif isinstance(tree, list) and key in ("vector", "force"):
        yield from (math.hypot(*tree), *slope(*tree))
    elif isinstance(tree, list) and key in ("start", "end", "settlement"):
        yield math.hypot(*tree)
    elif key in ("EI_along", "angles"):
        yield from (float(number) for number in NUMBER.findall(json.dumps(tree)))
    elif isinstance(tree, int | float) and key == "angle":
        yield from slope(math.cos(math.radians(tree)), math.sin(math.radians(tree)))
    elif isinstance(tree, int | float) and key in {
        *SCALARS,
        "given",
        "couples",
        "span",
        "force",
        "start",
        "end",
    }:
        yield abs(tree)


def coordinates(document, tree):
    """The x and the y of all that a student must set out."""
    points = [*tree.get("nodes", {}).values(), *tree.get("outline", ())]
    for group in ("forces", "unknowns", "contacts"):
        points += [entry["point"] for entry in tree.get(group, {}).values()]
    for part in tree.get("parts", {}).values():
        points += part.get("points") or [part["centre"]]
    if tree["type"] == "cable":
        points += [tree["from"], tree["to"], *filter(None, [tree["given"].get("through")])]
    if len(normals := {contact["angle"] for contact in tree.get("contacts", {}).values()}) == 1:
        turn = math.radians(normals.pop())  # a body on one slope is set out along it
        sine, cosine = math.sin(turn), math.cos(turn)
        points = [(x * sine - y * cosine, x * cosine + y * sine) for x, y in points]
    xs, ys = [x for x, _ in points], [y for _, y in points]
    places = [(wanted.of, wanted.at) for wanted in document.ask if wanted.of in tree.get("members", ())]
    for entry in tree.get("loads", {}).values():
        if "x" in entry:
            xs += entry["x"] if isinstance(entry["x"], list) else [entry["x"]]
        elif "member" in entry:
            places += [(entry["member"], at) for at in entry.get("span", [entry.get("at")])]
    if effect := getattr(document.chosen, "effect", None):
        places.append((effect.of, effect.at))
    for member, at in places:
        if at is not None:
            axis = document.problem.axis(member)
            is_column = axis.start.real == axis.end.real
            (ys if is_column else xs).append(axis.point(at).imag if is_column else axis.point(at).real)
    xs += [wanted.at for wanted in document.ask if wanted.symbol == "ordinate"]
    return xs, ys


def is_among(value, numbers):
    return any(math.isclose(value, number, rel_tol=6e-4) for number in numbers)


def missing_of_bodies(document, tree, written, degrees):
    """Each side of a body has its run and rise, or its angle and one length. Chains may be added up."""
    lengths, system = [0.0], document.problem
    for chain in givens_of(Analysis(document)).chains:
        stations = chain.stations()
        if all(is_among(high - low, written) for low, high in itertools.pairwise(stations)):
            lengths += [high - low for low, high in itertools.combinations(stations, 2)]
    wanted = [*scalars(tree)]
    if sought := sought_load(document, system):  # its size is the answer, and no given
        size = given_size(system.all_loads()[sought])
        wanted.remove(min(wanted, key=lambda value: abs(value - size)))
    for name, rope in system.ropes.items():
        wraps = layout_of(system).courses[name].wraps
        wanted += [math.degrees(wrap) for wrap, stop in zip(wraps, rope.path, strict=True) if stop.mu]
    lacking = [value for value in wanted if value and not is_among(value, written)]
    angles = [*degrees, *(90 - number for number in degrees)]
    for name, shape in system.shapes.items():
        for side in (face.end - face.start for face in shape.faces() if isinstance(face, Side)):
            run, rise = abs(round(side.real, 9)), abs(round(side.imag, 9))
            has_angle = all(is_among(angle, angles) for angle in slope(run, rise))
            has_length = any(is_among(size, lengths) for size in (run, rise, abs(side)) if size)
            is_a_wedge = len(shape.outline()) == 3 and shape.is_solid and not run
            is_fixed = has_angle and (has_length or is_a_wedge or name in system.ground)
            if not is_fixed and not (is_among(run, lengths) and is_among(rise, lengths)):
                lacking.append(abs(side))
    return lacking


def missing(document, plate):
    """The given numbers that cannot be read off the plate to four digits."""
    tree = json.loads(dumps(document))["problem"]
    written = [float(number) for text in legible(plate) for number in NUMBER.findall(text)]
    if tree["type"] == "bodies":
        degrees = [float(text[:-1]) for text in legible(plate) if re.fullmatch(r"[\d.]+°", text)]
        return missing_of_bodies(document, tree, written, degrees)
    wanted = [*scalars(tree), *(weight for _, weight in getattr(document.chosen, "train", ()))]
    for values in coordinates(document, tree):
        wanted += [high - low for low, high in itertools.pairwise(sorted(values)) if high - low > 1e-5]
    return [value for value in wanted if value and not is_among(value, written)]


def is_on_a_ruler(scale):
    return round(scale / 10 ** math.floor(math.log10(scale) + 1e-9), 6) in (1, 2, 2.5, 4, 5)


def faults(plate, stage=None):
    """Program names, odd scales, text over text or off the sheet, and what the step draws out of view."""
    texts = [plain(text.text) for text in plate.texts]
    found = [f"program name {text!r}" for text in texts if ID.search(text)]
    for match in filter(None, map(SCALE.match, texts)):
        if not is_on_a_ruler(float(next(filter(None, match.groups())).replace("−", "-"))):
            found.append(f"scale {match[0]}")
    clear = legible(plate)
    found += [f"covered or cut: {text!r}" for text in (Counter(texts) - Counter(clear)) if text]
    if stage is not None and not all(map(plate.view.shows, step_extent(stage, plate.sheet))):
        found.append("the step is out of view")
    return [f"{plate.sheet or 'page'}: {fault}" for fault in found]
