"""A sentence of the statement or a note, as its author wrote it and as a student would read it.

A text is saved even if it has a fault, which then shows at its box. A refusal would risk a long text for one slip.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Request, blamed_on, without_line
from grader.exercises.editing.core.yaml_changes import Path, find, items_of
from grader.exercises.editing.wording.texts import as_text, typed_text, written_texts
from grader.exercises.templates.expansion import Expander, fill
from grader.exercises.templates.params import param_text
from grader.exercises.templates.phrases import Phrase
from grader.exercises.variants.wording.statement import filled, names_filled_in
from grader.messages import GraderError, Message
from grader.methods.rendering import rich
from grader.structures import Field, Scope

_SWITCH_WORDS = ("yes", "no")


class Sentence(NamedTuple):
    texts: Phrase
    when: str
    is_kept: bool  # Its `when` holds for the values that are drawn.
    html: Phrase  # This is the text with its values filled in.
    faults: dict[str, Message]  # Each is under the name of its box: a language, or "when".


def sentence_of(draft: Draft, entry: Any, own_lang: str) -> Sentence:
    texts, html, faults = written_texts(entry, own_lang), {}, {}
    scopes: list[Scope] = []
    try:
        scopes = list(Expander().cases(Field(entry), draft.scope))
    except GraderError as error:
        faults["when"] = without_line(error)
    for lang, text in texts.items():
        try:
            _check_names(draft, text, lang)
            if draft.solved:
                copies = [filled(Field(fill(Field(text), scope)), draft.solved)[lang] for scope in scopes]
                html[lang] = rich.paragraphs_html(" ".join(copies), lang)
        except GraderError as error:
            faults[lang] = without_line(error)
    return Sentence(texts, as_text(find(entry, ("when",))), bool(scopes), html, faults)


def _check_names(draft: Draft, text: str, lang: str) -> None:
    """Refuse a name that no variant has, even in a sentence that the drawn one leaves out."""
    for name in sorted(names_filled_in([Field(text)], lang) - draft.scope.names.keys()):
        known = [f"{{{each}}}" for each in insertable(draft, lang)]
        if not known:
            raise GraderError(Message("wording.no_parameters", name=f"{{{name}}}"))
        raise GraderError(Message("wording.unknown_name", name=f"{{{name}}}", known=known))


def with_condition(draft: Draft, path: Path, request: Request) -> Draft:
    """Write the `when` that was typed, or remove it."""
    entry, when = draft.get(*path), typed_text(request, "when")
    if not when:
        return draft.without((*path, "when"))
    if not isinstance(entry, Mapping):
        draft = draft.with_entry(path, {request.lang: as_text(entry)})
    draft = draft.with_entry((*path, "when"), when)
    with blamed_on("when"):
        list(Expander().cases(Field(draft.get(*path)), draft.scope))
    return draft


def insertable(draft: Draft, lang: str) -> dict[str, str]:
    """Return each parameter that a text may show, with its drawn value."""
    scope = draft.scope
    return {
        name: param_text(param, scope.names[name], scope, lang)
        for name, param in draft.sample.params.items()
        if param.text not in _SWITCH_WORDS
    }


def conditions(draft: Draft) -> Iterator[str]:
    """Yield a `when` for each word that a parameter may be."""
    for name, field in draft.template.params.items():
        if isinstance(draft.scope.names.get(name), str):
            for option in items_of(find(field.value, ("choose",))):
                if re.fullmatch(r"[\w -]+", as_text(option)):
                    yield f'{name} == "{option}"'
