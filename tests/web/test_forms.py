"""A refused form comes back with what was typed, and with every error beside its field."""

import io
import re
from collections import namedtuple
from html.parser import HTMLParser

import pytest
from playwright.sync_api import expect
from pydantic import BaseModel, Field

from grader.classroom.accounts import accounts
from grader.classroom.accounts.models import SiteRole
from grader.classroom.assignments.models import Assignment
from grader.classroom.courses import invitations
from grader.web.shell import forms
from tests.support.clients import PHONE, Visitor, assert_usable
from tests.support.school import PASSWORD

Element = namedtuple("Element", "tag attributes texts")


class ParsedPage(HTMLParser):
    """A page's controls and errors, found as a screen reader finds them: by their ids and ARIA attributes."""

    def __init__(self, reply):
        super().__init__()
        self.elements = []
        self.feed(reply.text)

    def handle_starttag(self, tag, attributes):
        self.elements.append(Element(tag, dict(attributes), []))

    def handle_data(self, text):
        if self.elements:
            self.elements[-1].texts.append(text)

    def having(self, attribute, value):
        return [element for element in self.elements if element.attributes.get(attribute) == value]

    def by_id(self, id):
        [element] = self.having("id", id)
        return element

    def errors(self):
        """Return the error that describes each invalid control, by the control's name."""
        errors = {}
        for control in self.having("aria-invalid", "true"):
            described_by = map(self.by_id, control.attributes["aria-describedby"].split())
            [error] = [element for element in described_by if element.attributes["class"] == "field-error"]
            errors[control.attributes.get("name") or control.attributes["id"]] = "".join(error.texts).strip()
        return errors

    def summary_links(self):
        links = [element.attributes["href"] for element in self.elements if element.tag == "a"]
        return [link[1:] for link in links if link.startswith("#") and link != "#main"]

    def ticked(self, name):
        return [box.attributes.get("value") for box in self.having("name", name) if "checked" in box.attributes]


@pytest.fixture
def ids(school):
    school.teacher.role = SiteRole.ADMIN
    invitations.renew_join_link(school.session, school.course)
    return {
        "course": f"/courses/{school.course.id}",
        "assignment": f"/assignments/{school.assignment.id}",
        "ada": school.ada.id,
        "join": f"/join/{school.course.join_code}",
    }


@pytest.fixture
def teacher(app, school, ids):
    return Visitor(app, school, school.teacher)


PLATFORM = {"name": "LMS", "client_id": "1"} | dict.fromkeys(
    ("issuer", "auth_url", "token_url", "jwks_url"), "https://lms.invalid"
)
HOMEWORK = {"title": "A", "problems": ["beam-reactions"]}
# Each has a path, what is sent, and for each bad control some words of its error in English and in French.
TWO_ERRORS = [
    (
        "{course}/students",
        {"name": " ", "email": "zoe"},
        {"name": ("cannot be empty", "vide"), "email": ("not an email address", "adresse")},
    ),
    (
        "{course}/assignments/new",
        HOMEWORK | {"max_attempts": "2,5", "tolerance": "90 %"},
        {"max_attempts": ("not a whole number", "nombre entier"), "tolerance": ("0.01", "0,01")},
    ),
    (
        "{course}/assignments/new",
        {"title": "A", "due_at": "2037-02-30T10:00"},
        {"problems": ("between 1 and 50", "1 et 50"), "due_at": ("not a date", "pas une date")},
    ),
    (
        "{course}/staff",
        {"name": "Tess", "email": "", "role": "dean"},
        {"email": ("cannot be empty", "vide"), "role": ("not one of the choices", "choix proposés")},
    ),
    (
        "{assignment}/marks/{ada}",
        {"score": "101", "reason": ""},
        {"score": ("from 0 to 100", "de 0 à 100"), "reason": ("cannot be empty", "vide")},
    ),
    (
        "{course}/copy",
        {"title": "a" * 201, "days": ""},
        {"title": ("too long", "trop long"), "days": ("must be filled in", "doit être rempli")},
    ),
    (
        "/administration/lti/platforms/new",
        PLATFORM | {"auth_url": "lms", "frame_origins": "https://lms.invalid, moodle"},
        {"auth_url": ("“lms”", "lms\u00a0»"), "frame_origins": ("“moodle”", "moodle\u00a0»")},
    ),
]


@pytest.mark.parametrize(("path", "sent", "expected"), TWO_ERRORS)
def test_two_bad_fields_give_two_errors_each_tied_to_its_field_in_both_languages(teacher, ids, path, sent, expected):
    for position, lang in enumerate(("en", "fr")):
        reply = teacher.post(f"{path.format(**ids)}?lang={lang}", sent)
        page = ParsedPage(reply)
        errors = page.errors()
        assert (reply.status_code, list(errors), page.summary_links()) == (422, list(expected), list(expected))
        for name, words in expected.items():
            assert words[position] in errors[name]
            assert page.by_id(name)


# Each has the page's path, the API's call, and values that both take.
NEW_STUDENT = ("{course}/students", "POST {course}/students", {"name": "Zoe", "email": "zoe@example.org"})
STUDENT = ("{course}/students/{ada}/details", "PATCH {course}/students/{ada}", {"name": "Ada"})
NEW_ASSIGNMENT = ("{course}/assignments/new", "POST {course}/assignments", HOMEWORK)
COURSE = ("{course}/settings", "PATCH {course}", {})
COPY = ("{course}/copy", "POST {course}/copies", {"title": "Next"})
REGRADE = ("{assignment}/regrade", "POST {assignment}/regrades", {})
NEW_PLATFORM = ("/administration/lti/platforms/new", "POST /lti-platforms", PLATFORM)
# Each value is given as it is typed, and then as JSON.
ON_THE_LIMIT = [
    (NEW_STUDENT, "name", ("a" * 200, "a" * 200), ("a" * 201, "a" * 201)),
    (NEW_STUDENT, "email", ("", None), ("zoe@", "zoe@")),
    (STUDENT, "extra_time", ("300", 3.0), ("300,5", 3.005)),
    (NEW_ASSIGNMENT, "tolerance", ("50 %", 0.5), ("50,1", 0.501)),
    (NEW_ASSIGNMENT, "max_attempts", ("1", 1), ("0", 0)),
    (NEW_ASSIGNMENT, "due_at", ("2199-12-31T12:00", "2199-12-31T12:00Z"), ("2200-01-01T12:00", "2200-01-01T12:00Z")),
    (NEW_ASSIGNMENT, "due_at", ("2037-01-01T12:00", "2037-01-01T12:00Z"), ("2001-01-01T12:00", "2001-01-01T12:00Z")),
    (COURSE, "title", ("B", "B"), ("", "")),
    (COURSE, "time_zone", ("Europe/Paris", "Europe/Paris"), ("Mars/Olympus", "Mars/Olympus")),
    (COPY, "days", ("3660", 3660), ("3661", 3661)),
    (REGRADE, "tolerance", ("0,01", 0.0001), ("0", 0.0)),
]


@pytest.mark.parametrize(("form", "name", "good", "bad"), ON_THE_LIMIT)
def test_the_page_and_the_api_refuse_the_same_values_in_the_same_words(teacher, school, ids, form, name, good, bad):
    path, call, sound = form
    method, api_path = call.format(**ids).split()

    def send(typed, value):
        page = teacher.post(path.format(**ids), sound | {name: typed})
        headers = school.bearer(school.teacher)
        api = teacher.client.open(f"/api/v1{api_path}", method=method, json=sound | {name: value}, headers=headers)
        return page, api

    page, api = send(*bad)
    assert (page.status_code, api.status_code) == (422, 422)
    assert ParsedPage(page).errors() == {name: api.json["detail"]}
    page, api = send(*good)
    assert page.status_code == 303 and api.status_code < 300


@pytest.mark.parametrize(
    ("form", "name", "text"),
    [
        (COPY, "days", "7"),
        (STUDENT, "extra_time", "0.3"),
        (REGRADE, "tolerance", "0.02"),
        (NEW_PLATFORM, "deployment_ids", "1 2"),
    ],
)
def test_the_api_does_not_read_text_as_a_form_does(teacher, school, ids, form, name, text):
    _, call, sound = form
    method, path = call.format(**ids).split()
    headers = school.bearer(school.teacher)
    reply = teacher.client.open(f"/api/v1{path}", method=method, json=sound | {name: text}, headers=headers)
    assert (reply.status_code, reply.json["detail"].endswith(f": {name}.")) == (422, True)


def test_a_refused_form_keeps_its_texts_choices_and_ticks(teacher, ids):
    sent = HOMEWORK | {"title": "", "tolerance": "2,5 %", "counts": "last"}
    page = ParsedPage(teacher.post(f"{ids['course']}/assignments/new", sent))
    assert page.by_id("tolerance").attributes["value"] == "2,5 %"
    assert "selected" in page.having("value", "last")[0].attributes
    assert page.ticked("problems") == ["beam-reactions"]

    path = f"{ids['assignment']}/marks/{ids['ada']}"
    assert ParsedPage(teacher.get(path)).ticked("reason_shown")
    page = ParsedPage(teacher.post(path, {"kind": "excused", "score": "ignored", "reason": ""}))
    assert (page.ticked("kind"), page.ticked("reason_shown"), list(page.errors())) == (["excused"], [], ["reason"])


def test_a_password_is_never_sent_back(app, school, ids):
    reply = Visitor(app, school).post(ids["join"], {"name": "", "email": "zoe", "password": "too short"})
    assert list(ParsedPage(reply).errors()) == ["name", "email", "password"]
    assert "too short" not in reply.text


def test_a_refusal_by_the_use_case_is_shown_beside_the_control_of_its_field(app, school, teacher, ids):
    accounts.set_password(school.session, school.teacher, PASSWORD)
    second = school.assign(problems=2)
    weights = [f"weight.{problem.id}" for problem in second.problems]
    refusals = [
        (teacher, "/account/password", {"current": "wrong", "password": PASSWORD}, "current"),
        (teacher, "/account/tokens", {"token_name": " ", "course_id": ""}, "token_name"),
        (teacher, "/administration/password-link", {"login": "nobody"}, "login"),
        (teacher, f"/assignments/{second.id}/edit", dict.fromkeys(weights, "0"), weights[0]),
        (teacher, f"/assignments/{second.id}/edit", {weights[0]: "1,5", weights[1]: "-1"}, weights[1]),
        (teacher, f"/assignments/{second.id}/delete", {}, "sure"),
        (teacher, f"{ids['course']}/roster", {"file": (io.BytesIO(b""), "class.csv")}, "file"),
        (teacher, f"{ids['course']}/webhooks", {"url": "notes"}, "url"),
        (Visitor(app, school), ids["join"], {"name": "Ada", "email": "ada@example.org", "password": PASSWORD}, "email"),
    ]
    for visitor, path, sent, control in refusals:
        reply = visitor.post(path, sent)
        assert (reply.status_code, list(ParsedPage(reply).errors())) == (422, [control]), path
    assert len(school.rows(Assignment)) == 2


def test_an_error_that_has_no_control_on_the_page_is_in_the_summary(teacher, ids):
    sent = [
        (f"{ids['course']}/staff", {"name": "Ada", "email": "ada@example.org", "role": "teacher"}, "is a student"),
        (f"{ids['assignment']}/extensions", {"student_id": ids["ada"], "extra_minutes": "x"}, "not a whole number"),
    ]
    for path, fields, words in sent:
        reply = teacher.post(path, fields)
        assert (reply.status_code, ParsedPage(reply).errors()) == (422, {})
        assert words in reply.text.partition("error-summary")[2].partition("</div>")[0]


def test_an_error_of_any_other_kind_is_worded_too(app):
    class Sample(BaseModel):
        code: str = Field(pattern="^[a-z]+$")
        size: int = Field(le=3)
        absent: str

    request = app.test_request_context(method="POST", data={"code": "A1", "size": "4"})
    with request, pytest.raises(forms.InvalidForm) as refusal:
        forms.read(Sample)
    assert {name: error.text("fr") for name, error in refusal.value.errors.items()} == {
        "code": "«\u00a0A1\u00a0» ne convient pas ici.",
        "size": "«\u00a04\u00a0» ne convient pas ici.",
        "absent": "Ce champ doit être rempli.",
    }


def test_in_a_browser_the_summary_takes_the_focus_and_leads_to_each_error(school, served, signed_in):
    page = signed_in(served, school.teacher, viewport=PHONE, locale="fr-FR")
    page.goto(f"/assignments/{school.assignment.id}/edit")
    page.locator("#title").fill(" ")
    page.locator("#max_attempts").fill("trois")
    for _ in ("refused", "refused again, after following a link"):
        with page.expect_navigation():
            page.locator("#title").press("Enter")
        expect(page.get_by_role("alert")).to_be_focused()
        page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        expect(page.locator("#title")).to_be_focused()
    expect(page.locator("#max_attempts")).to_have_accessible_description(re.compile("trois.*nombre entier"))
    assert_usable(page)
