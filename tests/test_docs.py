"""The manual's examples run, and it leaves no command, setting or query out."""

import re
import shlex
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

import grader
from grader.cli import main
from grader.exercises.kinds import KINDS
from grader.exercises.templates.template import family_names
from grader.methods.catalogue import METHODS
from grader.structures.signatures import QUERIES

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


def squeezed(text):
    return " ".join(text.split())


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_examples_print_what_the_page_says(page, tmp_path, monkeypatch):
    """A block that starts with `# name.yaml` is a file. `$ grader` lines and Python blocks that assert are run."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    for language, text in blocks(page):
        if named := re.match(r"# (\S+\.yaml)\n", text):
            Path(named[1]).write_text(text, encoding="utf-8")
        elif language == "console":
            for command, printed in re.findall(r"^\$ grader (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
                result = CliRunner().invoke(main, shlex.split(command), catch_exceptions=False)
                assert squeezed(result.output) == squeezed(printed), command
        elif language == "python" and "assert " in text:
            exec(text, {})


def commands(group=main, prefix="grader"):
    for name in group.list_commands(click.Context(group)):
        command = group.get_command(click.Context(group), name)
        if isinstance(command, click.Group):
            yield from commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}"
            yield from (flag for option in command.params for flag in option.opts if flag.startswith("--"))


def test_every_command_setting_query_method_and_name_is_documented():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "grader").rglob("*.py"))
    wanted = {*commands(), *re.findall(r"GRADER_[A-Z_]*[A-Z]\b", source), *(f"`{name}(" for name in QUERIES)}
    wanted |= {f"`{name}`" for name in (*METHODS, *KINDS, *family_names())} | {f"`{name}" for name in grader.__all__}
    assert sorted(word for word in wanted if word not in MANUAL) == []


def test_the_gallery_shows_every_template_as_it_is():
    """`make pictures` writes the gallery again."""
    rows = re.findall(r'src="(.+?)".*\*\*(.+)\*\*<br>`(.+?)`<br>Level (\d)', (DOCS / "gallery.md").read_text("utf-8"))
    listed = {id: (title, int(level)) for picture, title, id, level in rows if (DOCS / picture).exists()}
    assert listed == {id: (template.title("en"), template.level) for id, template in grader.library().items()}
    assert f"[{len(listed)} templates]" in PAGES[0].read_text("utf-8")


def test_every_family_has_its_figure():
    page = (DOCS / "families.md").read_text("utf-8")
    assert set(re.findall(r"pictures/families/(.+?)-1.svg", page)) == set(family_names())


def test_the_index_leads_to_every_page():
    linked = re.findall(r"\]\(([^)#]+)", (DOCS / "README.md").read_text("utf-8"))
    pages = {page.relative_to(DOCS).as_posix() for page in DOCS.rglob("*.md")}
    assert pages - set(linked) == {"README.md"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
