"""Shows the effect of the ranges: how many variants there are, and what a few of them look like."""

from __future__ import annotations

from functools import lru_cache
from itertools import islice
from random import Random
from typing import NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import without_line
from grader.exercises.editing.varying.sampling import Count, count_variants, samples, variant
from grader.exercises.editing.varying.soundness import fault_of
from grader.exercises.rendering.illustration import illustrate
from grader.messages import GraderError, Message

THUMBNAILS = 3


class Preview(NamedTuple):
    total: Count | None
    thumbnails: list[str]  # Each is the SVG of one variant's figures.
    fault: Message | None


@lru_cache(maxsize=16)  # Most requests only select something, and leave the text as it was.
def preview_of(text: str, lang: str) -> Preview:
    draft = Draft(text)
    try:
        count = count_variants(draft)
        chosen = islice(samples(draft, Random(1), 3 * THUMBNAILS), THUMBNAILS if count.variants > 1 else 0)
        problems = filter(None, (variant(draft, sample).solved for sample in chosen))
        thumbnails = ["".join(figure.svg for figure in illustrate(solved, lang, ())) for solved in problems]
    except GraderError as error:
        return Preview(None, [], without_line(error))
    # In a template that draws its own variants, lengths may well pass each other, and members leave their line.
    return Preview(count, thumbnails, fault_of(draft) if draft.get("drawn_with") else None)
