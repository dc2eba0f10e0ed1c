"""Compares a variant's formula keys with the second derivation, at values near the variant's own."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from random import Random

import sympy

from grader.exercises.generation.building import Generated
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.key_signs import sign_of
from grader.exercises.verification.second_derivation.numbers import LetterValues, NotCovered
from grader.exercises.verification.second_derivation.section_queries import SectionProperties, section_query
from grader.exercises.verification.second_derivation.structure_queries import LoadCases, StructureQueries
from grader.messages import GraderError
from grader.methods.core.signs import Signs
from grader.notation import Tree
from grader.notation.dimension import LENGTH
from grader.notation.tree import Call
from grader.structures import Field, Scope, Value
from grader.structures.scope import Queries
from grader.structures.signatures import SECTION_QUERIES, STRESS_QUERIES

# A key need hold only while the letters keep the order that the variant gives them, so they are moved little. Where two
# are equal it may hold on one side only, so each move is also made in reverse, and some moves may fail.
_SMALLEST_MOVE, _LARGEST_MOVE = 0.001, 0.005
_MOVES = 3
_AGREEMENTS_NEEDED = 2

_RELATIVE_TOLERANCE = sympy.Rational(1, 10**14)
_ABSOLUTE_TOLERANCE = sympy.Rational(1, 10**28)


class Confirmation(Enum):
    CONFIRMED = auto()
    CONTRADICTED = auto()
    NOT_COVERED = auto()


class KeyComparison:
    """Compares the formula keys of one variant. Its questions share the structures that are solved."""

    def __init__(self, generated: Generated) -> None:
        self._variant = generated.variant
        self._nearby = []
        random = Random(generated.variant.seed)
        for _ in range(_MOVES):
            moves = {}
            for name in generated.solved.letters:
                moves[name] = random.choice((1, -1)) * random.uniform(_SMALLEST_MOVE, _LARGEST_MOVE)
            for way in (1, -1):
                factors = {name: 1 + way * move for name, move in moves.items()}
                share_of_interval = Fraction(random.randrange(1, 997), 997)
                self._nearby.append(_NearbyProblem(generated.solved, factors, share_of_interval))

    def outcome(self, key: Tree, options: Mapping[str, Field]) -> Confirmation:
        """Compare one question's key. `options` are the question as the template writes it."""
        agreements: list[bool] = []
        for problem in self._nearby:
            try:
                agreements.append(problem.agrees(key, options, self._variant.signs))
            except NotCovered:
                return Confirmation.NOT_COVERED
            except GraderError:
                continue  # These values make no structure, as when a load has moved off its member.
            if agreements.count(True) == _AGREEMENTS_NEEDED:
                return Confirmation.CONFIRMED
        return Confirmation.CONTRADICTED if False in agreements else Confirmation.NOT_COVERED


class _NearbyProblem:
    """A variant's problem with each letter's value multiplied by a factor. Nothing is read until it is needed."""

    def __init__(self, solved: SolvedProblem, factors: Mapping[str, float], share_of_interval: Fraction) -> None:
        self._solved = solved
        self._share_of_interval = share_of_interval  # A function of x is compared there.
        self._numbers = {}
        for name, value in solved.letters.items():
            self._numbers[name] = Fraction(f"{float(value.number) * factors[name]:.7g}")
        self._values = LetterValues(self._numbers)

    def agrees(self, key: Tree, options: Mapping[str, Field], signs: Signs) -> bool:
        """Say whether the key, at these values, is what the second derivation gives for its question."""
        problem = self._problem
        scope = problem.scope
        x = None
        if "x" in options:
            bounds = options["x"].keyed(("from", "to"))
            start, end = (scope.number(bounds[name], LENGTH, self._queries(scope)) for name in ("from", "to"))
            place = start + (end - start) * self._share_of_interval
            x = self._values.of(place)
            scope = scope.plus({"x": Value(place, LENGTH)})
            problem = SolvedProblem(problem.spec, scope, self._solved)
        tree = scope.parse(options["ask"].text())
        derived = self._values.exactly(scope.value(tree, self._queries(scope)).number)
        derived *= sign_of(self._solved if x is None else problem, tree, signs)
        error = abs(self._values.of_formula(key, x).evalf(60) - derived.evalf(60))
        return bool(error.is_finite and error <= _RELATIVE_TOLERANCE * abs(derived.evalf(60)) + _ABSOLUTE_TOLERANCE)

    @cached_property
    def _problem(self) -> SolvedProblem:
        """Return the problem read in letters, which these values put in order."""
        solved = self._solved
        letters = {name: value._replace(number=self._numbers[name]) for name, value in solved.letters.items()}
        return SolvedProblem(solved.spec, solved.spec.scope(None, letters), solved)

    @cached_property
    def _load_cases(self) -> LoadCases | None:
        model = self._problem.frame
        return None if model is None else LoadCases(model.frame, self._values)

    @cached_property
    def _section(self) -> SectionProperties:
        model = self._problem.section
        assert model is not None  # Otherwise the question could not have been posed.
        return SectionProperties(model.stress, self._values)

    def _queries(self, scope: Scope) -> Queries:
        def answer(call: Call) -> Value | None:
            if call.function == "step" or self._solved.meant(call).function in STRESS_QUERIES:
                raise NotCovered
            if call.function in SECTION_QUERIES:
                return section_query(call, self._section, scope)
            return None if self._load_cases is None else StructureQueries(scope, self._load_cases)(call)

        return answer
