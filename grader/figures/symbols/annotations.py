"""What a caller may add to a structure's figure, in the model's coordinates. Labels may have subscripts: `X_1`."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, TypeAlias, assert_never

from grader.mechanics.model import Point, Structure
from grader.messages import GraderError, Message, in_language

Place: TypeAlias = str | Point
"""A place is a node's name, or a point."""

VALUE = "{value}"
"""In a load's or a dimension's label, this stands for the figure's own wording of the value."""

LoadLabel: TypeAlias = str | Mapping[str, str]
"""A load's label is one text, or a text for each language."""

_NOTHING: Mapping[Any, str] = MappingProxyType({})


class Labels(NamedTuple):
    """Text in place of the figure's own. The description uses it too, so a value hidden here stays hidden.

    A load is keyed by its index, or by its index and a component: `(0, "Fx")`, `(2, "q1")`. A force with two
    components and one label is drawn as one inclined arrow. A support is keyed by its node and the direction of its
    spring or settlement: `("B", "y")`. The supports at the nodes in `jacks` are drawn and described as jacks.
    """

    loads: Mapping[int | tuple[int, str], LoadLabel] = _NOTHING
    members: Mapping[str, str] = _NOTHING
    supports: Mapping[tuple[str, str], str] = _NOTHING
    jacks: Collection[str] = ()
    thicknesses: Mapping[str, float] = MappingProxyType({})  # A stepped bar's parts, as shares of the thickest.

    def of_load(self, index: int, component: str, default: str, lang: str) -> str:
        """Return the label of a load's component, or else that of the whole load, or else the figure's own."""
        return _with_value(self.loads.get((index, component), self.loads.get(index, default)), default, lang)

    def of_component(self, index: int, component: str, default: str, lang: str) -> str:
        """Return the label of a load's component, or else the figure's own."""
        return _with_value(self.loads.get((index, component), default), default, lang)

    def for_part(self, indices: Sequence[int], members: Collection[str]) -> Labels:
        """Return the labels of a part that keeps only these members, and these loads in this order."""
        new_index = {old: new for new, old in enumerate(indices)}
        loads: dict[int | tuple[int, str], LoadLabel] = {}
        for key, text in self.loads.items():
            match key:
                case int(index) if index in new_index:
                    loads[new_index[index]] = text
                case (index, component) if index in new_index:
                    loads[new_index[index], component] = text
        member_labels = {name: text for name, text in self.members.items() if name in members}
        return self._replace(loads=loads, members=member_labels)


NO_LABELS = Labels()


def _with_value(label: LoadLabel, value: str, lang: str) -> str:
    return (label if isinstance(label, str) else in_language(label, lang)).replace(VALUE, value)


class DimensionLine(NamedTuple):
    """A label for one link of the dimension chain, or a further dimension over several links.

    It is measured along `axis`, which by default is the one on which the two places are further apart.
    """

    start: Place
    end: Place
    label: str
    axis: Literal["x", "y"] | None = None


class OmittedDimension(NamedTuple):
    """The links of the dimension chain between two places, which are neither drawn nor described."""

    start: Place
    end: Place
    axis: Literal["x", "y"] | None = None  # The default is that of a `DimensionLine`.
    part: int | None = None  # Only this one of the links is left out. They count from 1, from the left or from below.
    stand_in: str = ""  # With this text in place of its value, the link is still drawn.


class Arrow(NamedTuple):
    """A force that is not a load: a reaction, a redundant, a unit force."""

    at: Place
    direction: Point
    label: str
    stays_close: bool = False  # A reaction that slid past the end of an overhang would seem to act there.


class Couple(NamedTuple):
    """A couple that is not a load."""

    at: Place
    label: str
    sense: int = 1  # It turns counter-clockwise when this is positive.


class Release(NamedTuple):
    """A member cut for N or V, or hinged for M, with the positive pair of forces that acts there."""

    kind: Literal["N", "V", "M"]
    member: str
    at: float | None = None  # The default is the member's middle.
    label: str = ""  # Without one, the release is drawn and its forces are not.


class SectionMark(NamedTuple):
    """A named section of a member. The dimension chain fixes its place."""

    member: str
    at: float
    label: str


class Pole(NamedTuple):
    """A point about which moments are taken."""

    at: Place
    label: str


class CutLine(NamedTuple):
    """A dashed line through the middle of each member."""

    members: tuple[str, ...]
    label: str = ""


class Highlight(NamedTuple):
    """A stripe of colour behind a member."""

    member: str


class SlopeMark(NamedTuple):
    """The name of the acute angle between a member and the horizontal, at one of the member's nodes."""

    member: str
    node: str
    label: str


Annotation: TypeAlias = (
    DimensionLine | OmittedDimension | Arrow | Couple | Release | SectionMark | Pole | CutLine | Highlight | SlopeMark
)


def check_names(structure: Structure, labels: Labels, annotations: Iterable[Annotation]) -> None:
    """Raise an error if a label or an annotation names a member or a node that the structure lacks."""
    members = list(labels.members)
    places: list[Place] = []
    for annotation in annotations:
        match annotation:
            case DimensionLine() | OmittedDimension():
                places += [annotation.start, annotation.end]
            case Arrow() | Couple() | Pole():
                places.append(annotation.at)
            case CutLine():
                members += annotation.members
            case Release() | SectionMark() | Highlight() | SlopeMark():
                members.append(annotation.member)
            case _:
                assert_never(annotation)
    for name in members:
        if name not in structure.members:
            raise GraderError(Message("figures.unknown_member", name=name))
    for place in places:
        if isinstance(place, str) and place not in structure.nodes:
            raise GraderError(Message("figures.unknown_node", name=place))


class EccentricForce(NamedTuple):
    """A force along the member's axis, at a point measured from the centroid."""

    at: Point
    label: str
    offsets: tuple[str, str] = ("", "")  # These labels replace the values of its z and y.


class InclinedLoad(NamedTuple):
    """A load toward the centroid from `angle` degrees off the top of the y axis, positive toward +z."""

    angle: float
    label: str
