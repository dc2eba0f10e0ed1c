"""Throws generated text at every reader: `python -m tests.notation.fuzz SECONDS [SEED]`."""

import sys
import time
import traceback
from random import Random

from tests.notation import test_formulas, test_quantities
from tests.notation.typed import PIECES, assert_handled

TABLES = (test_quantities.RIGHT, test_quantities.INVALID, test_formulas.RIGHT, test_formulas.INVALID)
SEEDS = [text for table in TABLES for row in table.values() for text in row.split("; ")]
SLOW_SECONDS = 0.25


def generate(random):
    text = random.choice(SEEDS) if random.random() < 0.6 else ""
    for _ in range(random.randint(1, 3 if text else 10)):
        at = random.randint(0, len(text))
        piece = random.choices([random.choice(PIECES), random.choice(SEEDS), chr(random.randrange(0x3400))], [20, 2, 1])
        text = text[:at] + piece[0] + text[at + (random.random() < 0.3) :]
    if random.random() < 0.03:
        start, end = sorted(random.choices(range(len(text) + 1), k=2))
        text = text[:start] + text[start:end] * random.randint(1, 480 // max(1, end - start) + 1) + text[end:]
    return text


def main(seconds, seed=0):
    random, deadline, count, finds = Random(seed), time.monotonic() + seconds, 0, set()
    while time.monotonic() < deadline:
        text, started, place = generate(random), time.process_time(), None
        try:
            assert_handled(text, random.choice(["en", "fr"]))
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            place = f"{type(error).__name__} at {frame.filename}:{frame.lineno}"
        if time.process_time() - started > SLOW_SECONDS:
            place = f"slow, {len(text)} characters"
        if place and place not in finds:
            finds.add(place)
            print(place, ascii(text), flush=True)
        count += 1
    print(f"{count} texts, {len(finds)} finds")
    return bool(finds)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
