"""Every route and method, as each kind of caller. A route that is missing from the table fails the test."""

import html
import re

from grader.classroom.accounts.models import SiteRole
from grader.classroom.assignments.models import Mode
from grader.classroom.courses import courses
from grader.messages import Message
from grader.storage.database import writing
from grader.storage.rows import now
from tests.support.clients import Visitor
from tests.support.everything import one_of_everything
from tests.support.school import RA
from tests.support.walking import BODY, Caller, calls, rewinding

OWNER, TEACHER, ADMINISTRATORS = frozenset({"owner"}), frozenset({"teacher"}), frozenset({"administrator"})
LIMITED = frozenset({"teacher, limited to another course"})  # A token or an LMS's launch limits them.
STAFF = TEACHER | {"assistant"}
READERS = STAFF | OWNER
MEMBERS = READERS | {"classmate"}
COURSE_MAKERS = TEACHER | ADMINISTRATORS | {"another course's teacher"}
ACCOUNT_HOLDERS = MEMBERS | COURSE_MAKERS | {"removed assistant"}
SIGNED_IN = ACCOUNT_HOLDERS | LIMITED
PUBLIC = SIGNED_IN | {"visitor"}  # Some then ask for a secret, in the address or from an LMS.

# Each set of callers has lines of `blueprint: views`.
TABLE = {
    PUBLIC: """
        : static solution_style math_font
        lti.choosing: choose_course open_course choose_assignment
        lti.launching: window launch login
        lti.registering: key_set register
        monitoring: health metrics readiness
        openapi: spec
        pages.administration: setup
        pages.guide: guide
        pages.help: for_reader page manual_file
        pages.joining: enter invitation join short_code own_link
        pages.reference: reference
        pages.schemas: template structure
        pages.signing: sign_out sign_in switch_language welcome sign_in_form forgot reset
    """,
    SIGNED_IN: """
        api.problems: list_problems
        api.courses: list_courses
        pages.courses: home
    """,
    ACCOUNT_HOLDERS: """
        api.accounts: list_tokens create_token
        pages.account: account rename change_password create_token
    """,
    COURSE_MAKERS: """
        api.courses: create_course
        pages.courses: create_course
    """,
    MEMBERS: """
        api.assignments: list_assignments get_assignment start
        api.courses: get_course
        api.examinations: hand_in
        pages.handing_in: confirm hand_in
        api.practice: get_progress next_problem
        pages.practice: progress next_problem
        api.formula_sheet: get_formula_sheet
        pages.formula_sheet: sheet
        pages.answering: open_problem
        pages.assignments: start assignment clock
        pages.courses: course
        pages.overview: assignments
    """,
    READERS: """
        api.assignments: get_progress
        api.hints: get_question_hints
        api.reports: list_variant_reports
        api.submissions: list_submissions get_submission
        api.variants: list_variants get_variant get_solution
        api.reviewing: get_teacher_marks
        pages.answering: variant
    """,
    OWNER: """
        api.hints: take_question_hint
        pages.hints: take
        pages.handing_in: save_first
        api.reports: create_report
        api.variants: uncover_hints practise save_drafts
        answer_form: submit feedback save_drafts previews
        pages.answering: uncover_hint practise
        pages.reports: form send
    """,
    OWNER | TEACHER: """
        api.submissions: submit
    """,
    STAFF: """
        api.assignments: list_extensions
        api.examinations: get_release
        api.marks: get_gradebook get_gradebook_csv get_gradebook_xlsx list_grades get_grade
        api.marks: get_insight list_student_answers get_class_mastery
        api.problems: list_course_problems get_sample try_problem get_length
        api.reports: list_reports resolve_report list_failed_submissions retry_submission
        api.groups: list_groups list_group_dates
        pages.groups: overview dates
        api.staff: list_staff
        api.overview: get_overview
        api.students: list_students get_student
        pages.courses: students
        pages.marks: gradebook csv_file xlsx_file mastery sheet statistics grade
        pages.problems: gallery problem_picture problem try_problem readings outline
        pages.assignments: enter_student_view leave_student_view
        pages.reports: inbox resolve retry
        api.reviewing: get_record
        api.sharing: export_for_moodle
        pages.sharing: moodle_form moodle_file
        pages.reviewing: work
        pages.students: details
    """,
    TEACHER: """
        api.accounts: revoke_token
        api.assignments: create_assignment change_assignment delete_assignment extend
        api.courses: change_course copy_course renew_join_link close_join_link
        api.lti: list_contexts make_code read_roster remove_context list_links list_grades resend_grades resend_grade
        api.lti: check_grades
        api.entry: make_slips make_slip list_emails email_waiting email_one
        api.merging: list_duplicates mark_distinct preview_merge merge_students
        pages.entry: overview slip_sheet one_slip email_waiting email_one projection
        pages.merging: choose_other preview mark_distinct
        api.marks: set_grade
        api.printouts: list_printouts create_printout get_printout get_printout_zip get_print_file
        api.regrades: list_assigned_problems list_regrades create_regrade get_regrade apply_regrade
        api.groups: create_group rename_group delete_group move_students get_assistant_groups set_assistant_groups
        api.groups: set_group_dates
        pages.groups: create rename delete move give_to_assistant set_dates
        api.staff: add_colleague remove_colleague make_password_link
        api.students: add_student change_student remove_student import_roster make_password_link
        api.students: make_sign_in_link invite_class
        api.templates: list_templates create_template get_template save_draft remove_template preview_template
        api.templates: create_version get_version
        api.webhooks: list_webhooks get_webhook list_deliveries get_delivery add_webhook change_webhook remove_webhook
        api.webhooks: rotate_secret send_test send_grades replay_undelivered replay_delivery
        api.year_end: archive_course bring_back_course export_course delete_course
        pages.year_end: steps archive bring_back export delete
        pages.account: revoke_token
        pages.assignments: edit change choose_problems change_problems delete copy_form copy_course new_assignment
        pages.assignments: create_assignment publish unpublish duplicate add_problem
        api.assignments: duplicate_assignment
        pages.course_settings: settings staff save add_colleague remove_colleague password_link
        pages.editor: new_template create_template edit save save_draft preview remove_template download
        pages.editor_actions: edit
        api.examinations: list_sittings add_time reopen get_access_code set_access_code release_marks withhold_marks
        api.examinations: close_examination
        pages.exam_day: day add_time ask_to_reopen reopen show_code set_code remove_code release withhold close
        pages.publishing: variants
        pages.sharing: download_draft choose_files upload choose_course copy
        api.sharing: get_draft_file get_version_file upload_template copy_template
        pages.extensions: extensions extend
        pages.lms: overview webhook add_webhook change_webhook remove_webhook rotate_secret send_test send_grades
        pages.lms: replay_undelivered replay_delivery
        pages.lti: overview make_code read_roster remove_context grades resend check teacher_notices
        pages.lti_decisions: decide_role continue_year fresh_year open_earlier_year
        pages.marks: decide
        pages.paper: paper order download download_all
        api.reviewing: change_teacher_marks
        pages.review: mark
        api.paper_marks: list_paper_marks change_paper_marks get_blank_sheet import_paper_marks
        pages.paper_marks: grid save blank_sheet preview
        pages.regrades: choose preview regrade apply
        pages.roster: choose_file preview preview_reading confirm
        pages.students: add_student change_details remove_student restore_student password_link
        pages.students: invitation_file renew_join_link close_join_link
    """,
    ADMINISTRATORS: """
        api.accounts: list_teachers invite_teacher make_password_link
        api.lti_platforms: list_platforms register_platform change_platform remove_platform invite_platform change_key
        api.personal_data: find_users export_user erase_user
        pages.administration: teachers invite_teacher password_link
        pages.lti_platforms: overview invite edit change_key
        pages.personal_data: search student export erase
    """,
    LIMITED: """
        pages.lti: new_window
    """,
}
ALLOWED = {
    f"{blueprint}.{view}".lstrip("."): callers
    for callers, lines in TABLE.items()
    for blueprint, views in re.findall(r"(\S*): (.+)", lines)
    for view in views.split()
}
OWN_SOURCES = {"default-src": "'none'", "base-uri": "'none'"} | dict.fromkeys(
    ("script-src", "style-src", "img-src", "font-src", "connect-src", "form-action", "frame-ancestors"), "'self'"
)
OWN_SOURCES["img-src"] += " data:"  # A statement's picture is part of its page.
INLINE = re.compile(r"<style|<script(?![^>]*(src=|application/json))|<[^>]+\s(style|on[a-z]+)=[\"']")


def test_every_route_has_one_rule(app):
    assert {rule.endpoint for rule in app.url_map.iter_rules()} == set(ALLOWED)
    assert len(ALLOWED) == sum(not word.endswith(":") for lines in TABLE.values() for word in lines.split())


def test_each_caller_reaches_exactly_their_routes_and_every_reply_is_protected(app, school):
    ids = one_of_everything(school) | {"problem_id": school.assignment.problems[0].id}
    ids |= {"secret": "0" * 48, "code": "0" * 12, "lang": "fr", "filename": "grader.css", "reader": "students"}
    ids |= {"path": "signs.md"}
    practice = {"variant_id": school.variant_of(school.ada, school.assign(mode=Mode.PRACTICE)).id}
    callers, faults = everyone(app, school), []
    assert set(callers) == PUBLIC
    with rewinding(school) as rewind:
        for rule, method in calls(app):
            own = ids | practice if re.search("hint|practise", rule.endpoint) else ids
            path, allowed = rule.build({name: own[name] for name in rule.arguments})[1], ALLOWED[rule.endpoint]
            form = {"student_id": ids["student_id"], "group_id": ""}
            body = BODY | ({"answers": {"RA": RA}} if path.startswith("/api/") else form)
            for who in ["visitor"] if allowed == PUBLIC else callers:
                reply = callers[who].send(method, path, body)
                found, wrote = weaknesses(reply), rewind()
                if allowed != PUBLIC and is_refusal(reply) == (who in allowed):
                    found.append("refused" if who in allowed else "let in")
                if wrote and who not in allowed:
                    found.append("wrote to the database")
                faults += [f"{method} {rule.endpoint} as {who}: {reply.status_code}, {fault}" for fault in found]
    assert not faults, "\n".join(faults)


def test_no_form_is_taken_without_its_csrf_token(app, school):
    teacher, stale = Caller(app, school, school.teacher), Message("web.stale_form").text("en")
    for rule, method in calls(app):
        if method != "GET" and rule.endpoint.startswith(("pages.", "answer_form.")):
            path = rule.build(dict.fromkeys(rule.arguments, school.course.id))[1]
            reply = teacher.send(method, path, {"csrf": ""})
            assert (reply.status_code, stale in html.unescape(reply.text)) == (403, True), rule


def everyone(app, school):
    session, outsider = school.session, school.account("outsider@example.org", SiteRole.TEACHER)
    courses.create_course(session, outsider, "Another course", "en")
    elsewhere = courses.create_course(session, school.teacher, "The teacher's other course", "en")
    removed = courses.add_staff(session, school.course, "gone@example.org", "Gone", "assistant")
    with writing(session):
        school.teacher.role, removed.removed_at = SiteRole.TEACHER, now()
        # The account is this course's own, so its teacher may send her a password link.
        school.ada.user.password_hash, school.ada.user.home_course_id = "chosen", school.course.id
        school.ada.confirmed = True
    users = {
        "visitor": None,
        "owner": school.ada.user,
        "classmate": school.bob.user,
        "assistant": school.assistant(),
        "teacher": school.teacher,
        "another course's teacher": outsider,
        "removed assistant": removed.user,
        "administrator": school.account("administrator@example.org", SiteRole.ADMIN),
    }
    limited = {"teacher, limited to another course": Caller(app, school, school.teacher, elsewhere.id)}
    return {who: Caller(app, school, user) for who, user in users.items()} | limited


def is_refusal(reply):
    """A complaint about the body counts as being let in, so it can hide no missing check."""
    return reply.status_code in (401, 403, 404) or (reply.location or "").startswith("/sign-in")


def weaknesses(reply):
    policy = dict(part.strip().split(" ", 1) for part in reply.headers["Content-Security-Policy"].split(";"))
    cookies = reply.headers.getlist("Set-Cookie")
    checks = {
        "server error": reply.status_code < 500,
        "loose policy": policy == OWN_SOURCES,
        "may be sniffed": reply.headers["X-Content-Type-Options"] == "nosniff",
        "inline code": reply.mimetype != "text/html" or not INLINE.search(reply.text),
        "may be cached": reply.mimetype not in ("text/html", "application/json") or reply.cache_control.no_store,
        "loose cookie": all(flag in cookie for cookie in cookies for flag in ("; Secure", "; HttpOnly", "; SameSite")),
    }
    return [fault for fault, holds in checks.items() if not holds]


def test_a_student_of_another_course_cannot_be_named_in_ones_own(app, school):
    course = courses.create_course(school.session, school.teacher, "Another course", "en")
    stranger = courses.add_student(school.session, course, "zoe@example.org", "Zoe")
    path = f"/api/v1/assignments/{school.assignment.id}/students/{stranger.id}/variants"
    assert app.test_client().get(path, headers=school.bearer(school.teacher)).status_code == 404


def test_the_api_takes_no_cookie(app, school):
    reply = Visitor(app, school, school.teacher).get("/api/v1/courses")
    assert (reply.status_code, reply.headers["WWW-Authenticate"]) == (401, "Bearer")
