"""Tells an author who reaches for cables, curved members, plasticity or dynamics that these are not covered."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Iterable

from grader.messages import Message

# The words are in English and in French, in lower case and without accents.
_WORDS = {
    "cables": "cable cables rope ropes wire catenary sag suspension tensiononly hauban haubans chainette funiculaire",
    "curved": "arc arcs arch arche arches curve curved courbe courbee courbure curvature radius rayon circular "
    "circulaire cintre cintree voute",
    "plasticity": "plastic plasticity plastique plastiques plasticite elastoplastic elastoplastique yield yielding "
    "mp mpl wpl zpl zp collapse ruine",
    "dynamics": "mass masses masse density densite dynamic dynamics dynamique frequency frequencies frequence "
    "frequences eigenfrequency pulsation period periode modal modale modes vibration vibrations damping "
    "amortissement seismic sismique earthquake seisme spectrum acceleration",
}
_SUBJECTS = {word: subject for subject, words in _WORDS.items() for word in words.split()}
# As keys, these may mean something else. As queries, they do not.
_QUERIES = {"mode": "dynamics", "omega": "dynamics", "freq": "dynamics"}
_CALL = re.compile(r"([^\W\d]\w*)\s*\(")
_IN_A_SECTION = re.compile(r"section|circle|tube|sector|rectangle", re.IGNORECASE)


def not_covered(texts: Iterable[str], path: str) -> Message | None:
    """Return the message for the first unknown key or word, at this place of a file, that names such a subject."""
    for text in texts:
        subject = _subject_of(text, _SUBJECTS)
        # A radius in a cross-section is only a misnamed size.
        if subject is not None and not (subject == "curved" and _IN_A_SECTION.search(path)):
            return Message(f"not_covered.{subject}", text=text[:40])
    return None


def query_not_covered(expression: str, known: Container[str]) -> Message | None:
    """Return the message for an expression that calls an unknown query on such a subject."""
    for name in _CALL.findall(expression):
        if name not in known and (subject := _subject_of(name, _SUBJECTS | _QUERIES)):
            return Message(f"not_covered.{subject}", text=f"{name[:40]}()")
    return None


def _subject_of(text: str, subjects: dict[str, str]) -> str | None:
    unaccented = unicodedata.normalize("NFKD", text.casefold()).encode("ascii", "ignore").decode()
    words = re.findall("[a-z]+", unaccented)
    return next((subjects[word] for word in ("".join(words), *words) if word in subjects), None)
