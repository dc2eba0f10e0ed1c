"""The JSON API. It takes bearer tokens only, never a cookie, so it needs no CSRF token."""

from apiflask import APIBlueprint, APIFlask
from flask import request

from grader.classroom.accounts import credentials
from grader.classroom.accounts.models import Purpose
from grader.classroom.errors import NotSignedIn
from grader.messages import Message
from grader.web.accounts import api as accounts_api
from grader.web.answering import api as answering_api
from grader.web.assignments import api as assignments_api
from grader.web.course_settings import api as course_settings_api
from grader.web.courses import api as courses_api
from grader.web.editor import api as editor_api
from grader.web.entry import api as entry_api
from grader.web.exam_day import api as exam_day_api
from grader.web.formula_sheet import api as formula_sheet_api
from grader.web.groups import api as groups_api
from grader.web.hints import api as hints_api
from grader.web.lti_courses import api as lti_courses_api
from grader.web.lti_platforms import api as lti_platforms_api
from grader.web.marks import api as marks_api
from grader.web.merging import api as merging_api
from grader.web.overview import api as overview_api
from grader.web.paper_marks import api as paper_marks_api
from grader.web.personal_data import api as personal_data_api
from grader.web.practice import api as practice_api
from grader.web.printing import api as printing_api
from grader.web.problems import api as problems_api
from grader.web.reference import description
from grader.web.regrades import api as regrades_api
from grader.web.reports import api as reports_api
from grader.web.reviewing import api as reviewing_api
from grader.web.sharing import api as sharing_api
from grader.web.shell import limits
from grader.web.shell.context import act_as, db
from grader.web.students import api as students_api
from grader.web.submissions import api as submissions_api
from grader.web.webhooks import api as webhooks_api
from grader.web.year_end import api as year_end_api

PREFIX = "/api/v1"


def install(app: APIFlask) -> None:
    api = APIBlueprint("api", __name__, url_prefix=PREFIX)
    api.before_request(_authenticate)
    api.before_request(limits.check_rate)
    # The reference page lists them in this order.
    for module in (
        courses_api,
        overview_api,
        year_end_api,
        students_api,
        entry_api,
        merging_api,
        groups_api,
        assignments_api,
        exam_day_api,
        answering_api,
        submissions_api,
        practice_api,
        hints_api,
        formula_sheet_api,
        marks_api,
        webhooks_api,
        regrades_api,
        paper_marks_api,
        reports_api,
        reviewing_api,
        problems_api,
        editor_api,
        sharing_api,
        printing_api,
        course_settings_api,
        accounts_api,
        lti_courses_api,
        lti_platforms_api,
        personal_data_api,
    ):
        api.register_blueprint(module.routes)
    app.register_blueprint(api)
    app.config.update(AUTO_404_RESPONSE=False, AUTO_VALIDATION_ERROR_RESPONSE=False)
    app.spec_processor(description.complete)


def _authenticate() -> None:
    sent = request.authorization
    token = sent.token if sent and sent.type == "bearer" else None
    found = credentials.find(db(), token, Purpose.API) if token else None
    if found is None:
        raise NotSignedIn(Message("web.token_needed"))
    act_as(found)
