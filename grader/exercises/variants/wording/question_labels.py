"""Says in words what a query asks, for a question whose author gives no label."""

from __future__ import annotations

import re

from grader.exercises.templates.phrases import Phrase, capitalised, worded
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.figures import figure_text, has_letters
from grader.mechanics import Exact, Num
from grader.mechanics.sections.shear import Layers
from grader.messages import LANGUAGES, Message, catalogue
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import id_of
from grader.methods.rendering.typesetting import number
from grader.methods.sections.scale import SectionScale
from grader.notation import FormulaForm, Tree, format_number, read_formula_key
from grader.structures.signatures import INTERNAL_FORCES, MOVEMENTS

_OF_SHAFTS = ("twist", "torsion_stress", "torsion_constant")
_AT_A_LEVEL = ("tau", "tau_above", "tau_below", "first_moment")
_OPPOSITE = {"max": "min", "min": "max"}
_WITH_COMPRESSION_POSITIVE = {
    "sigma_max": "sigma_min",
    "sigma_min": "sigma_max",
    "sigma_1": "sigma_2",
    "sigma_2": "sigma_1",
    "stress_angle": "stress_angle_smaller",
}
# A redundant's words hold its symbol. That of a stress names a point which only the solution's figure shows.
_WITHOUT_SYMBOL = ("X", "sigma", *_AT_A_LEVEL)
_KERN_WAYS: dict[float, str] = {0: "right", 90: "up", 180: "left", 270: "down"}
_EDGES = {"yc": ("bottom", "top"), "zc": ("left", "right")}
_NEEDS_A_REFERENCE = re.compile(r"(?P<centroid>[yz]c)\(\)|rot\((?P<node>\w+)\)")


def default_label(
    solved: SolvedProblem,
    tree: Tree,
    signs: Signs,
    *,
    lettered: bool = False,
    interval: tuple[str, str] | tuple[float, float] | None = None,
) -> Phrase | None:
    """Return the label for an expression, or None if it combines several queries, which only its author can name.

    `lettered` asks for the answer in letters, and `interval` for a function of x between these two formulas or numbers.
    """
    problem = solved.lettered if lettered else solved
    query = problem.query(tree)
    step_id = None if interval else solved.step_for(tree)
    if query is not None and query.function == "step":
        problem = solved
        query = solved.working.steps[id_of(query.where)].query
    words = None if query is None else _QueryWording(problem, signs, solved).words_for(query)
    if words is None:
        return None
    if interval and not isinstance(interval[0], str):
        low, high = ({lang: format_number(float(bound), lang, 6) for lang in LANGUAGES} for bound in interval)
        words = Message("functions.for_x", what=words, start=low, end=high, unit=solved.scope.units.length)
    elif interval:
        form = FormulaForm(dict.fromkeys(solved.scope.names))
        start, end = (figure_text(read_formula_key(str(bound), form)) for bound in interval)
        words = Message("queries.for_x", what=words, start=start, end=end)
    elif step_id and not (query is not None and query.function in _WITHOUT_SYMBOL):
        words = Message("queries.with_symbol", what=words, symbol=solved.working.steps[step_id].symbol)
    if lettered:
        words = Message("queries.in_letters", what=words)
    return capitalised(words)


def query_in_words(solved: SolvedProblem, tree: Tree, signs: Signs) -> Phrase | None:
    """Return what one query asks, without its symbol. No method is run, so the structure may be a mechanism."""
    query = solved.query(tree)
    words = None if query is None else _QueryWording(solved, signs, solved).words_for(query)
    return None if words is None else capitalised(words)


def with_reference(label: Phrase, ask: str, solved: SolvedProblem, signs: Signs, *, lettered: bool) -> Phrase:
    """Add to an author's own label what the key depends on and no figure shows: an origin, or the side of a hinge."""
    found = _NEEDS_A_REFERENCE.fullmatch(ask.replace(" ", ""))
    if found is None:
        return label
    wording = _QueryWording(solved.lettered if lettered else solved, signs, solved)
    reference = wording.origin(found["centroid"]) if found["centroid"] else wording.side(found["node"])
    return label if reference is None else worded(Message("queries.with_reference", what=label, reference=reference))


def numbers_in_default_label(solved: SolvedProblem, tree: Tree) -> list[float]:
    """Return the places and angles that the default label of this expression gives."""
    query = solved.query(tree)
    return [] if query is None else _numbers_in(query)


def _numbers_in(query: Query) -> list[float]:
    numbers = [float(each) for each in query.numbers]
    for inner in query.inner_queries:
        numbers += _numbers_in(inner)
    return numbers


class _QueryWording:
    """Puts queries in words. Where the course reverses a sign, the solver's largest value is called the smallest."""

    def __init__(self, solved: SolvedProblem, signs: Signs, in_numbers: SolvedProblem) -> None:
        self._solved = solved
        self._in_numbers = in_numbers  # `solved` may be in letters, whose sizes cannot be compared.
        self._signs = signs

    def words_for(self, query: Query) -> Message | None:
        name = query.function
        if name == "influence":
            return self._influence(query)
        if query.inner_queries:
            return self._extreme(query)
        if name in _EDGES:
            return Message(f"queries.{name}", origin=self.origin(name))
        if name in ("Iz", "Iy") and query.numbers:
            return Message("composed.label_about", line=self._line("yc" if name == "Iz" else "zc", query.numbers[0]))
        if name == "rot" and query.s is None and (side := self.side(query.where)):
            return _somewhere(name, Message("queries.at_hinge", node=query.where, side=side))
        if name in MOVEMENTS and query.s is None:
            return _somewhere(name, Message("queries.at_node", node=query.where))
        if name in INTERNAL_FORCES or name in MOVEMENTS or (name.startswith("energy") and query.arguments):
            return _somewhere(name, self._place(query))
        if name == "axial_stress":
            return _somewhere(name, self._place(query))
        if name in _OF_SHAFTS:
            return _of_shaft(query)
        if name in _AT_A_LEVEL:
            return self._at_a_level(name, query.numbers[0])
        if name == "tau_max" and self._solved.section:
            return Message("jourawski.label_largest")
        if self._signs.axial == "compression":
            name = _WITH_COMPRESSION_POSITIVE.get(name, name)
        if name in ("sigma_n", "tau_n"):
            return Message(f"queries.{name}", first=_angle(query.numbers[0]))
        if name == "kern" and (way := _KERN_WAYS.get(round(float(query.numbers[0]), 6) % 360)):
            return Message(f"queries.kern_{way}")
        if f"queries.{name}" not in catalogue("queries", "en"):
            return None
        numbers = [self._on_section(each) if name == "sigma" else float(each) for each in query.numbers]
        values = dict(zip(("first", "second"), (*query.names, *numbers), strict=False))
        if name == "Delta" and (problem := self._solved.problem).strains:
            return Message("strains.label_Delta_with_loads" if problem.has_forces else "strains.label_Delta", **values)
        return Message(f"queries.{name}", **values)

    def side(self, node: str) -> Message | None:
        """Return the members that turn with a node, if another is hinged there and so turns by itself."""
        members = self._in_numbers.problem.frame.structure.members
        beams = {name: member for name, member in members.items() if node in member.ends and not member.bar}
        rigid = [name for name, member in beams.items() if node not in member.hinges]
        return Message("queries.side_of", members=rigid) if 0 < len(rigid) < len(beams) else None

    def origin(self, coordinate: str) -> Message:
        """Return where "yc" or "zc" is measured from. The figure cannot tell, since its axes pass through G."""
        first, second = _EDGES[coordinate]
        low, high = (float(_edge(self._in_numbers, coordinate, way)) for way in (-1, 1))
        for edge, level in ((first, low), (second, high)):
            if abs(level) <= 1e-9 * (high - low):
                return Message(f"queries.from_{edge}")
        lowest = _edge(self._solved, coordinate, -1)
        code = f"queries.from_{'inside' if low < 0 else 'outside'}_{first}"
        return Message(code, distance=self._on_section(-lowest if low < 0 else lowest))

    def _line(self, coordinate: str, level: Num) -> Message:
        """Return the words for the line on which y or z has this value, by its place from the section's edge."""
        first, second = _EDGES[coordinate]
        low, high = (_edge(self._solved, coordinate, way) for way in (-1, 1))
        for edge, place in ((first, low), (second, high)):
            if abs(float(level - place)) <= 1e-9 * float(high - low):
                return Message(f"composed.line_{edge}")
        is_inside = float(level - low) > 0
        code = f"composed.line_{'inside' if is_inside else 'outside'}_{first}"
        return Message(code, distance=self._on_section(level - low if is_inside else low - level))

    def _influence(self, query: Query) -> Message | None:
        effect = self.words_for(query.inner)
        if effect is None:
            return None
        where = Message("queries.at_node", node=query.where) if query.s is None else self._place(query)
        return Message("queries.influence", what=effect, where=where)

    def _extreme(self, query: Query) -> Message | None:
        """Return the words for `max`, `argmin`, `convoy_max` and the like."""
        name, inner = query.function, query.inner
        if not name.endswith(("max", "min")):
            return None
        extreme = "max" if name.endswith("max") else "min"
        if inner.function == "abs":
            extreme = "abs"
            inner = _without_abs(inner)
        elif self._signs.of(inner.kind) < 0 and not inner.is_unsigned:
            extreme = _OPPOSITE[extreme]
        if name.startswith(("convoy", "uniform")):
            moving_load, _, _ = name.partition("_")
            return self._under_moving_load(moving_load, extreme, inner)
        members = [member for diagram in query.inner_queries for member in _without_abs(diagram).names]
        where = Message("queries.along", members=members) if members else Message("queries.everywhere")
        if inner.function in INTERNAL_FORCES:
            words = Message(f"queries.{extreme}_force", what=Message(f"queries.{inner.function}"), where=where)
        else:
            words = Message(f"queries.{extreme}", what=_somewhere(inner.function, where))
        if name.startswith("arg") and members:
            start = self._solved.problem.frame.structure.members[members[0]].start
            if inner.function in ("N", "V", "M"):
                force = Message(f"queries.of_{inner.function}")
                return Message(f"queries.place_of_{extreme}", force=force, where=where, node=start)
            return Message("queries.place_of", what=words, node=start)
        return words

    def _under_moving_load(self, moving_load: str, extreme: str, effect: Query) -> Message | None:
        words = self.words_for(effect)
        if words is None:
            return None
        if effect.function not in _OPPOSITE:  # Otherwise its own words already name an extreme.
            words = Message(f"queries.{extreme}", what=words)
        return Message(f"queries.under_{moving_load}", what=words)

    def _place(self, query: Query) -> Message:
        """Return the words for a query's place on a member, or for the whole member if it has none."""
        frame, name, s = self._solved.problem.frame, query.where, query.s
        member = frame.structure.members[name]
        if s is None or (member.bar and not s):
            return Message("queries.in_bar" if member.bar else "queries.in_member", member=name)
        if not s or s == frame.axes[name].length:
            return Message("queries.at_end", member=name, node=member.end if s else member.start)
        loads = (load for load in frame.loads if getattr(load, "member", None) == name)
        here = [load for load in loads if getattr(load, "at", None) == s]
        code = "queries.at_place"
        if here and query.function != "influence":
            has_couple = any(getattr(load, "M", 0) for load in here)
            may_jump = has_couple if query.function == "M" else query.function in INTERNAL_FORCES
            code = "queries.just_after" if may_jump else "queries.under_load"
        return Message(code, member=name, distance=self._length(s), node=member.start)

    def _at_a_level(self, name: str, y: Num) -> Message:
        assert self._in_numbers.section is not None
        layers = Layers.of(self._in_numbers.section.section)
        above, below = (float(layers.width(float(y), way)) for way in (1, -1))
        if name == "tau" and layers.is_staggered(float(y)):
            name = "tau_joint"
        elif name == "tau" and above and below and abs(above - below) > 1e-6 * above:
            name = "tau_narrow"
        return Message(f"jourawski.label_{name}", level=self._level(y))

    def _level(self, y: Num) -> Message:
        if not y:
            return Message("jourawski.of_centroid")
        return Message(
            "jourawski.over_centroid" if float(y) > 0 else "jourawski.under_centroid",
            distance=self._on_section(y if float(y) > 0 else -y),
        )

    def _on_section(self, length: Num) -> Message | str:
        section = self._solved.section
        if section is None or section.own_units is None or isinstance(length, Exact):
            return self._length(length)
        scale = SectionScale.of(section)
        return Message("queries.length", number=float(length * scale.factor), unit=scale.unit)

    def _length(self, length: Num) -> Message | str:
        if isinstance(length, Exact):
            return f"`{figure_text(number(length))}`"
        return Message("queries.length", number=float(length), unit=self._solved.scope.units.length)


def _edge(solved: SolvedProblem, coordinate: str, way: int) -> Num:
    """Return the section's lowest (−1) or highest (1) level, in the coordinates that "yc" or "zc" is given in."""
    assert solved.section is not None
    section = solved.section.section
    zc, yc = section.centroid
    zero = 0 * section.area  # The direction must be in the section's own kind of number, which may be exact.
    toward = zero + way
    return yc + way * section.reach(zero, toward) if coordinate == "yc" else zc + way * section.reach(toward, zero)


def _of_shaft(query: Query) -> Message:
    match query.function, query.names:
        case "twist", [first, second]:
            return Message("torsion.label_twist_between", first=first, second=second)
        case "twist", [member]:
            return Message("torsion.label_twist", first=member)
        case "torsion_constant", [member]:
            return Message("torsion.label_constant", first=member)
        case _, [member]:
            return Message("torsion.label_stress", first=member)
    return Message("torsion.label_largest_stress")


def _angle(degrees: Num) -> Message | str:
    if has_letters(degrees):
        return f"`{figure_text(number(degrees * degrees.letters.pi / 180))}`"
    return Message("mohr_circle.degrees", number=float(degrees))


def _somewhere(function: str, where: Message) -> Message:
    return Message("queries.somewhere", what=Message(f"queries.{function}"), where=where)


def _without_abs(query: Query) -> Query:
    return _without_abs(query.inner) if query.function == "abs" else query
