"""Fills a template's words with a variant's values."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial

from grader.exercises.templates.params import param_text
from grader.exercises.templates.phrases import Phrase, read_phrase
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.bending_axis import bending_axes
from grader.exercises.variants.wording.section_data import section_data
from grader.exercises.variants.wording.stiffness_data import stiffness_data
from grader.messages import LANGUAGES, GraderError, Message
from grader.methods.core.for_student import lines_for_statement
from grader.structures import Field
from grader.structures.fields import not_one_of

MAX_SENTENCES = 40

_PLACEHOLDER = re.compile(r"\{(?P<name>[^{}]{1,60})\}(?=\s?(?P<next_word>[\w/*^]+)(?![\w'’])|)")


def filled(field: Field, solved: SolvedProblem) -> Phrase:
    """Return a text of the template with each `{name}` replaced by that parameter's value."""
    return {
        lang: _PLACEHOLDER.sub(partial(_value_for, field=field, solved=solved, lang=lang), text)
        for lang, text in read_phrase(field).items()
    }


def _value_for(placeholder: re.Match[str], field: Field, solved: SolvedProblem, lang: str) -> str:
    params, name = solved.spec.params, placeholder["name"]
    if not name.isidentifier():
        if params.keys().isdisjoint(re.findall(r"[^\W\d]\w*", name)):
            return placeholder[0]  # The braces are the author's own, and not an attempt at an expression.
        raise field.fault(Message("exercises.bad_placeholder", text=placeholder[0]))
    if name not in params:
        raise field.fault(not_one_of(name, params))
    next_word = placeholder["next_word"]
    if next_word and next_word == params[name].unit and next_word != "in":  # "in" may be the English word.
        raise field.fault(Message("exercises.unit_twice", text=placeholder[0], unit=next_word))
    return param_text(params[name], solved.scope.names[name], solved.scope, lang)


def names_filled_in(fields: list[Field], lang: str) -> set[str]:
    """Return the parameters whose values these texts give in one language."""
    names = set()
    for field in fields:
        for placeholder in _PLACEHOLDER.finditer(read_phrase(field)[lang]):
            if placeholder["name"].isidentifier():
                names.add(placeholder["name"])
    return names


def statement(field: Field, solved: SolvedProblem) -> Phrase:
    """Return the statement, followed by any stiffness that neither it nor the figure gives, and a method's data.

    `field` holds one text, or a list of sentences of which `when` has kept some.
    """
    fields = field.items(MAX_SENTENCES)
    sentences = [filled(sentence, solved) for sentence in fields]
    texts = {}
    for lang in LANGUAGES:
        texts[lang] = " ".join(sentence[lang] for sentence in sentences)
        told = names_filled_in(fields, lang)
        if data := [*stiffness_data(solved, lang, told), *section_data(solved, lang, told)]:
            texts[lang] += "\n" + Message("exercises.data", data=data).text(lang)
        lines = [*bending_axes(solved, texts[lang]), *_data_of_methods(solved)]
        texts[lang] += "".join(f"\n{line.text(lang)}" for line in lines)
    return texts


def _data_of_methods(solved: SolvedProblem) -> Sequence[Message]:
    try:
        return lines_for_statement(solved.working) if solved.spec.solution else ()
    except GraderError:  # The editor shows a draft's statement while its method is at fault.
        return ()
