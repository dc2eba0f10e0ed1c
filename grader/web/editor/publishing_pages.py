"""The variants that the editor shows side by side. Nothing here is stored."""

from apiflask import APIBlueprint
from flask import render_template, request

from grader.classroom.authoring import authoring, comparison, gallery
from grader.classroom.authoring.advice import advise
from grader.exercises import Signs
from grader.web.editor import schemas
from grader.web.shell import forms
from grader.web.shell.context import access, language

routes = APIBlueprint("publishing", __name__, enable_openapi=False)


@routes.post("/templates/<id:template_id>/variants")
def variants(template_id: str) -> dict[str, str | int]:
    """Return the HTML of a few variants of the text, from `seed` on, and the seed that follows them."""
    own = access().template(template_id)
    form = forms.read(schemas.EditorForm)
    text = own.draft if form.text is None else authoring.storable(form.text)
    seed = gallery.read_seed(request.form.get("seed") or "1")
    found = comparison.compare(text, seed, Signs.from_json(own.course.signs), language(), access().user.id)
    html = render_template("editor/_variants.html", found=found, advice=advise(found.faults), tried=comparison.SHOWN)
    return {"html": html, "next": (seed + comparison.SHOWN) % gallery.MAX_SEED}
