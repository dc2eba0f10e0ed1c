import time
from functools import partial

import pytest

from grader.classroom.authoring import authoring, template_checks, versions
from grader.classroom.authoring.models import CourseTemplate, TemplateVersion
from grader.classroom.authoring.templates import templates_for
from grader.classroom.courses import courses
from grader.classroom.subprocesses import TooSlow, run_in_subprocess
from grader.exercises import Signs, generate, library, load_template
from grader.exercises.templates import template
from grader.messages import GraderError
from grader.storage.database import writing
from grader.storage.models import Job
from tests.support.school import TEMPLATE, on_both_databases

HEAVIER = TEMPLATE.replace("50 kN", "80 kN")


def verified(school, own, text):
    authoring.save(school.session, own, text, None)
    version = versions.submit(school.session, own)
    school.grade()
    return version


def in_use(school):
    return templates_for(school.session, school.course, ["simple-span"])[0]


@on_both_databases
def test_only_the_latest_verified_version_can_be_set(school):
    own = authoring.from_text(school.session, school.course, TEMPLATE)
    first = versions.submit(school.session, own)
    assert versions.submit(school.session, own) is first
    with pytest.raises(GraderError, match="simple-span"):
        in_use(school)
    school.grade()
    assert (first.status, first.checked, in_use(school).text) == ("verified", 32, TEMPLATE)

    broken = verified(school, own, TEMPLATE.replace("Ry(B)", "Ry(Z)"))
    seed, line, message = versions.findings(broken)[0]
    assert (broken.status, seed, line) == ("failed", 1, TEMPLATE.split("\n").index("  - {id: RB, ask: Ry(B)}") + 1)
    assert "Z" in message.text("fr")
    assert in_use(school).text == TEMPLATE

    assert (verified(school, own, HEAVIER).number, in_use(school).text) == (3, HEAVIER)
    other = courses.create_course(school.session, school.teacher, "Another", "en")
    with pytest.raises(GraderError, match="simple-span"):
        templates_for(school.session, other, ["simple-span"])

    authoring.save(school.session, own, TEMPLATE.replace("simple-span", "renamed"), None)
    with pytest.raises(GraderError, match="must stay"):
        versions.submit(school.session, own)


def test_an_id_cannot_shadow_another_problems(school):
    versions.submit(school.session, authoring.from_text(school.session, school.course, TEMPLATE))
    for text in (TEMPLATE, TEMPLATE.replace("simple-span", "beam-reactions")):
        with pytest.raises(GraderError, match="already has the id") as refusal:
            versions.submit(school.session, authoring.from_text(school.session, school.course, text))
        assert template_checks.line_of(refusal.value.message) == 2


def test_a_copy_differs_from_its_original_by_its_id_alone(school):
    original = library()["truss-joints"]
    copy = authoring.from_copy(school.session, school.course, original)
    assert copy.draft == original.text.replace("id: truss-joints", "id: truss-joints-2") != original.text


@on_both_databases
def test_of_several_tabs_editing_one_revision_only_one_is_saved(school):
    own_id = authoring.from_example(school.session, school.course).id

    def save(session, index):
        try:
            authoring.save(session, session.get_one(CourseTemplate, own_id), f"text {index}", 1)
        except authoring.EditedElsewhere:
            return None
        return f"text {index}"

    [winner] = filter(None, school.at_once(save))
    assert [(own.draft, own.revision) for own in school.rows(CourseTemplate)] == [(winner, 2)]


def test_verification_that_runs_out_of_time_fails_and_names_its_seed(school, monkeypatch):
    monkeypatch.setattr(template_checks, "VERIFY_SECONDS", 0.01)
    version = verified(school, authoring.from_example(school.session, school.course), TEMPLATE)
    [(seed, _, message)] = versions.findings(version)
    assert (version.status, seed, message.code) == ("failed", 1, "gallery.too_slow")


def test_deleting_a_template_ends_its_verification(school):
    own = authoring.from_example(school.session, school.course)
    versions.submit(school.session, own)
    authoring.remove(school.session, own)
    school.grade()
    assert school.rows(TemplateVersion) == []
    assert versions.JOB not in [job.kind for job in school.rows(Job)]


def test_work_in_a_subprocess_is_stopped_at_its_limit_and_a_crash_becomes_a_message():
    with pytest.raises(TooSlow):
        run_in_subprocess(partial(time.sleep, 3600), 0.5)
    with pytest.raises(GraderError, match="fault of the service"):
        run_in_subprocess(partial(int, "x"), 60)


def test_a_fault_in_a_family_points_at_none_of_the_authors_lines():
    text = "id: x\ntopic: statics\ntitle: X\nfamily: propped-beam\nparams: {L: 4 kN}\nstatement: X\n"
    with pytest.raises(GraderError, match="propped-beam") as refusal:
        template_checks.preview(text + "questions: {id: R, ask: Ry(B)}", 1, Signs(), "en", "author")
    assert template_checks.line_of(refusal.value.message) is None


def test_an_upgrade_of_a_family_leaves_a_stored_template_as_it_was(tmp_path, monkeypatch):
    text = "id: x\ntopic: statics\ntitle: X\nfamily: propped-beam\nstatement: X\nquestions: {id: R, ask: Ry(B)}\n"
    stored = load_template(text)
    before = generate(stored, 1).structure
    family = (template.shipped("problems") / "families" / "propped-beam.yaml").read_text()
    (tmp_path / "families").mkdir()
    (tmp_path / "families" / "propped-beam.yaml").write_text(family.replace("A: fixed", "A: pin"))
    monkeypatch.setattr(template, "shipped", lambda _: tmp_path)
    template._load.cache_clear()
    assert generate(load_template(stored.source), 1).structure == before != generate(load_template(text), 1).structure
    template._load.cache_clear()


def test_versions_go_on_from_the_last_number_in_a_copied_course(school):
    own = CourseTemplate(course=school.course, name="simple-span", draft=HEAVIER)
    own.versions.append(TemplateVersion(number=2, source=TEMPLATE, status="verified"))
    with writing(school.session):
        school.session.add(own)
    assert versions.submit(school.session, own).number == 3
