"""Every route, as each kind of caller. A route that is missing from the table fails the test."""

import pytest

from grader.classroom import courses, credentials
from grader.classroom.marks import regrades, reports
from grader.classroom.tables import Mode, SiteRole
from tests.support.authored import authored_ids
from tests.support.clients import Visitor
from tests.support.lti.rows import lti_ids
from tests.support.receiver import webhook_ids
from tests.support.school import RA, TEMPLATE

MEMBERS = {"teacher", "assistant", "owner", "classmate"}
SIGNED_IN = MEMBERS | {"outsider"}
STAFF = {"teacher", "assistant"}
READERS = STAFF | {"owner"}
ADMINISTRATORS = set()  # None of the callers below is one.
PUBLIC = {
    "pages.administration.setup", "pages.joining.invitation", "pages.joining.join", "pages.joining.enter",
    "static", "solution_style", "math_font", "openapi.spec", "pages.guide.guide", "pages.reference.reference",
    "monitoring.health", "monitoring.readiness", "monitoring.metrics",
    "pages.signing.sign_in", "pages.signing.sign_in_form",
    "pages.signing.sign_out", "pages.signing.switch_language", "pages.signing.welcome",
    "lti.launching.login", "lti.launching.launch", "lti.launching.window", "lti.registering.key_set",
    "lti.registering.register", "lti.choosing.choose_course", "lti.choosing.choose_assignment",
    "lti.choosing.open_course",
}  # fmt: skip


def each(blueprint, views, callers):
    return {f"{blueprint}.{view}": callers for view in views.split()}


WEBHOOK_ACTIONS = (
    "add_webhook change_webhook remove_webhook rotate_secret send_test send_grades replay_undelivered replay_delivery"
)
ALLOWED = {
    **each("api.lti", "list_contexts make_code read_roster remove_context", {"teacher"}),
    **each("api.lti", "list_links list_grades resend_grades resend_grade", {"teacher"}),
    **each("pages.lti", "overview make_code read_roster remove_context grades resend", {"teacher"}),
    "pages.lti.new_window": set(),  # Only for a session that an LMS began.
    **each("api.lti_platforms", "list_platforms register_platform change_platform remove_platform", ADMINISTRATORS),
    **each("api.lti_platforms", "invite_platform change_key", ADMINISTRATORS),
    **each("pages.lti_platforms", "overview invite edit change_key", ADMINISTRATORS),
    "api.courses.list_courses": SIGNED_IN,
    "api.courses.create_course": {"teacher", "outsider"},
    "api.courses.get_course": MEMBERS,
    **each("api.courses", "change_course renew_join_link close_join_link", {"teacher"}),
    "api.students.list_students": STAFF,
    "api.students.get_student": {"teacher"},
    "api.regrades.list_assigned_problems": {"teacher"},
    **each("api.students", "add_student change_student remove_student import_roster", {"teacher"}),
    **each("api.students", "make_password_link make_sign_in_link invite_class", {"teacher"}),
    "api.staff.list_staff": STAFF,
    **each("api.staff", "add_colleague remove_colleague make_password_link", {"teacher"}),
    **each("api.accounts", "list_tokens create_token", SIGNED_IN),
    "api.accounts.revoke_token": {"owner"},
    **each("api.accounts", "list_teachers invite_teacher make_password_link", ADMINISTRATORS),
    "api.assignments.list_problems": SIGNED_IN,
    "api.assignments.list_assignments": MEMBERS,
    "api.assignments.create_assignment": {"teacher"},
    "api.assignments.get_assignment": MEMBERS,
    "api.assignments.change_assignment": {"teacher"},
    "api.assignments.delete_assignment": {"teacher"},
    "api.assignments.start": MEMBERS,
    "api.assignments.get_progress": READERS,
    "api.assignments.list_extensions": STAFF,
    "api.assignments.extend": {"teacher"},
    "api.assignments.copy_course": {"teacher"},
    "api.variants.list_variants": READERS,
    "api.variants.get_variant": READERS,
    "api.variants.get_solution": READERS,
    "api.variants.uncover_hints": {"owner"},
    "api.variants.practise": {"owner"},
    "api.variants.save_drafts": {"owner"},
    "pages.assignments.start": MEMBERS,
    "pages.assignments.edit": {"teacher"},
    "pages.assignments.change": {"teacher"},
    "pages.assignments.choose_problems": {"teacher"},
    "pages.assignments.change_problems": {"teacher"},
    "pages.assignments.delete": {"teacher"},
    "pages.assignments.copy_form": {"teacher"},
    "pages.assignments.copy_course": {"teacher"},
    "pages.extensions.extensions": {"teacher"},
    "pages.extensions.extend": {"teacher"},
    "pages.answering.uncover_hint": {"owner"},
    "pages.answering.practise": {"owner"},
    "api.assignments.list_grades": STAFF,
    "api.submissions.submit": {"teacher", "owner"},
    "api.submissions.list_submissions": READERS,
    "api.submissions.get_submission": READERS,
    "pages.courses.home": SIGNED_IN,
    "pages.courses.create_course": {"teacher", "outsider"},
    "pages.courses.course": MEMBERS,
    "pages.courses.students": STAFF,
    **each("pages.lms", "overview webhook " + WEBHOOK_ACTIONS, {"teacher"}),
    **each("api.webhooks", "list_webhooks get_webhook list_deliveries get_delivery " + WEBHOOK_ACTIONS, {"teacher"}),
    **each("pages.students", "add_student details remove_student restore_student password_link", {"teacher"}),
    **each("pages.students", "invitation_sheet invitation_file renew_join_link close_join_link", {"teacher"}),
    **each("pages.roster", "choose_file preview confirm", {"teacher"}),
    **each("pages.course_settings", "settings save add_colleague remove_colleague password_link", {"teacher"}),
    **each("pages.account", "account rename change_password create_token", SIGNED_IN),
    "pages.account.revoke_token": {"owner"},
    **each("pages.administration", "teachers invite_teacher password_link", ADMINISTRATORS),
    **each("pages.personal_data", "search student export erase", ADMINISTRATORS),
    **each("api.personal_data", "find_users export_user erase_user", ADMINISTRATORS),
    "pages.assignments.new_assignment": {"teacher"},
    "pages.assignments.create_assignment": {"teacher"},
    "pages.assignments.assignment": MEMBERS,
    **each("api.problems", "list_course_problems get_sample try_problem", STAFF),
    **each("api.templates", "list_templates create_template get_template save_draft remove_template", {"teacher"}),
    **each("api.templates", "preview_template create_version get_version", {"teacher"}),
    **each("api.printouts", "list_printouts create_printout get_printout get_print_file", {"teacher"}),
    **each("pages.problems", "gallery problem_picture problem try_problem readings", STAFF),
    **each("pages.editor", "new_template create_template edit save save_draft preview", {"teacher"}),
    **each("pages.editor", "remove_template download", {"teacher"}),
    **each("pages.paper", "paper order download", {"teacher"}),
    **each("api.marks", "get_gradebook get_gradebook_csv get_gradebook_xlsx get_grade get_insight", STAFF),
    **each("pages.marks", "gradebook csv_file xlsx_file sheet statistics grade", STAFF),
    "api.marks.set_grade": {"teacher"},
    "pages.marks.decide": {"teacher"},
    **each("api.regrades", "list_regrades create_regrade get_regrade apply_regrade", {"teacher"}),
    **each("pages.regrades", "choose preview regrade apply", {"teacher"}),
    "api.reports.create_report": {"owner"},
    "api.reports.list_variant_reports": READERS,
    **each("api.reports", "list_reports resolve_report list_failed_submissions retry_submission", STAFF),
    **each("pages.reports", "form send", {"owner"}),
    **each("pages.reports", "inbox resolve retry", STAFF),
    "pages.answering.open_problem": MEMBERS,
    "pages.answering.variant": READERS,
    "pages.answering.submit": {"owner"},
    "pages.answering.feedback": {"owner"},
    "pages.answering.save_drafts": {"owner"},
    "pages.answering.previews": {"owner"},
}
# One body that every route accepts, so that only access can refuse it.
BODY = {"title": "A", "name": "Zoe", "email": "zoe@example.org", "problems": ["beam-reactions"]}
BODY |= {"role": "assistant", "login": "zoe@example.org", "token_name": "LMS", "count": 1}
BODY |= {"url": "https://lms.invalid/grades"}
BODY |= {"state": "excused", "kind": "excused", "reason": "Ill"}
BODY |= dict.fromkeys(("issuer", "client_id", "auth_url", "token_url", "jwks_url"), "A") | {"frame_origins": []}
# These check access, then want a file, a secret or an unused email: a complaint about the body means access.
WANT_ANOTHER_BODY = {
    "api.regrades.apply_regrade",
    "pages.regrades.apply",
    "pages.reports.send",
    "api.assignments.change_assignment",
    "pages.assignments.change_problems",
    "pages.assignments.copy_course",
    "pages.assignments.delete",
    "pages.extensions.extend",
    "api.students.add_student",
    "pages.students.add_student",
    "api.staff.add_colleague",
    "pages.course_settings.add_colleague",
    "api.students.import_roster",
    "pages.roster.preview",
    "pages.roster.confirm",
    "pages.account.change_password",
}


def test_every_route_has_a_rule(app):
    assert {rule.endpoint for rule in app.url_map.iter_rules()} == PUBLIC | set(ALLOWED)


@pytest.mark.parametrize("who", [*sorted(SIGNED_IN), "visitor"])
def test_each_caller_reaches_exactly_their_routes(app, school, who):
    outsider = school.account("outsider@example.org", SiteRole.TEACHER)
    courses.create_course(school.session, outsider, "Another course", "en")
    staff = {"teacher": school.teacher, "assistant": school.assistant(), "outsider": outsider}
    user = (staff | {"owner": school.ada.user, "classmate": school.bob.user}).get(who)
    ids = {
        **authored_ids(school),
        "report_id": reports.send(school.session, school.variant, "Unclear").id,
        "regrade_id": regrades.preview(school.session, school.assign(), school.ada).id,
        "course_id": school.course.id,
        "student_id": school.ada.id,
        "user_id": school.ada.user_id,
        "colleague_id": courses.add_staff(school.session, school.course, "tess@example.org", "Tess", "teacher").id,
        "assignment_id": school.assignment.id,
        "problem_id": school.assignment.problems[0].id,
        "variant_id": school.variant.id,
        "submission_id": school.submit(RA=RA).id,
    }
    browser, token = Visitor(app, school, user), school.bearer(user) if user else {}
    reached = set()
    rules = [rule for rule in app.url_map.iter_rules() if rule.endpoint in ALLOWED]
    for rule in sorted(rules, key=lambda rule: ".remove_" in rule.endpoint):
        if rule.endpoint.endswith(".revoke_token"):
            ids["token_id"] = credentials.new_token(school.session, school.ada.user, "Mine", None)[0].id
        if rule.endpoint.endswith(".remove_template"):
            ids |= authored_ids(school)
        own = dict(ids)
        if {"platform_id", "context_id", "link_id"} & rule.arguments:
            own |= lti_ids(school)
        if {"webhook_id", "delivery_id"} & rule.arguments:
            own |= webhook_ids(school)
        if rule.endpoint.endswith(".delete_assignment"):
            own["assignment_id"] = school.assign().id
        if rule.endpoint.endswith((".uncover_hint", ".uncover_hints", ".practise")):
            own["variant_id"] = school.variant_of(school.ada, school.assign(mode=Mode.PRACTICE)).id
        path = rule.build({name: own[name] for name in rule.arguments})[1]
        method = next(method for method in ("POST", "PUT", "PATCH", "DELETE", "GET") if method in rule.methods)
        if rule.endpoint.startswith("api."):
            reply = app.test_client().open(
                path, method=method, headers=token, json=BODY | {"answers": {"RA": RA}, "text": TEMPLATE}
            )
        else:
            reply = (
                browser.post(path, BODY | {"nonce": "n", "answer.RA": RA}) if method == "POST" else browser.get(path)
            )
        if rule.endpoint in WANT_ANOTHER_BODY and reply.status_code in (400, 422):
            reached.add(rule.endpoint)
            continue
        assert reply.status_code < 400 or reply.status_code in (401, 403, 404), (rule, reply.text)
        if reply.status_code < 400 and not (reply.location or "").startswith("/sign-in"):
            reached.add(rule.endpoint)
    assert reached == {endpoint for endpoint, callers in ALLOWED.items() if who in callers}


def test_a_student_of_another_course_cannot_be_named_in_ones_own(app, school):
    course = courses.create_course(school.session, school.teacher, "Another course", "en")
    stranger = courses.add_student(school.session, course, "zoe@example.org", "Zoe")
    path = f"/api/v1/assignments/{school.assignment.id}/students/{stranger.id}/variants"
    assert app.test_client().get(path, headers=school.bearer(school.teacher)).status_code == 404


def test_the_api_takes_no_cookie(app, school):
    reply = Visitor(app, school, school.teacher).get("/api/v1/courses")
    assert (reply.status_code, reply.headers["WWW-Authenticate"]) == (401, "Bearer")
