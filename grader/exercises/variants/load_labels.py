"""Names a figure's loads, by their author's `label` or after the template's own letters: "P = 10 kN"."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from grader.exercises.templates.phrases import Phrase, read_phrase
from grader.exercises.variants.lettering import in_letters, size_in_letters
from grader.figures import VALUE, Labels, LoadLabel
from grader.mechanics import Gradient, LineLoad, Load, NodeLoad, PointLoad, PolynomialLoad, Warming
from grader.messages import Message
from grader.methods.axial.straight_bar import thicknesses
from grader.methods.core.expressions import Term
from grader.methods.core.load_laws import law_of, polynomial_loads
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import LINE_LOAD
from grader.structures import Field

MAX_LABEL = 30

_Key: TypeAlias = int | tuple[int, str]
_EQUALS_VALUE = f" = {VALUE}"


class OwnLabel(NamedTuple):
    """The name that an author gives to a load."""

    names: Phrase
    hides_value: bool

    def text(self, subscript: str) -> Phrase:
        ending = (subscript and f"_{{{subscript}}}") + ("" if self.hides_value else _EQUALS_VALUE)
        return {lang: name + ending for lang, name in self.names.items()}


def own_label(entry: Field) -> OwnLabel | None:
    """Read the `label` and `hide_value` of an entry of `loads`."""
    fields = {key.lower(): field for key, field in entry.named().items()}
    hides_value = "hide_value" in fields and fields["hide_value"].flag()
    if "label" not in fields:
        if hides_value:
            raise fields["hide_value"].fault(Message("wording.hidden_needs_label"))
        return None
    names = read_phrase(fields["label"])
    if any(not 0 < len(name) <= MAX_LABEL for name in names.values()):
        raise fields["label"].fault(Message("exercises.text_too_long", limit=MAX_LABEL))
    return OwnLabel(names, hides_value)


def own_labels(problem: Problem) -> dict[int, OwnLabel]:
    """Return the label of each load that has one, by the load's index."""
    entries = problem.frame_model.load_fields if problem.frame_model else ()
    return {index: label for index, entry in enumerate(entries) if (label := own_label(entry))}


def load_labels(problem: Problem) -> Labels:
    """Return a label for each load, or each component of a load, that the template names or writes with letters."""
    labels: dict[_Key, LoadLabel] = {}
    own = own_labels(problem)
    for index, sizes in enumerate(_sizes_in_letters(problem)):
        if index in own:
            labels |= {key: own[index].text(subscript) for key, subscript in _subscripts(problem, index, sizes)}
        else:
            labels |= {key: f"{letters}{_EQUALS_VALUE}" for key, letters in sizes.items() if letters}
    for index in polynomial_loads(problem) if problem.frame_model else ():
        labels |= _of_law(problem, index, own.get(index))
    model = problem.frame_model
    return Labels(labels, thicknesses=thicknesses(model.stated, model.frame.loads) if model else {})


def _of_law(problem: Problem, index: int, own: OwnLabel | None) -> dict[_Key, LoadLabel]:
    """Return a polynomial load's letter, its law in the template's letters, and the letter that is its peak."""
    working = WorkedSolution()
    law, load = law_of(working, problem, index), polynomial_loads(problem)[index]
    labels: dict[_Key, LoadLabel] = {(index, "name"): law.name, (index, "peak"): f"{law.name}_{{max}}{_EQUALS_VALUE}"}
    if own is not None and own.hides_value:
        return labels | {(index, "peak"): own.names, (index, "law"): ""}
    if working.steps and not law.is_from_values:
        labels[index, "law"] = in_letters(working, law.in_x()) + _EQUALS_VALUE
    peak = abs(float(load.peak(float(problem.frame.axes[load.member].length)).value))
    for step in working.steps.values():
        if step.dimension == LINE_LOAD and math.isclose(working.values[step.id], peak):
            labels[index, "peak"] = in_letters(working, working.value_of(step.id)) + _EQUALS_VALUE
    return labels


def letters_behind_labels(problem: Problem) -> Iterator[tuple[Phrase, str]]:
    """Yield each of the author's labels whose load has other letters in equations, with those letters."""
    own = own_labels(problem)
    all_sizes = list(_sizes_in_letters(problem)) if own else []
    for index, label in own.items():
        sizes = all_sizes[index]
        for subscript, letters in {part: sizes[key] for key, part in _subscripts(problem, index, sizes)}.items():
            names = label._replace(hides_value=True).text(subscript)
            if letters and {_without_braces(name) for name in names.values()} != {_without_braces(letters)}:
                yield names, letters


def _without_braces(text: str) -> str:
    return text.replace("{", "").replace("}", "")


def _sizes_in_letters(problem: Problem) -> Iterator[dict[_Key, str | None]]:
    """Yield, for each load, the letters of its resultant or else of each component. A plain number has none."""
    working = WorkedSolution()
    for index, load in enumerate(problem.frame.loads if problem.frame_model else ()):
        if isinstance(load, PolynomialLoad):  # Its law has labels of its own.
            yield {}
            continue
        sizes = {name: problem.load(working, index, name) for name in load.sizes()}
        resultant = _resultant(load, sizes, working)
        if resultant is not None:
            yield {index: size_in_letters(working, resultant)}
        else:
            signed = isinstance(load, Warming | Gradient)  # No arrow shows the sign of a temperature.
            yield {(index, name): size_in_letters(working, size, signed=signed) for name, size in sizes.items()}


def without_values(labels: Labels) -> Labels:
    """Return the labels for a solution in letters: `q` in place of `q = 8 kN/m`."""

    def name_alone(label: LoadLabel) -> LoadLabel:
        if isinstance(label, str):
            return label.removesuffix(_EQUALS_VALUE)
        return {lang: text.removesuffix(_EQUALS_VALUE) for lang, text in label.items()}

    return labels._replace(loads={key: name_alone(label) for key, label in labels.loads.items()})


def _subscripts(problem: Problem, index: int, keys: Container[_Key]) -> Iterator[tuple[_Key, str]]:
    """Yield each component of a load, with a subscript if its entry shows several sizes: W_x and W_y, w_1 and w_2."""
    if index in keys:  # The figure shows its resultant.
        yield index, ""
        return
    assert problem.frame_model is not None
    load, entries = problem.frame.loads[index], problem.frame_model.load_fields
    sizes = {} if isinstance(load, PolynomialLoad) else load.sizes()
    for name in sizes:
        if isinstance(load, LineLoad):
            has_other_directions = sum(entry is entries[index] for entry in entries) > 1
            varies = len(sizes) > 1 and load.q1 != load.q2
            yield (index, name), (load.direction if has_other_directions else "") + (name[-1] if varies else "")
        elif isinstance(load, Gradient):
            yield (index, name), str(load.SIZES.index(name) + 1)
        else:
            yield (index, name), name.removeprefix("F") if len(sizes) > 1 else ""


def _resultant(load: Load, sizes: Mapping[str, Term], working: WorkedSolution) -> Term | None:
    """Return P for an inclined force whose components are written as P cos α and P sin α, or else None."""
    if not isinstance(load, NodeLoad | PointLoad) or sizes.keys() != {"Fx", "Fy"}:
        return None
    for step_id in sizes["Fx"].step_ids() & sizes["Fy"].step_ids():
        if math.isclose(working.values[step_id], math.hypot(load.Fx, load.Fy)):
            return working.value_of(step_id)
    return None
