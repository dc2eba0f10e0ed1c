"""The numbers that a variant's figures and its list of data give."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, pairwise
from math import isclose
from typing import NamedTuple, TypeAlias

from grader.exercises.rendering.illustration import figure_options, own_member_labels
from grader.exercises.rendering.section_figure import section_actions
from grader.exercises.rendering.shaft_figure import drawn_shaft, hides_diameters
from grader.exercises.rendering.stress_figure import shown_numbers
from grader.exercises.variants.load_labels import own_labels
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.section_data import member_sections
from grader.exercises.variants.wording.stiffness_data import stated_stiffnesses
from grader.exercises.verification.givens.in_structure import Given, given_lengths, given_loads
from grader.mechanics import Composed, Polygon, Ring, Sector
from grader.notation.dimension import LENGTH
from grader.structures import Field, Value
from grader.structures.fields import items_under
from grader.structures.members import PROPERTY_KEYS
from grader.structures.reader import Reader
from grader.structures.section_shapes import read_section

_Size: TypeAlias = Callable[[SolvedProblem], float | None]

_MULTIPLE = re.compile(r"(?:\d+(?:[.,]\d+)?\s*[·*×]?\s*)?(?P<symbol>[^\W\d]\w*)(?:/\d+)?")


class _LabelledSize(NamedTuple):
    """A size that a figure names without its value, such as `2a`."""

    label: str
    size: _Size


class _HiddenSpan(NamedTuple):
    """A size of a section that the template marks `hidden`, by its two ends on one axis."""

    label: str
    low: float
    high: float

    @classmethod
    def read(cls, entry: Mapping[str, Field], axis: str, solved: SolvedProblem) -> _HiddenSpan:
        low, high = sorted(_lengths(entry[axis].pair(), solved))
        return cls(entry["label"].text(), low, high)

    def runs_between(self, low: float, high: float, noise: float) -> bool:
        return isclose(self.low, low, abs_tol=noise) and isclose(self.high, high, abs_tol=noise)


def parameter(name: str, solved: SolvedProblem) -> float | None:
    """Return a parameter's number, or None for a word."""
    value = solved.scope.names.get(name)
    return float(value.number) if isinstance(value, Value) else None


def given_by_figures(
    solved: SolvedProblem, questions: Sequence[Question], is_in_words: Callable[[float], bool]
) -> Iterator[Given]:
    """Yield what the figures show, which is the same in every language."""
    options = figure_options(solved)
    if solved.frame is not None:
        yield _supports_and_convoy
        yield from given_lengths(solved, questions, is_in_words)
        yield from given_loads(solved)
        yield from _ratios(_hidden_loads(solved))
        yield from _stiffnesses(solved, own_member_labels(options))
        yield from (partial(_member_section, entry) for entry in member_sections(solved).values())
        if drawn_shaft(solved):
            yield partial(_diameters, hides_diameters(solved))
    if solved.section is not None:
        yield from _section_sizes(solved, items_under(options, "sizes"))
        yield from _section_marks(solved, options)
        if isinstance(solved.section.section, Composed):
            yield _round_parts
    if solved.plane_stress is not None:
        yield shown_numbers


def figure_labels(solved: SolvedProblem, lang: str) -> list[str]:
    """Return the words that the author has put on the figures."""
    options = figure_options(solved)
    labels = list(own_member_labels(options).values())
    labels += [label.names[lang] for label in own_labels(solved.problem).values()]
    for key in ("dimensions", "sections", "sizes", "inclined"):
        for entry in items_under(options, key):
            labels += [field.text() for name, field in entry.named().items() if name.lower() == "label"]
    return labels


def _supports_and_convoy(solved: SolvedProblem) -> object:
    frame = solved.problem.frame
    return frame.structure.supports, frame.convoy


def _diameters(are_hidden: bool, solved: SolvedProblem) -> list[float]:
    """Return the radii of a shaft's round members, or only their ratios."""
    radii = [float(radius) for member in solved.problem.structure.members.values() for radius in member.radii or ()]
    return [radius / radii[0] for radius in radii] if are_hidden else radii


def _hidden_loads(solved: SolvedProblem) -> Iterator[_LabelledSize]:
    """Yield the loads that have one size and no value on the figure, since labels such as P and 2P give a ratio."""
    for index, label in own_labels(solved.problem).items():
        if label.hides_value and len(set(solved.problem.frame.loads[index].sizes().values())) == 1:
            yield _LabelledSize(label.names["en"], partial(_load_size, index))


def _load_size(index: int, solved: SolvedProblem) -> float:
    return float(next(iter(solved.problem.frame.loads[index].sizes().values())))


def _lengths(fields: Iterable[Field], solved: SolvedProblem) -> list[float]:
    return [float(solved.scope.number(field, LENGTH, solved.queries)) for field in fields]


def _stiffnesses(solved: SolvedProblem, member_labels: Mapping[str, str]) -> Iterator[Given]:
    """Yield every stiffness, unless the author's own label takes the place of the one that gives it."""
    labelled = [_LabelledSize(label, partial(_rigidity, member)) for member, label in member_labels.items()]
    for stated in stated_stiffnesses(solved):
        yield from (partial(parameter, name) for name in stated.names)
        if stated.is_common or stated.member not in member_labels:
            yield partial(_stiffness, stated.field, stated.key)
            if member_labels and not stated.is_common and not stated.names:
                labelled.append(_LabelledSize(stated.key, partial(_rigidity, stated.member)))
    yield from _ratios(labelled)


def _stiffness(field: Field, key: str, solved: SolvedProblem) -> float:
    return float(solved.scope.number(field, PROPERTY_KEYS[key]))


def _member_section(entry: Field, solved: SolvedProblem) -> list[float]:
    """Return what the list of data fixes of a member's section."""
    section = read_section(Reader(solved.scope), entry)
    return [float(each) for each in (section.area, section.Iz, section.Iy, section.depth)]


def _rigidity(name: str, solved: SolvedProblem) -> float | None:
    member = solved.problem.frame.structure.members[name]
    rigidity = member.EA if member.bar else member.EI
    return None if rigidity is None else float(rigidity)


def _ratios(labelled: Iterable[_LabelledSize]) -> Iterator[Given]:
    """Yield the ratios that sizes lettered as multiples of one symbol have to each other, and to that symbol."""
    firsts: dict[str, _Size] = {}
    for label, size in labelled:
        if found := _MULTIPLE.fullmatch(label):
            symbol = found["symbol"].replace("_", "")
            yield partial(_ratio, size, firsts.setdefault(symbol, size))
            yield partial(_ratio, size, partial(parameter, symbol))


def _ratio(top: _Size, bottom: _Size, solved: SolvedProblem) -> float | None:
    dividend, divisor = top(solved), bottom(solved)
    return dividend / divisor if dividend is not None and divisor else None


def _section_sizes(solved: SolvedProblem, sizes: Iterable[Field]) -> Iterator[Given]:
    """Yield a section's dimensions. They run from corner to corner, and a `hidden` size takes the value off one."""
    shown, hidden = [], []
    for size in sizes:
        entry = size.keyed(("z", "y", "label", "hidden"))
        if "hidden" in entry and entry["hidden"].flag():
            hidden.append(entry)
        else:
            shown.append(entry)
    if not hidden:
        yield from (partial(_levels, axis) for axis in "zy")
    labelled = []
    for axis in "zy":
        levels = _levels(axis, solved)
        hidden_spans = [_HiddenSpan.read(entry, axis, solved) for entry in hidden if axis in entry]
        noise = 1e-6 * (max(levels, default=0) - min(levels, default=0))
        corners_in_order = sorted(range(len(levels)), key=levels.__getitem__)
        for low, high in pairwise(corners_in_order):
            distance = partial(_between_corners, axis, low, high)
            labels = [span.label for span in hidden_spans if span.runs_between(levels[low], levels[high], noise)]
            if labels:
                labelled.append(_LabelledSize(labels[0], distance))
            else:
                yield distance
        yield from (partial(_span, entry[axis]) for entry in shown if axis in entry)
    yield from _ratios(labelled)


def _levels(axis: str, solved: SolvedProblem) -> list[float]:
    """Return the z or the y of each corner. A round section is dimensioned across only."""
    assert solved.section is not None
    section = solved.section.section
    if isinstance(section, Ring):
        radii = [float(radius) for radius in (section.outer_radius, section.inner_radius) if radius]
        return [side * radius for radius in radii for side in (-1, 1)] if axis == "z" else []
    assert isinstance(section, Polygon | Composed)
    corners = section.anchors if isinstance(section, Composed) else chain(section.outline, *section.holes)
    return [float(z if axis == "z" else y) for z, y in corners]


def _round_parts(solved: SolvedProblem) -> list[float]:
    """Return the radii and angles that a composed section's figure letters."""
    assert solved.section is not None
    section = solved.section.section
    parts = section.parts if isinstance(section, Composed) else []
    sizes = [radius for part in parts for radius in part.radii]
    sizes += [
        angle for part in parts if isinstance(part.shape, Sector) for angle in (part.shape.first, part.shape.sweep)
    ]
    return list(map(float, sizes))


def _between_corners(axis: str, low: int, high: int, solved: SolvedProblem) -> float:
    levels = _levels(axis, solved)
    return levels[high] - levels[low]


def _span(ends: Field, solved: SolvedProblem) -> float:
    start, end = _lengths(ends.pair(), solved)
    return end - start


def _section_marks(solved: SolvedProblem, options: Mapping[str, Field]) -> Iterator[Given]:
    """Yield a section's marked points, and where a force acts or how a load leans. No action's size is shown."""
    assert solved.section is not None
    actions = section_actions(solved.section)
    if "at" in actions:
        yield partial(_lengths, actions["at"].pair())
    elif "inclined" in options:
        yield partial(_angle, options["inclined"].keyed(("angle", "label"))["angle"])
    if "points" in options:
        for point in options["points"].named().values():
            yield partial(_lengths, point.pair())


def _angle(field: Field, solved: SolvedProblem) -> float:
    return float(solved.scope.angle(solved.scope.parse(field.text()), solved.queries).number)
