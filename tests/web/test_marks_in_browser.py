import threading

from playwright.sync_api import expect
from werkzeug.serving import make_server

from grader.classroom import credentials
from grader.classroom.tables import Purpose
from grader.web.sessions import COOKIE
from tests.support.clients import PHONE, assert_usable
from tests.support.school import RA, RB


def test_a_teacher_drops_a_question_and_watches_the_regrade(app, school, new_page):
    school.answer(RA=RA, RB=f"-{RB}")
    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.05,)).start()
    try:
        url, page = f"http://127.0.0.1:{server.port}", new_page(viewport=PHONE)
        secret = credentials.issue(school.session, school.teacher, Purpose.SESSION)
        page.context.add_cookies([{"name": COOKIE, "value": secret, "url": url}])
        page.goto(f"{url}/courses/{school.course.id}/marks")
        assert_usable(page)
        for link in ("Reactions", "Insight"):
            page.get_by_role("link", name=link, exact=True).click()
        assert_usable(page)
        page.get_by_role("link", name="Regrade").click()
        page.locator("[value=RB]").check()
        for button, outcome in (("Start the dry run", "would rise: 1"), ("Apply the regrade", "rose: 1")):
            page.get_by_role("button", name=button).click()
            expect(page.locator("progress")).to_be_visible()
            school.grade()
            expect(page.get_by_role("status")).to_contain_text(outcome)
        page.get_by_role("link", name="Ada").click()
        expect(page.locator("#mark")).to_have_text("100%")
    finally:
        server.shutdown()
