"""A member's stiffness as a term: a simple multiple of one common EI where it is one."""

from __future__ import annotations

from fractions import Fraction

from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.messages import LANGUAGES, Message
from grader.methods.core.deferred import print_with
from grader.methods.core.expressions import Term, term
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import format_quantity
from grader.notation.dimension import NUMBER
from grader.notation.tree import Symbol
from grader.notation.walk import symbols_in
from grader.structures import Field, Value
from grader.structures.members import FACTORS, STIFFNESS_KEYS

_LARGEST_MULTIPLE = 20


def stiffness_symbol(name: str) -> str:
    """Return the symbol of a stiffness. Shear is resisted by a reduced area."""
    return "GA_s" if name == "GA" else name


def printed_stiffness(name: str) -> str:
    """Return a stiffness as a solution prints it. Beside energies in joules, the torsion constant is not J."""
    return "GI_t" if name == "GJ" else stiffness_symbol(name)


def name_torsional_stiffness(full: WorkedSolution) -> None:
    """Print the torsional stiffnesses among the data as `printed_stiffness` does. This is a deferred step."""
    for step_id in [each for each in full.steps if each.partition("_")[0] == "GJ"]:
        symbol = printed_stiffness("GJ") + step_id.removeprefix("GJ").replace("_", "^", 1)
        print_with(full, full.value_of(step_id), symbol, Message("displacements.torsional_stiffness"))


def stiffness_term(working: WorkedSolution, problem: Problem, name: str, member: str) -> Term:
    """Return a member's "EI", "EA" and so on. One that the problem leaves out cancels, and is a plain number."""
    stiffnesses: dict[str, Num | None] = {key: getattr(each, name) for key, each in problem.structure.members.items()}
    own = stiffnesses[member]
    assert own is not None, f"{member} has no {name}"
    value = problem.one * own
    if any(missing.member == member and missing.stiffness == name for missing in problem.missing_stiffnesses):
        return term(_simple_ratio(value, problem.one) or value)
    common = _from_parameters(problem, name)
    if common is None:
        common = problem.one * min((each for each in stiffnesses.values() if each), key=float)
    ratio = _simple_ratio(value, common)
    if ratio is None or _has_lettered_ratio(problem):
        return working.given(f"{name}_{member}", value, STIFFNESS_KEYS[name])
    remark = _product_in_words(problem, name)
    return ratio * working.given(stiffness_symbol(name), common, STIFFNESS_KEYS[name], remark=remark)


def _has_lettered_ratio(problem: Problem) -> bool:
    """Say whether a stiffness is written with a letter that has no unit, whose value must then not be put in."""
    ratios = {name for name in problem.letters if problem.scope.value(Symbol(name)).dimension == NUMBER}
    if not ratios or problem.frame_model is None:
        return False
    fields = problem.frame_model.fields
    holders = [*fields["members"].named().values(), fields.get("defaults", Field(None))]
    entries = [entry for holder in holders if isinstance(holder.value, dict) for entry in holder.named().items()]
    written = [field.text() for key, field in entries if key.lower() in map(str.lower, STIFFNESS_KEYS)]
    return any(ratios & symbols_in(problem.scope.parse(text)) for text in written)


def _from_parameters(problem: Problem, name: str) -> Num | None:
    """Return the template's parameter `EI`, or else the product of its parameters `E` and `I`."""
    for_solver = problem.scope.arithmetic.for_solver
    if (whole := _whole_parameter(problem, name)) is not None:
        return for_solver(whole.number)
    if (factors := _factor_parameters(problem, name)) is None:
        return None
    modulus, of_section = factors
    return for_solver(modulus.number) * for_solver(of_section.number)


def _whole_parameter(problem: Problem, name: str) -> Value | None:
    whole = problem.scope.names.get(name)
    return whole if isinstance(whole, Value) and whole.dimension == STIFFNESS_KEYS[name] else None


def _factor_parameters(problem: Problem, name: str) -> tuple[Value, Value] | None:
    modulus, of_section = (problem.scope.names.get(factor) for factor in FACTORS[name])
    if not isinstance(modulus, Value) or not isinstance(of_section, Value):
        return None
    return (modulus, of_section) if modulus.dimension * of_section.dimension == STIFFNESS_KEYS[name] else None


def _product_in_words(problem: Problem, name: str) -> Message | None:
    """Return the two factors of a stiffness in the structure's units, where the statement gives them apart."""
    factors = _factor_parameters(problem, name)
    if factors is None or _whole_parameter(problem, name) is not None or not isinstance(problem.one, float):
        return None

    def in_each_language(factor: Value) -> dict[str, str]:
        unit = problem.units.text(factor.dimension)
        return {lang: format_quantity(float(factor.number), unit, lang, 6) for lang in LANGUAGES}

    modulus, of_section = map(in_each_language, factors)
    return Message("displacements.stiffness_product", modulus=modulus, of_section=of_section)


def _simple_ratio(value: Num, common: Num) -> Fraction | None:
    """Return value / common if it is a small whole number of halves."""
    ratio = Fraction(round(2 * float(value) / float(common)), 2)
    if 0 < ratio <= _LARGEST_MULTIPLE and not difference(value, common * ratio):
        return ratio
    return None
