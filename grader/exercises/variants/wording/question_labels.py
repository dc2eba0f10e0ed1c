"""Says in words what a query asks, for a question whose author gives no label."""

from __future__ import annotations

from grader.exercises.templates.phrases import Phrase, capitalised
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.figures import figure_text
from grader.mechanics import Exact, Num
from grader.messages import Message, catalogue
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import id_of
from grader.methods.rendering.typesetting import number
from grader.methods.sections.scale import SectionScale
from grader.notation import FormulaForm, Tree, read_formula_key
from grader.structures.signatures import INTERNAL_FORCES, MOVEMENTS

_OPPOSITE = {"max": "min", "min": "max"}
_KERN_WAYS: dict[float, str] = {0: "right", 90: "up", 180: "left", 270: "down"}


def default_label(
    solved: SolvedProblem, tree: Tree, signs: Signs, *, lettered: bool = False, interval: tuple[str, str] | None = None
) -> Phrase | None:
    """Return the label for an expression, or None if it combines several queries, which only its author can name.

    `lettered` asks for the answer in letters, and `interval` for a function of x between these two formulas.
    """
    problem = solved.lettered if lettered else solved
    query = problem.query(tree)
    step_id = None if interval else solved.step_for(tree)
    if query is not None and query.function == "step":
        problem = solved
        query = solved.working.steps[id_of(query.where)].query
    words = None if query is None else _QueryWording(problem, signs).words_for(query)
    if words is None:
        return None
    if interval:
        form = FormulaForm(dict.fromkeys(solved.scope.names))
        start, end = (figure_text(read_formula_key(bound, form)) for bound in interval)
        words = Message("queries.for_x", what=words, start=start, end=end)
    elif step_id and not (query is not None and query.function == "X"):  # A redundant's words hold its symbol.
        words = Message("queries.with_symbol", what=words, symbol=solved.working.steps[step_id].symbol)
    if lettered:
        words = Message("queries.in_letters", what=words)
    return capitalised(words)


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

    def __init__(self, solved: SolvedProblem, signs: Signs) -> None:
        self._solved = solved
        self._signs = signs

    def words_for(self, query: Query) -> Message | None:
        name = query.function
        if name == "influence":
            return self._influence(query)
        if query.inner_queries:
            return self._extreme(query)
        if name in MOVEMENTS and query.s is None:
            return _somewhere(name, Message("queries.at_node", node=query.where))
        if name in INTERNAL_FORCES or name in MOVEMENTS or (name.startswith("energy") and query.arguments):
            return _somewhere(name, self._place(query.where, query.s))
        if name.startswith("sigma_") and self._signs.of(name) < 0:
            name = f"sigma_{_OPPOSITE[name.removeprefix('sigma_')]}"
        if name == "kern" and (way := _KERN_WAYS.get(round(float(query.numbers[0]), 6) % 360)):
            return Message(f"queries.kern_{way}")
        if f"queries.{name}" not in catalogue("queries", "en"):
            return None
        numbers = [self._on_section(each) if name == "sigma" else float(each) for each in query.numbers]
        values = dict(zip(("first", "second"), (*query.names, *numbers), strict=False))
        return Message(f"queries.{name}", **values)

    def _influence(self, query: Query) -> Message | None:
        effect = self.words_for(query.inner)
        if effect is None:
            return None
        where = Message("queries.at_node", node=query.where) if query.s is None else self._place(query.where, query.s)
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

    def _place(self, name: str, s: Num | None) -> Message:
        """Return the words for a place on a member, or for the whole member if `s` is None."""
        frame = self._solved.problem.frame
        member = frame.structure.members[name]
        if s is None or (member.bar and not s):
            return Message("queries.in_bar" if member.bar else "queries.in_member", member=name)
        if not s or s == frame.axes[name].length:
            return Message("queries.at_end", member=name, node=member.end if s else member.start)
        loads = (load for load in frame.loads if getattr(load, "member", None) == name)
        is_under_a_load = any(getattr(load, "at", None) == s for load in loads)
        code = "queries.just_after" if is_under_a_load else "queries.at_place"
        return Message(code, member=name, distance=self._length(s), node=member.start)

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


def _somewhere(function: str, where: Message) -> Message:
    return Message("queries.somewhere", what=Message(f"queries.{function}"), where=where)


def _without_abs(query: Query) -> Query:
    return _without_abs(query.inner) if query.function == "abs" else query
