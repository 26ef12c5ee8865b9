"""One construction as a part of another, with its readings turned into numbers to work on with."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from msgspec.structs import replace

from graphics.construction.draft import Draft
from graphics.construction.operation import Operation
from graphics.construction.readings import components
from graphics.methods.options import Options
from solvers.problems.quantity import quantity
from solvers.problems.structure import Structure

Draw = Callable[[Draft, Any, Any, Sequence[str]], None]


class Embedded:
    def __init__(
        self, sheet: Draft, inner: Draft, caption: str, stand_ins: Mapping[str, str] | None = None
    ) -> None:
        """Copy `inner` into `sheet` as one passing step. `stand_ins` replace parts of its problem."""
        self.sheet, self._problem = sheet, inner.problem
        self._read: dict[str, Operation] = {}
        self._numbers: dict[str, str] = {}
        self._stand_ins = stand_ins or {}
        names = dict(self._stand_ins)
        sheet.marks.redraws |= inner.marks.redraws
        with sheet.aside(caption):
            for operation in inner.operations:
                names[operation.id] = sheet.id
                copy = operation.renamed(lambda name: names.get(name, name))
                is_rubbed_out = operation.id in inner.marks.fleeting or operation.id in inner.marks.scaffold
                sheet.add(
                    replace(
                        copy,
                        reads=None,
                        on=None,
                        along=None,
                        times=None,
                        factor=1.0,
                        hidden=copy.hidden or is_rubbed_out,
                    )
                )
                for name in (
                    (*components(copy.reads), copy.reads)
                    if copy.reads and quantity(copy.reads).symbol == "R"
                    else filter(None, [copy.reads])
                ):
                    self._read.setdefault(name, copy)

    def __contains__(self, name: str) -> bool:
        return name in self._read

    def number(self, name: str) -> str:
        """The measured value of a quantity that the inner construction reads."""
        if name not in self._numbers:
            self._numbers[name] = self._measure(self._read[name], quantity(name).symbol, quantity(name).of)
        return self._numbers[name]

    def _measure(self, source: Operation, symbol: str, of: str) -> str:
        sheet, factor, value = self.sheet, source.factor, source.id
        if source.gives == "straight" and source.on is not None:
            assert isinstance(self._problem, Structure)
            value = sheet.component(value, f"member:{of}")
            factor *= 1 if source.on == f"node:{self._problem.members[of].start}" else -1
        elif symbol == "F":
            value = sheet.component(value, self._stand_ins.get(f"unknown:{of}", f"unknown:{of}"))
        elif source.gives == "straight":
            value = sheet.component(value, source.along or ("axis:x" if symbol == "Rx" else "axis:y"))
        if source.times is not None:
            return sheet.compute(f"{factor!r} * a * b", value, source.times)
        return value if factor == 1 else sheet.compute(f"{factor!r} * a", value)


def embed(
    sheet: Draft,
    draw: Draw,
    problem: object,
    options: Options,
    caption: str,
    ask: Sequence[str] = (),
    stand_ins: Mapping[str, str] | None = None,
) -> Embedded:
    inner = Draft(problem)
    draw(inner, problem, options, ask)
    return Embedded(sheet, inner, caption, stand_ins)
