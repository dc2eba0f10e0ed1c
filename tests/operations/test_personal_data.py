import json

import pytest

from grader import personal_data
from grader.classroom.accounts import accounts
from grader.classroom.accounts.models import SiteRole, User
from grader.classroom.courses import courses
from grader.classroom.printing import printouts
from grader.classroom.printing.models import Printout
from grader.storage.models import Job
from tests.support.clients import Visitor
from tests.support.filling import TABLES, contents, fill
from tests.support.school import PASSWORD, RA, on_both_databases

# A new table either hangs from the account by cascading keys, or is listed here once someone has thought about it.
ABOUT_NO_STUDENT = {
    *(
        "assignments",
        "course_templates",
        "courses",
        "groups",
        "problems",
        "spares",
        "regrades",
        "setup_links",
        "template_versions",
    ),
    *("lti_codes", "lti_contexts", "lti_invitations", "lti_keys", "lti_links", "lti_platforms", "webhooks"),
    "lti_visits",  # Teachers' launches.
    *("lti_logins", "throttles"),  # Tied to no account, and soon forgotten.
}
ERASED_BY_HAND = {"jobs", "printouts", "print_files"}
OWNED = {table.name for table, _ in personal_data.owned("")}


@pytest.fixture
def zoe(school):
    """Her name is in a row of each table that can hold her data."""
    member = courses.add_student(school.session, school.course, "zoe@example.org", "Zoé Canary")
    school.answer(school.variant_of(member), RA="Canary")
    school.submit(school.variant_of(member), RA=RA)
    given = {"users": member.user_id, "members": member.id, "courses": school.course.id}
    fill(school.session, lambda table: "Canary" if table in OWNED else "other", **given, jobs=None)
    return member


@pytest.fixture
def head(school):
    return school.account("head@example.org", SiteRole.ADMIN)


def test_every_table_is_covered_or_known_to_hold_no_students_data():
    assert {table.name for table in TABLES} - OWNED == ABOUT_NO_STUDENT | ERASED_BY_HAND
    for table in TABLES:
        if table.name in ABOUT_NO_STUDENT:
            assert not {key.column.table.name for key in table.foreign_keys} & OWNED, table.name
            assert not [c.name for c in table.c if c.name.startswith(("member", "user", "student", "email"))]


@on_both_databases
def test_erasure_leaves_no_trace_of_the_student_and_all_of_the_others(school, zoe):
    school.answer(RA=RA)
    school.submit(school.variant_of(zoe), RA="1 kN")
    printout = printouts.order(school.session, school.assignment, "en", solutions=False)
    before = contents(school.database)
    hers = {id for name in OWNED for id, row in before[name].items() if "Canary" in row} | {printout.id}
    assert all(any("Canary" in row or zoe.id in row for row in before[name].values()) for name in OWNED)
    for _ in TABLES:  # And whatever mentions one of those rows.
        hers |= {id for rows in before.values() for id, row in rows.items() if any(one in row for one in hers)}
    personal_data.erase(school.session, zoe.user)
    kept = {name: {id: row for id, row in rows.items() if id not in hers} for name, rows in before.items()}
    assert contents(school.database) == kept
    assert "Canary" not in str(kept) and kept["submissions"] and kept["grades"]
    assert school.rows(Job) == [] and len(school.rows(Printout)) == 1


def test_an_export_has_the_students_rows_and_no_key_secret_or_classmate(grader, school, zoe):
    school.answer(RA=RA)
    accounts.set_password(school.session, zoe.user, PASSWORD)
    text = grader("users", "export", "Zoe@example.org").stdout
    data = json.loads(text)
    assert {name for name, rows in data["tables"].items() if rows} == OWNED
    assert [row["answers"] for row in data["tables"]["submissions"][:2]] == [{"RA": "Canary"}, {"RA": RA}]
    assert data["titles"][school.assignment.id] == "Reactions"
    for word in (school.ada.id, "argon2", "digest", "seed", "12.5"):
        assert word not in text


def test_the_command_erases_only_when_told_twice_and_never_a_teacher(grader, school):
    assert "add --yes" in grader("users", "erase", "ada@example.org").stderr
    school.assistant()
    for staff in ("teacher@example.org", "assistant@example.org"):
        assert "Only a student" in grader("users", "erase", staff, "--yes").stderr
    assert len(school.rows(User)) == 4
    assert grader("users", "erase", school.ada.user_id, "--yes").exit_code == 0
    assert [user.name for user in school.rows(User)] == ["teacher", "Bob", "assistant"]


def test_an_administrator_finds_exports_and_erases_in_the_pages(app, school, head):
    zoe = courses.add_student(school.session, school.course, "z@example.org", "Zoé Martin")
    browser, page = Visitor(app, school, head), f"/administration/students/{zoe.user_id}"
    found = browser.get("/administration/students?search=MARTIN+zoe").text
    assert page in found and school.ada.user_id not in found
    assert browser.get(f"{page}/data.json").json["tables"]["users"][0]["name"] == "Zoé Martin"
    assert browser.post(f"{page}/erase", {"name": "Ada"}).status_code == 422
    assert "are erased" in browser.post(f"{page}/erase", {"name": "zoe martin"}, follow_redirects=True).text
    assert browser.get(page).status_code == 404


def test_an_administrator_does_the_same_through_the_api(app, school, head):
    client, token = app.test_client(), school.bearer(head)
    [ada] = client.get("/api/v1/users?search=ada@example", headers=token).json["items"]
    assert len(client.get(f"/api/v1/users/{ada['id']}/data", headers=token).json["tables"]["variants"]) == 1
    assert client.delete(f"/api/v1/users/{ada['id']}", headers=token).status_code == 204
    assert client.get("/api/v1/users?search=ada@example", headers=token).json["items"] == []
