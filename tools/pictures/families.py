"""Draws two members of each family of structures, for `docs/families.md`."""

from grader.exercises import Template, generate, library
from grader.exercises.templates.template import family_names
from tools.pictures.files import save_figures

_SHOWN, _TRIED = 2, 8


def make() -> None:
    figures = {}
    for family in family_names():
        template = next(one for one in library().values() if _family_of(one) == family)
        for number, svg in enumerate(_unlike_figures(template), 1):
            figures[f"{family}-{number}"] = svg
    save_figures("families", figures)


def _family_of(template: Template) -> str | None:
    return template.fields["family"].value if "family" in template.fields else None


def _unlike_figures(template: Template) -> list[str]:
    """Return figures that differ in more than their values, if the first few seeds give any."""
    unlike: dict[int, str] = {}
    alike = []
    for seed in range(1, _TRIED + 1):
        svg = generate(template, seed).separate_figures("en")[0]
        if unlike.setdefault(svg.count("<text"), svg) != svg:
            alike.append(svg)
        if len(unlike) == _SHOWN:
            break
    return [*unlike.values(), *alike][:_SHOWN]
