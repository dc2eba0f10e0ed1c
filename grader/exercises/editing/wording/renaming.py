"""Follows the renaming of nodes and members in the teacher's own sentences, wherever a name is plainly one."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping

from grader.exercises.editing.asking.drafting import DRAFTERS
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.questions import labels_with_names
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.varying.places import texts_under
from grader.messages import LANGUAGES

_WORD = re.compile(r"(?<![\w{$°])[^\W\d_]\w*(?![\w}'’])")
_SUBSCRIPTED = re.compile(r"(?P<symbol>[^\W_]+_R?)(?P<name>[^\W_]+?)(?P<axis>[xyz]?)")  # As in R_Ay and M_RA.
_ALSO_SYMBOLS = ("G", "I", "M", "N", "V", "EI", "EA", "GA", "GJ")
_NAMES_A_PLACE = re.compile(r"\b(at|en|node|joint|nœud|point|support|appui|member|bar|barre)s?\s$", re.IGNORECASE)
_NAMES_SOMETHING_ELSE = re.compile(r"(\b(part|partie|question|figure|case|cas|annexe|area|aire|modul\w+)|\d)\s$", re.I)
_OPENS_A_SENTENCE = re.compile(r"(^|[.!?:\n])[\s«“\"(]*$")
_CONTINUES_A_NAME = re.compile(r"\s(is|and|or|has|est|et|ou|a)\b|(?!\s\S)")


def with_names_in_texts(before: Draft, after: Draft, names: Mapping[str, str]) -> tuple[Draft, bool]:
    """Return the draft with the new names in the teacher's own texts, and whether there are any such texts."""
    own = list(_own_texts(before))
    if len(before.items("questions")) == len(after.items("questions")):
        for path, text in own:
            if (new := renamed_in(text, names, before.scope.names)) != after.get(*path):
                after = after.with_entry(path, new)
    return after, bool(own)


def _own_texts(draft: Draft) -> Iterator[tuple[Path, str]]:
    """Yield the texts that the editor has not drafted. It words the others again by itself."""
    phrases = [*(drafter(draft) for drafter in DRAFTERS.values()), *labels_with_names(Outline(draft)).values()]
    drafted = {text for phrase in phrases for text in phrase.values()}
    for holder in (("title",), ("statement",), ("notes",), ("questions",), ("picture", "description")):
        for path, text in texts_under(holder, draft.get(*holder)):
            is_sentence = path == holder or (holder == ("statement",) and isinstance(path[-1], int))
            if text and text not in drafted and (is_sentence or path[-1] in (*LANGUAGES, "label", "text")):
                yield path, text


def renamed_in(text: str, names: Mapping[str, str], parameters: Collection[str]) -> str:
    def renamed(found: re.Match[str]) -> str:
        word, head, tail = found[0], text[: found.start()], text[found.end() :]
        if word in parameters and not _NAMES_A_PLACE.search(head):
            return word
        if parts := _SUBSCRIPTED.fullmatch(word):
            is_centroid = word in ("y_G", "z_G")
            return word if is_centroid else parts["symbol"] + names.get(parts["name"], parts["name"]) + parts["axis"]
        return names[word] if word in names and _is_a_name(word, head, tail) else word

    return _WORD.sub(renamed, text)


def _is_a_name(word: str, head: str, tail: str) -> bool:
    """Tell a name from a word or a symbol that is spelt like it, by the text before and after it."""
    if _NAMES_A_PLACE.search(head) or re.search(r"\w\($", head):
        return True
    is_in_formula = head.count("`") % 2 == 1 or tail.lstrip().startswith("=")
    if word in _ALSO_SYMBOLS or is_in_formula or _NAMES_SOMETHING_ELSE.search(head):
        return False
    # A sentence may open with the English article, or with the French "À" written without its accent.
    return word != "A" or not _OPENS_A_SENTENCE.search(head) or _CONTINUES_A_NAME.match(tail) is not None
