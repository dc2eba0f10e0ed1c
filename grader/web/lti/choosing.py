"""Where a verified launch leads, and the choices that a teacher makes on the way."""

from apiflask import APIBlueprint
from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import TEACHERS, Access
from grader.classroom.assignments import assignments
from grader.classroom.assignments.copying import SAME_WEEKDAY_NEXT_YEAR
from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import policy_for
from grader.classroom.courses.archiving import CourseArchived
from grader.classroom.courses.models import CourseRole, Member
from grader.classroom.errors import Forbidden, NotFound, checking_field
from grader.lms.lti import people
from grader.lms.lti.connections import contexts, platforms
from grader.lms.lti.launching import launches, links
from grader.lms.lti.models import LtiContext, LtiPlatform
from grader.lms.lti.protocol.claims import ASSIGNMENT_KEY, Launch
from grader.messages import LANGUAGES, GraderError, Message
from grader.storage.rows import now
from grader.web.lti import schemas, tool
from grader.web.shell import forms, framing
from grader.web.shell.context import choose_language, db, language
from grader.web.shell.wording import local_time

routes = APIBlueprint("choosing", __name__, enable_openapi=False)


def onward(platform: LtiPlatform, launch: Launch) -> ResponseReturnValue:
    """Lead a verified launch into the course, or to the choice that a teacher must make first."""
    _use_launch_language(launch)
    teaches = launch.role is CourseRole.TEACHER
    if launch.is_deep_linking and not teaches:
        raise Forbidden(Message("classroom.teachers_only"))
    context = contexts.find(db(), platform, launch)
    if context is None:
        if not teaches:
            raise Forbidden(Message("lti.not_ready"))
        return _course_choice(platform, launch)
    if context.course.archived_at:
        return _enter_to_read(context, launch)
    member = links.enrol_launcher(db(), context, launch)
    if member.removed_at:
        raise Forbidden(Message("lti.staff_removed"))
    if launch.is_deep_linking:
        if not member.teaches:
            raise Forbidden(Message("lti.not_a_teacher_here"))
        return _assignment_choice(context, launch)
    link = links.resolve(db(), context, launch)
    if link is None and member.teaches:
        return _assignment_choice(context, launch)
    if link is None and ASSIGNMENT_KEY in launch.custom and not member.is_staff:
        raise Forbidden(Message("lti.not_ready"))
    links.check_marks(db(), context, link, member)
    return _enter(platform, member, link.assignment if link else None)


@routes.post("/course")
def choose_course() -> ResponseReturnValue:
    platform, launch = _visit()
    if launch.role is not CourseRole.TEACHER:
        raise Forbidden(Message("classroom.teachers_only"))
    with forms.on_refusal(lambda: _course_choice(platform, launch), unless=()):
        _connect(platform, launch)
    return onward(platform, launch)


@routes.post("/assignment")
def choose_assignment() -> ResponseReturnValue:
    context, launch, me = _visiting_teacher()
    chosen = forms.read(schemas.AssignmentChoiceForm).assignment
    if not chosen:
        return _assignment_choice(context, launch)
    mine = Access(db(), me.user, me.course_id)
    assignment = None if chosen == "course" else mine.assignment(chosen, TEACHERS)[0]
    if assignment and assignment.is_draft:
        raise NotFound
    if not launch.is_deep_linking:
        links.bind(db(), context, launch, assignment)
        return _enter(context.platform, me, assignment)
    if assignment is None or launch.picking is None:
        raise NotFound
    back = launch.picking.deep_link_return_url
    framing.allow_posting([platforms.origin(back), *context.platform.frame_origins])
    token = links.deep_linking_response(db(), context.platform, launch, assignment, tool.addresses().launch_url)
    return render_template("lti/picked.html", back=back, token=token)


@routes.post("/open-course")
def open_course() -> ResponseReturnValue:
    context, _, me = _visiting_teacher()
    return _enter(context.platform, me, None)


def _enter_to_read(context: LtiContext, launch: Launch) -> ResponseReturnValue:
    """Let a member into an archived course. Nobody is enrolled, no activity is bound, and no mark is sent."""
    member = people.find_member(db(), context, launch.sub)
    if member is None or member.removed_at or launch.is_deep_linking:
        raise CourseArchived
    link = links.stored_link(db(), context, launch)
    return _enter(context.platform, member, link.assignment if link else None)


def _connect(platform: LtiPlatform, launch: Launch) -> None:
    """Connect the LMS's course to one here, in the way that the teacher chose."""
    match forms.read(schemas.ConnectionForm).action:
        case "new":
            contexts.start_course(db(), platform, launch, language(), forms.read(schemas.NewCourseForm).time_zone)
        case "copy":
            form = forms.read(schemas.CopyCourseForm)
            contexts.copy_course(db(), platform, launch, form.course, form.days)
        case "share":
            contexts.share_course(db(), platform, launch, forms.read(schemas.ShareCourseForm).course)
        case "code":
            with checking_field("code"):
                contexts.use_code(db(), platform, launch, forms.read(schemas.ConnectionCodeForm).code)


def _visit() -> tuple[LtiPlatform, Launch]:
    """Return the launch that the submitted form continues."""
    if not tool.is_own_form():
        raise launches.BadLaunch(Message("lti.open_from_lms"))
    platform, launch = launches.load_visit(db(), forms.read(schemas.VisitForm).visit)
    framing.allow(platform.frame_origins)
    _use_launch_language(launch)
    return platform, launch


def _visiting_teacher() -> tuple[LtiContext, Launch, Member]:
    platform, launch = _visit()
    context = contexts.find(db(), platform, launch)
    identity = people.find_identity(db(), platform, launch.sub)
    if context is None or identity is None:
        raise launches.BadLaunch(Message("lti.spent"))
    return (
        context,
        launch,
        Access(db(), identity.user, context.course_id, changes=True).course(context.course_id, TEACHERS),
    )


def _use_launch_language(launch: Launch) -> None:
    if (spoken := launch.presentation.locale[:2].lower()) in LANGUAGES:
        choose_language(of_lms=spoken)


def _visit_secret(platform: LtiPlatform, launch: Launch) -> str:
    """Return the secret by which the next form refers to this launch."""
    if request.endpoint == "lti.launching.launch":
        return launches.save_visit(db(), platform, launch)
    return forms.read(schemas.VisitForm).visit


def _course_choice(platform: LtiPlatform, launch: Launch) -> str:
    return render_template(
        "lti/course.html",
        visit=_visit_secret(platform, launch),
        title=launch.context.title,
        taught=people.courses_taught(db(), platform, launch.sub),
        original=contexts.original_course(db(), platform, launch),
        days=SAME_WEEKDAY_NEXT_YEAR,
    )


def _assignment_choice(context: LtiContext, launch: Launch) -> str:
    if launch.is_deep_linking and launch.picking and "ltiResourceLink" not in launch.picking.accept_types:
        raise GraderError(Message("lti.takes_no_links"))
    return render_template(
        "lti/assignment.html",
        visit=_visit_secret(context.platform, launch),
        course=context.course,
        assignments=[one for one in assignments.of_course(db(), context.course_id) if not one.is_draft],
        picks=launch.is_deep_linking,
    )


def _enter(platform: LtiPlatform, member: Member, assignment: Assignment | None) -> ResponseReturnValue:
    if assignment is None:
        path = url_for("pages.courses.course", course_id=member.course_id)
    else:
        policy = policy_for(assignment, member)
        if policy.is_draft:
            raise Forbidden(Message("lti.not_ready"))
        if policy.opens_at and not policy.has_opened(now()):
            raise Forbidden(Message("lti.not_open_yet", time=local_time(policy.opens_at, member.course)))
        path = url_for("pages.assignments.assignment", assignment_id=assignment.id)
    return framing.enter(member, platform, language(), path, keeps_cookies=tool.PROBE_COOKIE in request.cookies)
