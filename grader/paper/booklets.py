"""A class's three PDF documents. Each student's exercise sheet and solution starts on a new page."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import typst

from grader.exercises import Rules, Variant, precision_note, solution_html
from grader.exercises.kinds import KINDS
from grader.messages import Message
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


class Booklet(NamedTuple):
    """An assignment to print, with a copy for each student."""

    course: str
    title: str
    lang: str
    copies: Sequence[Copy]
    rules: Rules = Rules()  # Their tolerance decides the precision that the papers ask for.


def sheets_pdf(booklet: Booklet) -> bytes:
    """Return each student's problems, with room for the answers."""
    return _student_pages(booklet, booklet.title, partial(_problem_to_answer, rules=booklet.rules))


def solutions_pdf(booklet: Booklet) -> bytes:
    """Return each student's problems, with their worked solutions."""
    title = Message("paper.solutions_of", title=booklet.title).text(booklet.lang)
    return _student_pages(booklet, title, _problem_with_solution)


def keys_pdf(booklet: Booklet) -> bytes:
    """Return the right answers to every student's questions, for the teacher."""
    lang = booklet.lang
    parts = list(_font_warning(booklet))
    for copy in booklet.copies:
        problems = [_keys(heading, variant, lang) for heading, variant in _with_headings(copy, lang)]
        parts.append(call("key-list", string(copy.name), string(copy.detail), array(problems)))
    title = Message("paper.keys_of", title=booklet.title).text(lang)
    return _compile(title, lang, [call("key-pages", string(title), joined(parts))])


def _student_pages(booklet: Booklet, title: str, typeset: Callable[[str, Variant, str], str]) -> bytes:
    """Compile a copy for each student. `typeset` makes a problem's code from its heading, variant and language."""
    lang = booklet.lang
    copies = []
    for copy in booklet.copies:
        problems = joined(typeset(heading, variant, lang) for heading, variant in _with_headings(copy, lang))
        copies.append(
            call("copy", string(copy.name), string(copy.detail), string(title), string(booklet.course), problems)
        )
    return _compile(title, lang, copies)


def _problem_to_answer(heading: str, variant: Variant, lang: str, rules: Rules) -> str:
    problem = _problem(heading, variant, lang, precision_note(variant, rules))
    return call("keep-together", joined([problem, *_questions(variant, lang)]))


def _problem_with_solution(heading: str, variant: Variant, lang: str) -> str:
    return joined([_problem(heading, variant, lang), call("solution", from_html(solution_html(variant, lang)))])


def _keys(heading: str, variant: Variant, lang: str) -> str:
    rows = []
    for question in variant.questions:
        key = KINDS[question.kind].revealed(variant, question, None, lang)
        rows.append(array([from_html(question.label_html(lang)), from_html(key)]))
    return array([string(heading), array(rows)])


def _font_warning(booklet: Booklet) -> Iterator[str]:
    """Yield a warning if some character has no font. It goes with the keys, which only the teacher reads."""
    texts = [booklet.course, booklet.title]
    for copy in booklet.copies:
        texts += [copy.name, copy.detail]
        for variant in copy.variants:
            texts += [variant.title(booklet.lang), variant.statement_html(booklet.lang)]
    if missing := missing_characters("".join(texts)):
        codes = ", ".join(f"U+{ord(character):04X}" for character in missing[:_CHARACTERS_NAMED])
        if len(missing) > _CHARACTERS_NAMED:
            codes += "…"
        yield call("warning", string(Message("paper.no_font", codes=codes).text(booklet.lang)))


def _with_headings(copy: Copy, lang: str) -> Iterator[tuple[str, Variant]]:
    for number, variant in enumerate(copy.variants, 1):
        yield Message("paper.problem", number=number, title=variant.title(lang)).text(lang), variant


def _problem(heading: str, variant: Variant, lang: str, precision: Message | None = None) -> str:
    notes = variant.conventions(lang) + ([precision.text(lang)] if precision else [])
    statement = from_html(variant.statement_html(lang))
    figures = from_html(variant.figure_svg(lang))
    return call("problem", string(heading), statement, figures, string(" ".join(notes)))


def _questions(variant: Variant, lang: str) -> Iterator[str]:
    for number, question in enumerate(variant.questions, 1):
        style, text, figure = KINDS[question.kind].on_paper(question, lang)
        printed = string(text) if isinstance(text, str) else array(map(string, text))
        figures = [from_html(figure)] if figure else []
        yield call(f"to-{style}", str(number), from_html(question.label_html(lang)), printed, *figures)


def _compile(title: str, lang: str, parts: Iterable[str]) -> bytes:
    """Return the PDF. The machine's fonts serve only for scripts that Typst's own lack, such as a name in Chinese."""
    document = call("booklet", string(title), string(lang), joined(parts))
    source = f"{_LAYOUT.read_text(encoding='utf-8')}#{document}"
    return typst.compile(source.encode(), pdf_tags=False)
