"""Reads a Moodle XML file by the rules of Moodle's importer.

They are those of question/format/xml/format.php and question/type/multianswer/questiontype.php, restated for the two
types of gap that we write. This is no substitute for a real Moodle.
"""

import html
import re
from base64 import b64decode
from typing import NamedTuple
from xml.etree.ElementTree import fromstring

# An answer ends before ~, # or }, unless a backslash or an ampersand comes just before. Feedback follows a #.
ANSWER = r"(?P<credit>=|%-?\d+%)?(?P<answer>.+?(?<![\\&])(?<!&amp;)(?=[~#}]|$))(?:#.*?(?<!\\)(?=[~}]|$))?"
_UNNAMED = re.sub(r"\?P<\w+>", "?:", ANSWER)
GAP = re.compile(rf"\{{(\d*):(NUMERICAL|NM|MULTICHOICE_V|MULTICHOICE|MC|SA):({_UNNAMED}(?:~{_UNNAMED})*)\}}", re.S)
NUMBER = r"-?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"


class Gap(NamedTuple):
    weight: int
    type: str
    answers: list  # Each is (whether it is right, its text), or for a number (whether it is right, value, margin).

    def accepts(self, number):
        return any(is_right and abs(number - value) <= margin for is_right, value, margin in self.answers)


class Cloze(NamedTuple):
    name: str
    text: str  # Each gap has become {#1}, {#2}…
    gaps: list
    feedback: str
    files: dict  # They are listed by field, then by name.


def read_quiz(content):
    """Return the path of the category, and the questions."""
    quiz = fromstring(content)
    category, *questions = quiz.findall("question")
    assert (quiz.tag, category.get("type")) == ("quiz", "category")
    path = [name.replace("//", "/") for name in re.split(r"(?<!/)/(?!/)", category.findtext("category/text"))]
    return path, [_cloze(question) for question in questions]


def _cloze(question):
    assert question.get("type") == "cloze"
    text, gaps = question.findtext("questiontext/text"), []
    while found := GAP.search(text):
        gaps.append(_gap(*found.groups()))
        text = text.replace(found[0], f"{{#{len(gaps)}}}", 1)
    assert gaps and re.findall(r"\{#(\d+)\}", text) == [str(place + 1) for place in range(len(gaps))]
    files = {field: _files(question.find(field)) for field in ("questiontext", "generalfeedback")}
    return Cloze(question.findtext("name/text"), text, gaps, question.findtext("generalfeedback/text"), files)


def _gap(weight, type, listed):
    answers = []
    for found in re.finditer(f"~?{ANSWER}", listed, re.S):
        is_right = found["credit"] == "="
        if type == "NUMERICAL":
            value, margin = re.fullmatch(f"({NUMBER}):({NUMBER})", found["answer"]).groups()
            answers.append((is_right, float(value), float(margin)))
        else:
            answers.append((is_right, html.unescape(found["answer"]).replace(r"\}", "}").replace(r"\#", "#")))
    assert any(answer[0] for answer in answers) and (type == "NUMERICAL" or len(answers) > 1)
    return Gap(int(weight or 1), type, answers)


def _files(field):
    """A field's text can show only its own files."""
    files = {file.get("name"): b64decode(file.text, validate=True) for file in field.findall("file")}
    assert (field.get("format"), len(files)) == ("html", len(field.findall("file")))
    assert set(re.findall(r'src="@@PLUGINFILE@@/([^"]+)"', field.findtext("text"))) == set(files)
    return files
