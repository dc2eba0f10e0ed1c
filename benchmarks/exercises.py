"""Draws and marks variants of every built-in template: `python benchmarks/exercises.py`.

Marking starts from the stored JSON, as a worker's does, and every quantity is wrong, so that all are diagnosed.
Planted mistakes are typed to four figures, one answer at a time. Random wrong values are the key times 0.2 to 3.
"""

import json
import statistics
import time
from collections import Counter
from collections.abc import Iterator
from random import Random

from grader.exercises import Question, Variant, draw, library, mark
from grader.exercises.kinds import KINDS
from grader.exercises.mistakes import Diagnosis, code_of, plain_mistake
from grader.notation import parse_unit
from grader.notation.quantity import size_of

SEEDS = range(1, 11)


def typed(question: Question, si: float) -> str:
    unit = question.answer.partition(" ")[2]
    return f"{si / float(size_of(parse_unit(unit))):.{(question.form['figures'] or 4) - 1}e} {unit}"


def named(variant: Variant, question: Question, si: float) -> tuple[str, str | None]:
    found = next(each for each in mark(variant, {question.id: typed(question, si)}).questions if each.id == question.id)
    return found.verdict, found.mistake


def planted(variant: Variant, question: Question) -> Iterator[tuple[str, float]]:
    key = question.key["value"]["value"]
    for mistake, value in Diagnosis(variant.situation).values(question):
        if abs(value - key) > 0.011 * abs(key) and abs(value) > 1e-6 * abs(key):
            yield code_of(mistake), value
    for reason, value in (("sign", -key), ("power_of_ten", 1000 * key)):
        yield code_of(plain_mistake(question, reason)), value


def main() -> None:
    drawing, marking, variants = {}, [], []
    for name, template in library().items():
        draw(template, 0)
        times = []
        for seed in SEEDS:
            start = time.perf_counter()
            variants.append(variant := draw(template, seed))
            times.append(1000 * (time.perf_counter() - start))
            stored = json.dumps(variant.to_json())
            answers = {question.id: KINDS[question.kind].spoiled(question) for question in variant.questions}
            start = time.perf_counter()
            mark(Variant.from_json(json.loads(stored)), answers)
            marking.append(1000 * (time.perf_counter() - start))
        drawing[name] = statistics.median(times)
    slowest = max(drawing, key=drawing.__getitem__)
    print(f"draw: median {statistics.median(drawing.values()):.1f} ms over {len(drawing)} templates")
    print(f"      slowest {slowest}, {drawing[slowest]:.1f} ms")
    print(f"mark: median {statistics.median(marking):.1f} ms, worst {max(marking):.1f} ms")

    random, plants, guesses = Random(0), Counter(), Counter()
    for variant in variants[::4]:
        for question in variant.questions:
            if question.kind != "quantity" or not question.key["value"]["value"]:
                continue
            for code, value in planted(variant, question):
                verdict, found = named(variant, question, value)
                if verdict == "incorrect":
                    plants["rightly" if found == code else "not at all" if found is None else "wrongly"] += 1
            for _ in range(5):
                verdict, found = named(variant, question, question.key["value"]["value"] * random.uniform(0.2, 3))
                if verdict == "incorrect":
                    guesses[found is not None] += 1
    print(
        f"{plants.total()} planted mistakes named:",
        ", ".join(f"{how} {n / plants.total():.1%}" for how, n in plants.items()),
    )
    print(f"{guesses.total()} random wrong values: a mistake named for {guesses[True] / guesses.total():.1%}")


if __name__ == "__main__":
    main()
