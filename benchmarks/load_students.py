"""What a student's browser asks for, in the order and with the pauses of the real pages."""

import asyncio
import json
import random
import re
import time
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import grader.web
from benchmarks.load_client import TIMEOUT_SECONDS, Refused

WRONG_SHARE = 0.3
_SCRIPT = (Path(grader.web.__file__).with_name("answering") / "static" / "form" / "answer-calls.js").read_text()
WAIT_GROWTH, LONGEST_WAIT_MS = (
    float(re.search(rf"const {name} = ([\d.]+);", _SCRIPT)[1]) for name in ("WAIT_GROWTH", "LONGEST_WAIT_MS")
)


class ChangedForm(NamedTuple):
    """A form that was accepted, with those of its answers that differ from the student's last ones."""

    variant_id: str
    answers: dict[str, str]


def wrong_answer(question, chance):
    """Return an answer that is off by a sign, a factor of two, or a factor that no known mistake explains."""
    if options := question["form"].get("options"):
        return chance.choice([value for value, _ in options if value != question["answer"]])
    factor = chance.choice((-1, 2, round(chance.uniform(1.1, 1.9), 2)))
    if number := re.fullmatch(r"(-?[\d.]+(?:e[-+]?\d+)?)( .*)?", question["answer"]):
        return f"{factor * float(number[1]) or 7:.5g}{number[2] or ''}"
    return f"{factor}*({question['answer']})"


class Student:
    def __init__(self, rank, secret):
        self.random = random.Random(rank)
        self.secret = secret
        self.headers = f"Cookie: grader_session={secret}\r\nAccept-Language: {'fr' if rank % 2 else 'en'}\r\n"
        self.csrf = ""
        self.variants = []
        self.files = set()
        self.variant = None
        self.typed = {}
        self.questions_left = []
        self._submitted = defaultdict(dict)
        self._submitting = defaultdict(asyncio.Lock)  # A lock serves one event loop, and each phase has its own.

    async def open_examination(self, web, times, due, assignment):
        """Start, and read all five problems straight away. Each page is timed with its redirects and its files."""
        page = await self._visit(web, f"/assignments/{assignment.id}")
        self.csrf = re.search(r'name="csrf" value="(\w+)"', page)[1]
        times["cover page"].append(time.monotonic() - due)
        for problem in assignment.problems:
            began = time.monotonic()
            if problem.position == 1:
                page = await self._visit(web, f"/assignments/{assignment.id}/start", {"csrf": self.csrf})
            else:
                page = await self._visit(web, re.search(r'href="([^"]+)" rel="next"', page)[1])
            phase = "start to first problem" if problem.position == 1 else "next problem"
            times[phase].append(time.monotonic() - began)
            self.variants.append(re.search(r'data-variant="(\w+)"', page)[1])

    async def answer(self, web, times, due, keys, changed_forms):
        """Type one answer, with two previews and a draft, then submit the whole form and wait for its verdicts."""
        variant, question, text = self._next_answer(keys)
        form = dict(self.typed)
        field = f"answer.{question['id']}"
        for pause, action, typed in ((0, "previews", text[:3]), (1, "previews", text), (1.5, "drafts", text)):
            await asyncio.sleep(due + pause - time.monotonic())
            await self._call(web, f"/variants/{variant}/{action}", {field: typed})
            times[action].append(time.monotonic() - due - pause)
        due += 2
        await asyncio.sleep(due - time.monotonic())
        reply = await self._submit(web, variant, form, due, changed_forms)
        wait = reply["wait_ms"]
        times["accepted"].append(time.monotonic() - due)
        async with asyncio.timeout(TIMEOUT_SECONDS):
            while reply["status"] == "pending":
                await asyncio.sleep(wait / 1000)
                reply = await self._call(web, f"/variants/{variant}/feedback")
                wait = min(wait * WAIT_GROWTH, LONGEST_WAIT_MS)
        times["submit to verdict"].append(time.monotonic() - due)
        if reply["status"] != "graded":
            raise Refused(reply["status"])

    def _next_answer(self, keys):
        """Return the variant, the question and the text that the student types next.

        A wrong answer is tried again. Students join a problem at any question, so that the mix is steady.
        """
        if not self.questions_left:
            self.variant = self.random.choice(self.variants)
            questions = keys[self.variant]
            done = self.random.randrange(len(questions))
            self.typed = {f"answer.{one['id']}": one["answer"] for one in questions[:done]}
            self.questions_left = questions[done:]
        is_right = self.random.random() >= WRONG_SHARE
        question = self.questions_left.pop(0) if is_right else self.questions_left[0]
        text = question["answer"] if is_right else wrong_answer(question, self.random)
        self.typed[f"answer.{question['id']}"] = text
        return self.variant, question, text

    async def _submit(self, web, variant, form, nonce, changed_forms):
        """Send a form, and list it if it changes an answer. As on the page, one student's forms never overtake."""
        async with self._submitting[asyncio.get_running_loop()]:
            earlier = self._submitted[variant]
            changes = {name.removeprefix("answer."): text for name, text in form.items() if earlier.get(name) != text}
            earlier.update(form)
            reply = await self._call(web, f"/variants/{variant}", form | {"nonce": nonce})
            if changes:
                changed_forms.append(ChangedForm(variant, changes))
        return reply

    async def _visit(self, web, path, fields=None):
        """Load a page as a browser does, with its redirects and the static files that are not yet cached."""
        reply = await web.ask(path, self.headers, fields)
        while reply.location:
            reply = await web.ask(reply.location, self.headers)
        wanted = re.findall(r'"(/static/[^"]+)"', reply.text)
        while wanted:
            if (file := wanted.pop()) not in self.files:
                self.files.add(file)
                source = (await web.ask(file, self.headers)).text
                wanted += [f"/static/{name}" for name in re.findall(r'(?:from "\./|url\("?)([\w.-]+\.\w+)', source)]
        return reply.text

    async def _call(self, web, path, fields=None):
        headers = f"{self.headers}Accept: application/json\r\nX-CSRF-Token: {self.csrf}\r\n"
        return json.loads((await web.ask(path, headers, fields)).text or "null")
