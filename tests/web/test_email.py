"""Invitations and password resets, through the job table to a real SMTP server."""

import re
import ssl
from dataclasses import replace

import pytest
from aiosmtpd.smtp import AuthResult

from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Credential, Purpose, SiteRole
from grader.classroom.courses import courses, enrolment, invitations
from grader.classroom.mail import outbox, smtp
from grader.classroom.mail.models import Email
from grader.messages import GraderError
from grader.storage.models import Job
from grader.storage.settings import Settings
from tests.support.certificates import Authority
from tests.support.clients import Visitor
from tests.support.filling import contents
from tests.support.mail import PUBLIC_URL, MailServer
from tests.support.school import PASSWORD, on_both_databases

NEW_PASSWORD = "another long password"


@pytest.fixture
def mail(database, school):
    with MailServer() as server:
        database.settings = replace(database.settings, smtp=server.settings().smtp, public_url=PUBLIC_URL)
        school.session.info["settings"] = database.settings
        yield server


def opens(browser, course):
    return browser.get(f"/courses/{course.id}").status_code == 200


def follow(app, school, link, password=PASSWORD):
    browser = Visitor(app, school)
    assert browser.post(link, {"password": password}).status_code == 303
    school.reread()
    return browser


def ask(app, school, address, path="/forgot", **options):
    reply = Visitor(app, school).post(path, {"email": address}, **options)
    school.grade()
    return reply


def deliveries(app, school):
    path = f"/api/v1/courses/{school.course.id}/invitation-emails"
    items = app.test_client().get(path, headers=school.bearer(school.teacher)).json["items"]
    return {item["address"]: (item["status"], item["attempts"]) for item in items}


def other_course(school):
    return courses.create_course(school.session, school.account("rival@example.org", SiteRole.TEACHER), "Other", "en")


@on_both_databases
def test_those_who_wait_are_invited_once_in_the_courses_language_and_no_secret_is_stored(app, school, mail):
    courses.change_settings(school.session, school.course, language="fr", title="Résistance")
    courses.add_student(school.session, school.course, None, "No address")
    accounts.set_password(school.session, school.bob.user, PASSWORD)
    teacher = Visitor(app, school, school.teacher)
    for _ in ("click", "double click"):
        teacher.post(f"/courses/{school.course.id}/invitation-emails")
    assert mail.inbox == [] and school.rows(Job)[-1].kind == "email"
    school.grade()
    [email] = mail.inbox
    assert (email["To"], email["From"]) == ("ada@example.org", "Mécanique <grader@example.org>")
    assert "Résistance" in email["Subject"] and email.get_content().startswith("Bonjour Ada")
    assert mail.link().rpartition("/")[2] not in str(contents(school.database))
    assert deliveries(app, school) == {"ada@example.org": ("sent", 1)}
    assert opens(follow(app, school, mail.link()), school.course)


def test_an_outage_is_outlasted_and_a_refused_address_is_shown(app, school, mail, clock):
    teacher, page = Visitor(app, school, school.teacher), f"/courses/{school.course.id}/invitations"
    mail.stop()
    outbox.invite_waiting(school.session, school.course, [school.ada, school.bob])
    school.grade()
    assert set(deliveries(app, school).values()) == {("pending", 1)} and "did not answer" in teacher.get(page).text
    assert not [row for row in school.rows(Credential) if row.purpose is Purpose.INVITATION]
    mail.start()
    mail.refusals = {"ada@example.org": "451 Later", "bob@example.org": "550 No such user"}
    clock.advance(seconds=20)
    school.grade()
    del mail.refusals["ada@example.org"]
    clock.advance(minutes=2)
    school.grade()
    assert deliveries(app, school) == {"ada@example.org": ("sent", 3), "bob@example.org": ("failed", 2)}
    assert "refused this address (code 550)" in teacher.get(page).text and school.rows(Job) == []
    courses.change_student(school.session, school.bob, None, "robert@example.org")
    teacher.post(f"/courses/{school.course.id}/students/{school.bob.id}/invitation-email")
    school.grade()
    assert [email["To"] for email in mail.inbox] == ["ada@example.org", "robert@example.org"]


def test_a_long_outage_ends_in_a_failure_that_the_teacher_sees(app, school, mail, clock):
    mail.stop()
    outbox.invite(school.session, school.ada)
    for _ in range(9):
        school.grade()
        clock.advance(days=1)
    assert deliveries(app, school) == {"ada@example.org": ("failed", 8)} and school.rows(Job) == []


def test_nothing_goes_to_an_address_that_was_corrected_or_a_student_who_was_removed_meanwhile(app, school, mail):
    outbox.invite_waiting(school.session, school.course, [school.ada, school.bob])
    courses.change_student(school.session, school.ada, None, "right@example.org")
    courses.remove(school.session, school.bob)
    school.grade()
    assert mail.inbox == [] and {email.status for email in school.rows(Email)} == {"failed"}


@on_both_databases
def test_a_reset_tells_nothing_ignores_the_host_works_once_and_ends_other_sessions(app, school, mail):
    before = follow(app, school, f"/invitation/{invitations.invite(school.session, school.ada)}")
    headers = {"Accept-Language": "fr", "X-Forwarded-Host": "other.example"}
    unknown, known = (ask(app, school, who, headers=headers) for who in ("nobody@example.org", " ADA@example.org"))
    assert (unknown.status_code, unknown.text, unknown.location) == (303, known.text, known.location)
    [email] = mail.inbox
    assert "mot de passe" in email["Subject"] and "localhost" not in email.get_content()
    assert school.rows(Email) == [] and opens(before, school.course)
    assert opens(follow(app, school, mail.link(), NEW_PASSWORD), school.course) and not opens(before, school.course)
    assert Visitor(app, school).get(mail.link()).status_code == 403


def test_resets_are_limited_alike_for_any_address_and_a_link_lapses(app, school, mail, clock):
    for address in ("teacher@example.org", "nobody@example.org"):
        assert [ask(app, school, address).status_code for _ in range(4)] == [303, 303, 303, 429]
    assert len(mail.inbox) == 3 and Visitor(app, school).get(mail.link()).status_code == 200
    clock.advance(minutes=61)
    assert Visitor(app, school).get(mail.link()).status_code == 403
    ask(app, school, "teacher@example.org")
    accounts.set_password(school.session, school.teacher, PASSWORD)
    assert Visitor(app, school).get(mail.link()).status_code == 403


def test_an_address_that_a_student_claimed_or_another_course_gave_gets_no_reset(app, school, mail):
    invitations.sign_up(school.session, school.course, "Zoe", "zoe@example.org", PASSWORD)
    secret = invitations.sign_up(school.session, school.course, "Yan", "", PASSWORD)
    other = other_course(school)
    invitations.join(school.session, other, credentials.find(school.session, secret, Purpose.SESSION).user)
    [yan] = courses.students(school.session, other.id)
    enrolment.add_or_update(
        school.session, other, [(enrolment.person("Yan", email="own@example.org"), yan)], rename=False
    )
    school.reread()
    assert yan.user.email == "own@example.org"
    for address in ("zoe@example.org", "own@example.org"):
        ask(app, school, address)
    assert mail.inbox == []


def test_a_reset_opens_only_the_courses_that_listed_the_address(app, school, mail):
    follow(app, school, f"/invitation/{invitations.invite(school.session, school.ada)}")
    joined, listing = other_course(school), other_course(school)
    invitations.join(school.session, joined, school.ada.user)
    there = courses.add_student(school.session, listing, "ada@example.org", "Ada")
    before = follow(app, school, f"/invitation/{invitations.invite(school.session, there)}")
    assert opens(before, joined)
    ask(app, school, "ada@example.org")
    after = follow(app, school, mail.link(), NEW_PASSWORD)
    assert [opens(after, course) for course in (school.course, listing, joined)] == [True, True, False]


def test_the_join_link_sends_a_listed_student_their_own_link_and_spares_their_slip(app, school, mail):
    invitations.renew_join_link(school.session, school.course)
    slip, path = invitations.invite(school.session, school.ada), f"/join/{school.course.join_code}/by-email"
    assert path in Visitor(app, school).get(f"/join/{school.course.join_code}").text
    stranger, listed = (ask(app, school, who, path) for who in ("eve@example.org", "ada@example.org"))
    assert (stranger.status_code, stranger.text) == (303, listed.text) and len(mail.inbox) == 1
    assert Visitor(app, school).get(f"/invitation/{slip}").status_code == 200
    assert follow(app, school, mail.link()).get(f"/variants/{school.variant.id}").status_code == 200


def test_without_a_server_no_page_offers_email(app, school):
    invitations.renew_join_link(school.session, school.course)
    root, teacher, visitor = f"/courses/{school.course.id}", Visitor(app, school, school.teacher), Visitor(app, school)
    pages = [teacher.get(root + end) for end in ("/invitations", "/students", f"/students/{school.ada.id}/details")]
    pages += [visitor.get("/sign-in"), visitor.get(f"/join/{school.course.join_code}")]
    for page in pages:
        assert page.status_code == 200 and not re.search("by.email|invitation-email|forgot", page.text, re.IGNORECASE)
    assert visitor.get("/forgot").status_code == 404 and teacher.post(f"{root}/invitation-emails").status_code == 409


@pytest.mark.parametrize("security", ["starttls", "tls"])
@pytest.mark.filterwarnings("ignore:Session.login_data")
def test_the_servers_certificate_and_our_login_are_checked(tmp_path, monkeypatch, security):
    def check_login(server, session, envelope, mechanism, given):
        return AuthResult(success=(given.login, given.password) == (b"site", b"right"), handled=False)

    def fault(server, **more):
        settings = server.settings(**{"SECURITY": security, "USER": "site", "PASSWORD": "right", **more})
        try:
            smtp.send(settings.smtp, "ada@example.org", "Subject", "Body")
        except smtp.NotSent as failure:
            return failure.message.code
        return None

    authority, context = Authority(tmp_path / "authority.pem"), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    (tmp_path / "server.pem").write_bytes(authority.issue("127.0.0.1"))
    context.load_cert_chain(tmp_path / "server.pem")
    options = (
        {"tls_context": context} if security == "starttls" else {"ssl_context": context, "auth_require_tls": False}
    )
    with MailServer(authenticator=check_login, **options) as server:
        assert fault(server) == "mail.not_secure"
        monkeypatch.setenv("SSL_CERT_FILE", str(authority.file))
        monkeypatch.setattr(ssl, "create_default_context", lenient_about_extensions(ssl.create_default_context))
        assert fault(server, HOST="localhost") == "mail.not_secure"
        assert fault(server, PASSWORD="wrong") == "mail.login_refused"
        assert fault(server) is None and len(server.inbox) == 1


def lenient_about_extensions(create):
    """From Python 3.13, key identifiers are asked for, which the tests' certificates lack."""

    def create_context():
        context = create()
        context.verify_flags &= ~ssl.VERIFY_X509_STRICT
        return context

    return create_context


@pytest.mark.parametrize(
    ("security", "address", "code"),
    [("starttls", "ada@example.org", "mail.not_supported")]
    + [("none", address, "mail.unusable_address") for address in ("zoé@example.org", "a(b)@example.org", '"a@b.org')],
)
def test_nothing_is_sent_in_clear_instead_or_to_an_address_that_could_be_misread(security, address, code):
    with MailServer() as server, pytest.raises(smtp.NotSent) as failure:
        smtp.send(server.settings(SECURITY=security).smtp, address, "Subject", "Body")
    assert failure.value.message.code == code and server.inbox == []


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"PUBLIC_URL": ""}, "GRADER_PUBLIC_URL must be set"),
        ({"SMTP_HOST": "smtp://me:hush@host"}, "GRADER_SMTP_HOST"),
        ({"SMTP_PORT": "70000"}, "GRADER_SMTP_PORT"),
        ({"SMTP_SECURITY": "ssl"}, "starttls, tls or none"),
        ({"SMTP_SENDER": "grader"}, "GRADER_SMTP_SENDER"),
        ({"SMTP_PASSWORD": "hush"}, "go together"),
        ({"SMTP_USER": "me", "SMTP_PASSWORD": "hush", "SMTP_SECURITY": "none"}, "never sent in clear"),
    ],
)
def test_a_bad_mail_setting_is_named_and_its_secret_is_not(changes, named):
    values = {"PUBLIC_URL": PUBLIC_URL, "SMTP_HOST": "smtp.example.org", "SMTP_SENDER": "a@example.org"} | changes
    with pytest.raises(GraderError, match=named) as refusal:
        Settings.from_environment({f"GRADER_{name}": value for name, value in values.items()})
    assert "hush" not in str(refusal.value)
