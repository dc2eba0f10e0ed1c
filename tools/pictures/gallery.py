"""Writes `docs/gallery.md`, with a figure of each built-in template, and their count in the README."""

import re
from collections.abc import Iterator

from grader.exercises import TOPICS, Template, generate, library, topic_name
from grader.messages import Message
from grader.web.help.manual import heading_id
from tools.pictures.files import DOCS, save_figures

_INTRODUCTION = """\
# Gallery of templates

<!-- `make pictures` writes this page. -->

These {count} templates are on every course's **Problems** page. Each picture is one variant: other students get other
values, and often other supports, loads or shapes. The methods are those that the template names for its solution.
To read one with its solution, open it on the site, or run `grader problems show ID`.
"""


def make() -> None:
    templates = library().values()
    save_figures("gallery", {one.id: generate(one, 1).separate_figures("en")[0] for one in templates})
    names = {topic: topic_name(topic).text("en") for topic in TOPICS}
    by_topic = {topic: [one for one in templates if one.topic == topic] for topic in TOPICS}
    topics = [topic for topic in TOPICS if by_topic[topic]]
    lines = [_INTRODUCTION.format(count=len(templates))]
    lines += [f"- [{names[topic]}](#{heading_id(names[topic])}) ({len(by_topic[topic])})" for topic in topics]
    for topic in topics:
        lines += ["", f"## {names[topic]}", "", "| Figure | Template |", "| --- | --- |"]
        lines += map(_row, sorted(by_topic[topic], key=lambda template: template.level))
    (DOCS / "gallery.md").write_text("\n".join(lines) + "\n", encoding="utf-8")
    readme = DOCS.parent / "README.md"
    readme.write_text(re.sub(r"\[\d+ templates]", f"[{len(templates)} templates]", readme.read_text("utf-8")), "utf-8")


def _row(template: Template) -> str:
    title, methods = template.title("en"), ", ".join(f"`{name}`" for name in dict.fromkeys(_methods(template)))
    figure = f'<img src="pictures/gallery/{template.id}.svg" alt="Figure of {template.id}" width="340" height="190">'
    level = f"Level {template.level}: {Message(f'gallery.level_{template.level}').text('en').lower()}"
    return f"| {figure} | **{title}**<br>`{template.id}`<br>{level}<br>Method: {methods} |"


def _methods(template: Template) -> Iterator[str]:
    solution = template.fields["solution"].value
    for entry in solution if isinstance(solution, list) else [solution]:
        yield entry if isinstance(entry, str) else entry["method"]
