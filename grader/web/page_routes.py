"""Registers the pages, which are rendered on the server.

They work without JavaScript, except the answers that are given on a figure, the visual editor, and an LTI launch in a
frame that keeps no cookie.
"""

from apiflask import APIBlueprint, APIFlask

from grader.web.accounts import pages as accounts_pages
from grader.web.administration import pages as administration_pages
from grader.web.answering import pages as answering_pages
from grader.web.answering import review_page
from grader.web.assignments import building_pages as assignments_pages
from grader.web.course_settings import pages as course_settings_pages
from grader.web.courses import pages as courses_pages
from grader.web.editor import action_pages, publishing_pages, schema_pages
from grader.web.editor import pages as editor_pages
from grader.web.entry import pages as entry_pages
from grader.web.exam_day import hand_in_pages
from grader.web.exam_day import pages as exam_day_pages
from grader.web.extensions import pages as extensions_pages
from grader.web.formula_sheet import pages as formula_sheet_pages
from grader.web.groups import pages as groups_pages
from grader.web.guide import pages as guide_pages
from grader.web.help import pages as help_pages
from grader.web.hints import pages as hints_pages
from grader.web.joining import pages as joining_pages
from grader.web.lti_courses import decisions as lti_courses_decisions
from grader.web.lti_courses import pages as lti_courses_pages
from grader.web.lti_platforms import pages as lti_platforms_pages
from grader.web.marks import pages as marks_pages
from grader.web.merging import pages as merging_pages
from grader.web.overview import pages as overview_pages
from grader.web.paper_marks import pages as paper_marks_pages
from grader.web.personal_data import pages as personal_data_pages
from grader.web.practice import pages as practice_pages
from grader.web.printing import pages as printing_pages
from grader.web.problems import pages as problems_pages
from grader.web.reference import pages as reference_pages
from grader.web.regrades import pages as regrades_pages
from grader.web.reports import pages as reports_pages
from grader.web.reviewing import pages as reviewing_pages
from grader.web.roster import pages as roster_pages
from grader.web.sharing import pages as sharing_pages
from grader.web.shell import limits, sessions
from grader.web.signing import pages as signing_pages
from grader.web.students import pages as students_pages
from grader.web.webhooks import pages as webhooks_pages
from grader.web.year_end import pages as year_end_pages


def install(app: APIFlask) -> None:
    pages = APIBlueprint("pages", __name__, enable_openapi=False)
    pages.before_request(sessions.recognise)
    pages.before_request(sessions.check_form)
    pages.before_request(limits.check_rate)
    app.after_request(sessions.remember)
    for module in (
        extensions_pages,
        exam_day_pages,
        hand_in_pages,
        accounts_pages,
        administration_pages,
        course_settings_pages,
        joining_pages,
        roster_pages,
        entry_pages,
        merging_pages,
        students_pages,
        groups_pages,
        editor_pages,
        action_pages,
        publishing_pages,
        sharing_pages,
        printing_pages,
        personal_data_pages,
        problems_pages,
        marks_pages,
        regrades_pages,
        paper_marks_pages,
        reports_pages,
        reviewing_pages,
        review_page,
        signing_pages,
        courses_pages,
        help_pages,
        overview_pages,
        year_end_pages,
        assignments_pages,
        answering_pages,
        practice_pages,
        hints_pages,
        formula_sheet_pages,
        guide_pages,
        schema_pages,
        reference_pages,
        webhooks_pages,
        lti_courses_pages,
        lti_courses_decisions,
        lti_platforms_pages,
    ):
        pages.register_blueprint(module.routes)
    app.register_blueprint(pages)
