"""A class's three PDF documents. Each student's paper and solution starts on a new page, or a new sheet."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import typst
from babel import Locale
from babel.numbers import format_decimal

from grader.exercises import Question, Rules, Variant, precision_note, solution_html
from grader.exercises.kinds import KINDS
from grader.messages import Message, babel_locale
from grader.notation.printing.rounding import round_mark
from grader.paper.code import array, call, joined, string
from grader.paper.fonts import missing_characters
from grader.paper.markup import from_html

_LAYOUT = Path(__file__).with_name("layout.typ")
_CHARACTERS_NAMED = 8


class Copy(NamedTuple):
    """One student's variants. `detail` tells namesakes apart."""

    name: str
    detail: str
    variants: Sequence[Variant]
    terms: Sequence[str] = ()  # These head the paper: its date, and this student's time limit.


class Booklet(NamedTuple):
    """An assignment to print, with a copy for each student."""

    course: str
    title: str
    lang: str
    copies: Sequence[Copy]
    rules: Rules = Rules()  # Their tolerance decides the precision that the papers ask for.
    instructions: str = ""  # Blank lines part its paragraphs.
    points: Sequence[float] = ()  # These are each problem's. Work that earns no mark has none.
    two_sided: bool = False


class _Problem(NamedTuple):
    """One student's variant, with its place on their paper."""

    number: int
    variant: Variant
    points: float | None
    lang: str

    @property
    def heading(self) -> str:
        return Message("paper.problem", number=self.number, title=self.variant.title(self.lang)).text(self.lang)

    def points_text(self, question: Question | None = None) -> str:
        """Word the points of the problem, or of one of its questions."""
        if self.points is None:
            return ""
        total = sum(one.weight for one in self.variant.questions)
        share = 1.0 if question is None else total and question.weight / total
        return _points_text(share * self.points, self.lang)


def sheets_pdf(booklet: Booklet) -> bytes:
    """Return each student's problems, with room for the answers."""

    def paper(copy: Copy) -> list[str]:
        problems = [_problem_to_answer(problem, booklet.rules) for problem in _problems(booklet, copy)]
        return [_front(booklet, copy), *problems]

    return _student_pages(booklet, booklet.title, paper)


def solutions_pdf(booklet: Booklet) -> bytes:
    """Return each student's problems, with their worked solutions."""
    title = Message("paper.solutions_of", title=booklet.title).text(booklet.lang)
    return _student_pages(booklet, title, lambda copy: map(_problem_with_solution, _problems(booklet, copy)))


def keys_pdf(booklet: Booklet) -> bytes:
    """Return the right answers to every student's questions, for the teacher."""
    lang = booklet.lang
    parts = list(_font_warning(booklet))
    for copy in booklet.copies:
        problems = map(_keys, _problems(booklet, copy))
        parts.append(call("key-list", string(copy.name), string(copy.detail), array(problems)))
    title = Message("paper.keys_of", title=booklet.title).text(lang)
    return _compile(title, lang, [call("key-pages", string(title), joined(parts))])


def _student_pages(booklet: Booklet, title: str, typeset: Callable[[Copy], Iterable[str]]) -> bytes:
    """Compile a copy for each student. `typeset` makes the code of what it holds."""
    parts: list[str] = []
    for copy in booklet.copies:
        if booklet.two_sided and parts:
            parts.append(call("new-sheet"))
        body = joined(typeset(copy))
        parts.append(call("copy", string(copy.name), string(copy.detail), string(title), string(booklet.course), body))
    return _compile(title, booklet.lang, parts)


def _front(booklet: Booklet, copy: Copy) -> str:
    terms = list(copy.terms)
    if booklet.points:
        terms.append(Message("paper.out_of", points=_points_text(sum(booklet.points), booklet.lang)).text(booklet.lang))
    paragraphs = [one.strip().splitlines() for one in re.split(r"\n\s*\n", booklet.instructions) if one.strip()]
    return call("front", array(map(string, terms)), array(array(map(string, lines)) for lines in paragraphs))


def _points_text(points: float, lang: str) -> str:
    rounded = round_mark(points, 1)
    number = format_decimal(rounded, "0.##", locale=babel_locale(lang))
    # A catalogue's plurals know whole numbers only.
    is_singular = Locale.parse(babel_locale(lang)).plural_form(Decimal(f"{rounded:g}")) == "one"
    return Message("paper.point" if is_singular else "paper.points", number=number).text(lang)


def _problem_to_answer(problem: _Problem, rules: Rules) -> str:
    statement = _statement(problem, precision_note(problem.variant, rules))
    return call("keep-together", joined([statement, *_questions(problem)]))


def _problem_with_solution(problem: _Problem) -> str:
    return joined([_statement(problem), call("solution", from_html(solution_html(problem.variant, problem.lang)))])


def _keys(problem: _Problem) -> str:
    variant, lang = problem.variant, problem.lang
    rows = []
    for question in variant.questions:
        key = KINDS[question.kind].revealed(variant, question, None, lang)
        rows.append(
            array([from_html(question.label_html(lang)), from_html(key), string(problem.points_text(question))])
        )
    return array([string(problem.heading), string(problem.points_text()), array(rows)])


def _font_warning(booklet: Booklet) -> Iterator[str]:
    """Yield a warning if some character has no font. It goes with the keys, which only the teacher reads."""
    texts = [booklet.course, booklet.title, *booklet.instructions.split()]
    for copy in booklet.copies:
        texts += [copy.name, copy.detail]
        for variant in copy.variants:
            texts += [variant.title(booklet.lang), variant.statement_html(booklet.lang)]
    if missing := missing_characters("".join(texts)):
        codes = ", ".join(f"U+{ord(character):04X}" for character in missing[:_CHARACTERS_NAMED])
        if len(missing) > _CHARACTERS_NAMED:
            codes += "…"
        yield call("warning", string(Message("paper.no_font", codes=codes).text(booklet.lang)))


def _problems(booklet: Booklet, copy: Copy) -> Iterator[_Problem]:
    for index, variant in enumerate(copy.variants):
        yield _Problem(index + 1, variant, booklet.points[index] if booklet.points else None, booklet.lang)


def _statement(problem: _Problem, precision: Message | None = None) -> str:
    variant, lang = problem.variant, problem.lang
    notes = variant.conventions(lang) + ([precision.text(lang)] if precision else [])
    statement = from_html(variant.statement_html(lang))
    figures = from_html(variant.figure_svg(lang))
    heading, points = string(problem.heading), string(problem.points_text())
    return call("problem", heading, points, statement, figures, string(" ".join(notes)))


def _questions(problem: _Problem) -> Iterator[str]:
    for number, question in enumerate(problem.variant.questions, 1):
        style, text, figure = KINDS[question.kind].on_paper(question, problem.lang)
        printed = string(text) if isinstance(text, str) else array(map(string, text))
        figures = [from_html(figure)] if figure else []
        label = call("with-points", from_html(question.label_html(problem.lang)), string(problem.points_text(question)))
        yield call(f"to-{style}", str(number), label, printed, *figures)


def _compile(title: str, lang: str, parts: Iterable[str]) -> bytes:
    """Return the PDF. The machine's fonts serve only for scripts that Typst's own lack, such as a name in Chinese."""
    document = call("booklet", string(title), string(lang), joined(parts))
    source = f"{_LAYOUT.read_text(encoding='utf-8')}#{document}"
    return typst.compile(source.encode(), pdf_tags=False)
