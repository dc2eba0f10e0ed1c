"""One of each thing that the API has an address for."""

from grader.classroom.accounts import credentials
from grader.classroom.accounts.models import SiteRole
from grader.classroom.courses import courses, groups
from grader.classroom.reviewing import regrades, reports
from grader.jobs.kinds import GRADING_QUEUE, KINDS
from grader.lms.lti.models import LtiContext, LtiLink, LtiPlatform
from grader.storage.database import writing
from tests.support.authored import authored_ids
from tests.support.receiver import webhook_ids
from tests.support.school import RA


def one_of_everything(school):
    """Ids by path parameter, all within the teacher's reach. Only grading is run, so nothing is called."""
    session, ids = school.session, authored_ids(school) | webhook_ids(school)
    submission = school.submit(RA=RA)
    school.grade({name: kind for name, kind in KINDS.items() if kind.queue == GRADING_QUEUE})
    addresses = dict.fromkeys(("issuer", "auth_url", "token_url", "jwks_url"), "https://lms.invalid")
    platform = LtiPlatform(name="LMS", client_id="1", deployment_ids=["1"], frame_origins=[], **addresses)
    context = LtiContext(platform=platform, deployment_id="1", external_id="1", title="A", course=school.course)
    link = LtiLink(context=context, external_id="1", assignment=school.assignment)
    with writing(session):
        session.add(link)
        school.teacher.role = SiteRole.ADMIN
        school.course.own_practice = True
    return ids | {
        "course_id": school.course.id,
        "student_id": school.ada.id,
        "group_id": groups.create(session, school.course, "Group A").id,
        "other_id": school.bob.id,
        "user_id": school.bob.user.id,
        "colleague_id": courses.add_staff(session, school.course, "tess@example.org", "Tess", "teacher").id,
        "token_id": credentials.new_token(session, school.teacher, "Spare", None)[0].id,
        "assignment_id": school.assignment.id,
        "variant_id": school.variant.id,
        "submission_id": submission.id,
        "report_id": reports.send(session, school.variant, "Unclear").id,
        "regrade_id": regrades.preview(session, school.assignment, school.ada).id,
        "platform_id": platform.id,
        "context_id": context.id,
        "link_id": link.id,
    }
