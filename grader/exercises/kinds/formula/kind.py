"""A formula in the problem's letters, or a function of x on an interval, in letters or in numbers."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from grader.exercises.kinds.formula import following, in_numbers, kept_letters
from grader.exercises.kinds.formula.in_numbers import FunctionUnits
from grader.exercises.kinds.formula.key import DeflectionAlong, FormulaKey
from grader.exercises.kinds.kind import (
    Answer,
    ForceAlong,
    HintSource,
    Kind,
    QuestionContent,
    QuestionSource,
    StudentWork,
    marked,
    tolerance_of,
    typed_text,
)
from grader.exercises.reasoning.findings import Basis, Finding, Target
from grader.exercises.templates.phrases import Phrase, worded
from grader.exercises.variants.free_letters import letters_used
from grader.exercises.variants.marks import Mark, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.solution_coverage import can_be_worked, has_function
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.variant import Variant
from grader.exercises.variants.wording.answer_words import origins_of, senses_of, start_of_member, unsigned_senses_of
from grader.exercises.variants.wording.key_signs import sign_of
from grader.exercises.variants.wording.question_labels import default_label, numbers_in_default_label
from grader.mechanics import Num
from grader.messages import LANGUAGES, Message, in_language
from grader.methods.core.query import Query, queries_in
from grader.methods.core.signs import Signs
from grader.methods.rendering.decimals import with_decimals
from grader.notation import (
    Dimension,
    FormulaForm,
    FormulaReading,
    Sense,
    Tree,
    Variable,
    compare_formula,
    formula_dimension,
    mathml,
    plain_text,
    read_formula_key,
)
from grader.notation.checking.formula_check import sample_formula
from grader.notation.dimension import LENGTH, NUMBER
from grader.notation.errors import MAX_LENGTH
from grader.notation.tree import Binary, Call, Symbol, Text, Unary
from grader.notation.walk import symbols_in
from grader.structures import Field, Value
from grader.structures.frame_queries import FrameQueries
from grader.structures.signatures import SECTION_QUERIES, functions_in
from grader.structures.values import bare
from grader.structures.writing import query_text

_INSIDE = (0.3819660113, 0.0123, 0.9871, 0.7071)  # No author puts a load at these shares of an interval.


class _ExactAnswer(NamedTuple):
    """The answer in letters and in the course's signs, with what the question says about it."""

    value: Num
    dimension: Dimension
    label: Phrase | None
    variable: Variable | None = None
    senses: tuple[Sense, ...] = ()
    unsigned_senses: tuple[Sense, ...] = ()
    origins: tuple[str, ...] = ()
    ask: str | None = None
    sign: int = 1
    expression: str | None = None
    along: ForceAlong | None = None
    tree: Tree | None = None
    deflection: DeflectionAlong | None = None


_CURVE = re.compile(r"\b(N|V|M|uy) *\(")


class FormulaKind(Kind[FormulaReading]):
    options = ("ask", "x", "numbers", "tolerance")
    is_shown_by_working = False

    def is_in_letters(self, question: Question) -> bool:
        return FunctionUnits.of(question) is None

    def asks(self, options: Mapping[str, Field]) -> list[str]:
        return [] if "x" in options else super().asks(options)

    def curves(self, options: Mapping[str, Field]) -> list[str]:
        return _CURVE.findall(options["ask"].text()) if "x" in options and "ask" in options else []

    def pose(self, source: QuestionSource) -> QuestionContent:
        is_in_numbers = _is_in_numbers(source)
        exact = _function_of_x(source) if "x" in source.options else _single_value(source)
        text = str(exact.value)
        if len(text) > MAX_LENGTH // 2 and not is_in_numbers:
            raise source.field.fault(Message("exercises.formula_too_long"))
        tolerance = source.tolerance()
        if tolerance and not tolerance.endswith("%"):
            raise source.options["tolerance"].fault(Message("notation.formula_tolerance"))
        letters = {} if is_in_numbers else source.solved.letters
        form = FormulaForm(
            {name: value.dimension for name, value in letters.items()},
            exact.variable,
            exact.senses,
            unsigned_senses=exact.unsigned_senses,
            origins=exact.origins,
        )
        formula = read_formula_key(text, form)
        # A zero has no dimension of its own, and a form without one would give it away.
        is_told = text == "0" or is_in_numbers
        form = replace(form, dimension=exact.dimension if is_told else formula_dimension(formula, form))
        if form.dimension != exact.dimension and _mixes_units(source):
            raise source.field.fault(Message("book.formula_in_two_units"))
        names = [*letters, "x"] if exact.variable else list(letters)
        near = {name: float(value.number) for name, value in letters.items()}
        is_own = exact.variable and not isinstance(exact.tree, Call)
        own = source.required("ask").text() if is_own else None
        # A key with figures among its letters has no dimension to show that an answer lacks the letters.
        needs_letters = form.dimension is None and bool(symbols_in(formula) & letters.keys())
        content = QuestionContent(
            label=exact.label,
            hint=worded(Message("exercises.hint_formula", letters=[f"`{name}`" for name in names])),
            ask=exact.ask,
            form=form.to_json() | ({"needs_letters": True} if needs_letters else {}),
            key=FormulaKey(
                text, near, tolerance, exact.sign, exact.expression, exact.along, own, exact.deflection
            ).to_json(),
            answer=text,
            shown={lang: mathml(formula, lang) for lang in LANGUAGES},
        )
        return _with_units(content, formula, form, source) if is_in_numbers else content

    def read(self, variant: Variant, question: Question, answer: Any, lang: str) -> FormulaReading:
        if units := FunctionUnits.of(question):
            return in_numbers.read(typed_text(answer), lang, FormulaForm.from_json(question.form), units)
        return kept_letters.read(typed_text(answer), lang, question)

    def preview(self, variant: Variant, question: Question, reading: FormulaReading, lang: str) -> Preview:
        return Preview(reading.mathml, reading.read_as)

    def mark(self, variant: Variant, question: Question, reading: FormulaReading, lang: str, rules: Rules) -> Mark:
        form = FormulaForm.from_json(question.form)
        key = FormulaKey.from_json(question.key)
        formula = read_formula_key(key.formula, form)
        tolerance = tolerance_of(question, rules)
        if not self.is_in_letters(question):
            return marked(question, in_numbers.compare(formula, reading, form, float(tolerance.relative)))
        return marked(question, compare_formula(formula, reading, form, tolerance=tolerance, near=key.near))

    def as_number(self, work: StudentWork, answer: Answer[FormulaReading]) -> Target | None:
        return following.target_of(work, answer)

    def basis(self, work: StudentWork, answer: Answer[FormulaReading], *, is_thorough: bool) -> Basis | None:
        of_function = following.basis_of_function(work, answer) or following.basis_of_deflection(work, answer)
        return of_function or super().basis(work, answer, is_thorough=is_thorough)

    def findings(self, work: StudentWork, answer: Answer[FormulaReading], *, is_right: bool) -> list[Finding]:
        findings = super().findings(work, answer, is_right=is_right)
        findings += following.findings_of_function(work, answer, is_right=is_right)
        findings += [] if is_right else following.rotations_of_deflection(work, answer)
        return findings if is_right or following.is_work(answer) else []

    def stretch(self, question: Question) -> Query | None:
        along = FormulaKey.from_json(question.key).along
        return along and Query(along.kind, along.member, along.start, along.end)

    def value_text(self, question: Question, reading: FormulaReading) -> str:
        values = sample_formula(reading.value, FormulaForm.from_json(question.form))
        return " ".join(f"{value + 0.0:.9g}" for value in values) or plain_text(reading.value, "en")

    def conclusion(self, solved: SolvedProblem, question: Question, signs: Signs, lang: str) -> str | None:
        """Show the author's own function of x, and the formula that it comes to."""
        key = FormulaKey.from_json(question.key)
        if key.own_function is None:
            return None
        scope = solved.scope.plus({"x": Value(0, LENGTH)})
        written = _as_functions_of_x(scope.parse(key.own_function), signs)
        if written is None:
            return None
        form = FormulaForm.from_json(question.form)
        formula = read_formula_key(key.formula, form)
        result = formula if self.is_in_letters(question) else in_numbers.in_decimals(formula, form)
        sides = (written if key.sign > 0 else Unary("-", written), result)
        equation = " = ".join(f"`{plain_text(side, 'en')}`" for side in sides)
        return Message("book.own_function", label=in_language(question.labels, lang), equation=equation).text(lang)

    def revealed(self, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        exact, formula = super().revealed(variant, question, answer, lang), self.key_formula(question)
        decimal = None if formula is None else with_decimals(formula)
        return exact if decimal is None else f"{exact} ≈\u00a0{mathml(decimal, lang)}"

    def hint_source(self, question: Question) -> HintSource:
        return super().hint_source(question)._replace(along=FormulaKey.from_json(question.key).along)

    def spoiled(self, question: Question) -> str:
        """Return twice the key, or one of the letters if the key is zero."""
        if question.answer == "0":
            return next(iter(FormulaForm.from_json(question.form).letters), "x")
        return f"2*({question.answer})"

    def key_formula(self, question: Question) -> Tree | None:
        if not self.is_in_letters(question):
            return None
        return read_formula_key(FormulaKey.from_json(question.key).formula, FormulaForm.from_json(question.form))

    def is_worked(self, source: QuestionSource) -> bool:
        if "x" in source.options:
            return has_function(source.solved, _values_along(source), *_interval(source))
        return can_be_worked(source.solved, source.tree())

    def key_numbers(self, source: QuestionSource) -> list[float]:
        if "x" in source.options:
            return list(_values_along(source).values())
        return [float(source.solved.evaluate(source.tree()).number)]

    def numbers_in_label(self, source: QuestionSource) -> list[float]:
        if "x" in source.options:
            return list(_interval(source))
        return numbers_in_default_label(source.solved, source.tree())

    def letters(self, source: QuestionSource) -> Collection[str]:
        return () if _is_in_numbers(source) else source.solved.letters.keys()


def _is_in_numbers(source: QuestionSource) -> bool:
    """A function of x is asked in numbers if its template says so, or has no letters."""
    option = source.options.get("numbers")
    if option is None:
        return "x" in source.options and not letters_used(source.solved.spec, source.solved.scope)
    if option.flag() and "x" not in source.options:
        raise option.fault(Message("functions.numbers_without_x"))
    return option.flag()


def _with_units(content: QuestionContent, formula: Tree, form: FormulaForm, source: QuestionSource) -> QuestionContent:
    """Return the content of a function in numbers, which is in the structure's units."""
    assert form.dimension is not None
    own, powers = source.solved.scope.units, in_numbers.powers_of(formula, form)
    is_angle = form.dimension == NUMBER and "rot" in functions_in(_tree_in_x(source))
    units = FunctionUnits(own.length, "rad" if is_angle else own.text(form.dimension), powers is not None)
    rounded = in_numbers.in_decimals(formula, form)
    terms = [f"{coefficient:.8g}" + f"*x^{power}" * bool(power) for power, coefficient in (powers or {}).items()]
    return content._replace(
        hint=worded(units.hint()),
        form={**content.form, "in_numbers": units._asdict()},
        answer=" + ".join(terms).replace("+ -", "- ") or content.answer,
        shown={lang: in_numbers.shown(rounded, units, lang) for lang in LANGUAGES},
    )


def _tree_in_x(source: QuestionSource) -> Tree:
    return source.solved.scope.plus({"x": Value(0, LENGTH)}).parse(source.required("ask").text())


def _as_functions_of_x(tree: Tree, signs: Signs) -> Tree | None:
    """Return an expression with a symbol for each force along a member, or None if it holds any other query."""
    match tree:
        case Call("N" | "V" | "M" as kind, (Text(member), Symbol("x"))):
            symbol = Symbol(f"{kind}_{member}")
            return symbol if signs.of(kind) > 0 else Unary("-", symbol)
        case Unary(operator, operand) if inner := _as_functions_of_x(operand, signs):
            return Unary(operator, inner)
        case Binary(operator, left, right):
            first, second = _as_functions_of_x(left, signs), _as_functions_of_x(right, signs)
            return None if first is None or second is None else Binary(operator, first, second)
    return None if any(queries_in(tree)) else tree


def _mixes_units(source: QuestionSource) -> bool:
    """Say whether the question is on a section that states other units than the structure's."""
    own, scope = source.solved.spec.section_units, source.solved.scope
    if own is None or not own.are_stated or own.units == scope.units or "x" in source.options:
        return False
    return not functions_in(source.tree()).isdisjoint((*SECTION_QUERIES, "step"))


def _single_value(source: QuestionSource) -> _ExactAnswer:
    """Work out the answer in letters, and check it against the answer in numbers."""
    solved, tree = source.solved, source.tree()
    sign = sign_of(solved, tree, source.signs)
    formula = sign * solved.lettered.scope.arithmetic.for_solver(solved.lettered.evaluate(tree).number)
    value = solved.evaluate(tree)
    number = sign * float(value.number)
    if abs(float(formula) - number) > 1e-7 * abs(number) + 1e-12:
        raise source.field.fault(Message("exercises.formula_differs"))
    return _ExactAnswer(
        formula,
        value.dimension,
        label=default_label(solved, tree, source.signs, lettered=True),
        senses=senses_of(solved, tree, sign),
        unsigned_senses=unsigned_senses_of(solved, tree, source.signs),
        origins=origins_of(solved, tree),
        ask=query_text(tree, solved.scope) if solved.is_plain_query(tree) else None,
        sign=sign,
        expression=source.required("ask").text(),
    )


def _function_of_x(source: QuestionSource) -> _ExactAnswer:
    """Work out the answer in x and any letters, and check that this one formula holds over the whole interval."""
    solved, ask = source.solved, source.required("ask").text()
    start, end = _interval(source)
    if not 0 <= start < end:
        raise source.options["x"].fault(Message("structures.empty_stretch"))
    variable, is_in_numbers = ("x", Value(start + _INSIDE[0] * (end - start), LENGTH)), _is_in_numbers(source)
    lettered = solved.in_one_letter(variable) if is_in_numbers else solved.in_letters(variable)
    tree = lettered.scope.parse(ask)
    sign = sign_of(lettered, tree, source.signs)
    value = lettered.evaluate(tree)
    formula = sign * lettered.scope.arithmetic.for_solver(value.number)
    for x, solver_value in _values_along(source).items():
        # Among numbers that have no unit, x has none either.
        scope = solved.scope.plus({"x": bare(x) if is_in_numbers else Value(x, LENGTH)})
        from_formula = float(scope.value(scope.parse(str(formula))).number)
        if abs(from_formula - sign * solver_value) > 1e-7 * (abs(solver_value) + abs(float(formula))):
            raise source.options["x"].fault(Message("exercises.formula_breaks"))
    low, high = map(str, _bounds(source, lettered))
    label = default_label(lettered, tree, source.signs, interval=(start, end) if is_in_numbers else (low, high))
    along = deflection = None
    match tree:
        case Call("N" | "V" | "M" as kind, (Text(member), Symbol("x"))):
            along = ForceAlong(kind, member, start, end)
        case Call("uy", (Text(member), Symbol("x"))):
            axis, EI = solved.problem.frame.axes[member], solved.problem.structure.members[member].EI
            if EI is not None and not axis.sin:
                deflection = DeflectionAlong(member, start, end, float(EI), round(float(axis.cos)))
    return _ExactAnswer(
        formula,
        value.dimension,
        label,
        variable=Variable("x", low, high),
        senses=senses_of(lettered, tree, sign),
        origins=start_of_member(solved, tree),
        sign=sign,
        along=along,
        tree=tree,
        deflection=deflection,
    )


def _bounds(source: QuestionSource, solved: SolvedProblem) -> list[Num]:
    """Return the two ends of the interval of x. They are in letters if this problem is."""
    fields = source.options["x"].keyed(("from", "to"), ("from", "to"))
    return [solved.scope.number(fields[key], LENGTH, solved.queries) for key in ("from", "to")]


def _interval(source: QuestionSource) -> tuple[float, float]:
    start, end = _bounds(source, source.solved)
    return float(start), float(end)


def _values_along(source: QuestionSource) -> dict[float, float]:
    """Return the function's values at a few x inside its interval, in the solver's signs."""
    start, end = _interval(source)
    values = {}
    for share in _INSIDE:
        x = start + share * (end - start)
        scope = source.solved.scope.plus({"x": Value(x, LENGTH)})
        queries = FrameQueries(scope, source.solved.problem.frame)
        values[x] = float(scope.value(scope.parse(source.required("ask").text()), queries).number)
    return values
