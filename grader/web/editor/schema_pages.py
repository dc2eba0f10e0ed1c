"""Publishes the JSON Schemas, for the template editor and for any other. They need no sign-in."""

from apiflask import APIBlueprint
from flask import Response, jsonify

from grader.exercises.schema.documents import structure_schema, template_schema
from grader.exercises.schema.shapes import Shape
from grader.web.shell.context import language

routes = APIBlueprint("schemas", __name__, enable_openapi=False)


@routes.get("/schemas/template.json")
def template() -> Response:
    return _published(template_schema(language()))


@routes.get("/schemas/structure.json")
def structure() -> Response:
    return _published(structure_schema(language()))


def _published(schema: Shape) -> Response:
    response = jsonify(schema)
    response.headers["Access-Control-Allow-Origin"] = "*"  # An editor may run in a page of another site.
    return response
