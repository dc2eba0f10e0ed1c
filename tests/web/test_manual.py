"""The site's Help is the manual."""

import re
from urllib.parse import unquote

import pytest

from grader.messages import LOCALES, catalogue
from grader.web.help import manual
from tests.support.clients import Visitor, assert_usable

PAGES = sorted(path for path in manual.files() if path.endswith(".md"))


def test_help_fits_its_reader_in_both_languages(app, school):
    teacher, ada = Visitor(app, school, school.teacher), Visitor(app, school, school.ada.user)
    for reader, heading in ((teacher, "Start in five minutes"), (ada, "For students")):
        for path in ("/", f"/courses/{school.course.id}"):
            address = re.search(r'href="([^"]+)">Help<', reader.get(path).text)[1]
            assert f"<h1>{heading}</h1>" in reader.get(address).text
    for name in manual.READERS:
        english, french = (ada.get(f"/help/{name}?lang={lang}").text for lang in ("en", "fr"))
        assert english.count("/pictures/en/") == french.count("/pictures/fr/") > 0
        assert "/pictures/en/" not in french
        for tag in ("<h2", "<h3", "<li", "<tr"):
            assert english.count(tag) == french.count(tag)
    assert Visitor(app, school).get("/help").status_code == 200 and ada.get("/help/others").status_code == 404


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_help_names_only_links_and_buttons_that_the_pages_have(app, lang):
    catalogues = (catalogue(file.stem, lang) for file in (LOCALES / lang).glob("*.po"))
    wordings = {wording for one in catalogues for wording in one.values() if isinstance(wording, str)}
    for reader in manual.READERS:
        page = app.test_client().get(f"/help/{reader}?lang={lang}").text
        named = set(re.findall("<strong>(.+?)</strong>", page))
        assert named and named - wordings == set()


def test_every_link_and_picture_of_the_manual_works_on_the_site(app):
    client, wanted = app.test_client(), set()
    for path in PAGES:
        here = f"/help/manual/{path}"
        article = client.get(here).text.partition("<article")[2]
        for address, anchor in re.findall(r'<(?:a|img) [^>]*?(?:href|src)="(?!https?:)([^"#]*)#?([^"]*)"', article):
            wanted.add((address or here, unquote(anchor)))
    replies = {address: client.get(address, buffered=True) for address in {address for address, _ in wanted}}
    assert len(replies) > len(PAGES)
    assert [address for address, reply in replies.items() if reply.status_code != 200] == []
    assert [(to, anchor) for to, anchor in wanted if anchor and f'id="{anchor}"' not in replies[to].text] == []


@pytest.mark.parametrize("path", ["../pyproject.toml", "../README.md", "pictures", "missing.md"])
def test_nothing_but_the_manual_is_served(app, path):
    assert app.test_client().get(f"/help/manual/{path}").status_code == 404


def test_help_shows_its_pictures_on_a_phone(served, new_page):
    page = new_page(base_url=served, viewport={"width": 390, "height": 844})
    for path in ("/help/teachers?lang=fr", "/help/manual/signs.md"):
        page.goto(path)
        assert page.locator("article img").first.evaluate("image => image.decode().then(() => image.naturalWidth)")
        assert_usable(page)
