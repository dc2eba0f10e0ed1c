"""Records the typical seed of the built-in templates that are named, or of all of them."""

import json
import sys

from grader.exercises import library
from grader.exercises.generation.evenness import TYPICAL_SEEDS, typical_seed

seeds = json.loads(TYPICAL_SEEDS.read_bytes())
for name in sys.argv[1:] or library():
    seeds[name] = typical_seed(library()[name])
TYPICAL_SEEDS.write_text(json.dumps(seeds, indent=2, sort_keys=True) + "\n", encoding="utf-8")
