"""`probe.py NOTE ARGUMENTS...` is `insep ARGUMENTS...`, noting time and memory as loading ends."""

import json
import resource
import sys
import time
from pathlib import Path

from insep.api import comparison
from insep.cli import main

note = Path(sys.argv.pop(1))
load_sides = comparison.load_sides


def load_and_note(*arguments, **keywords):
    try:
        return load_sides(*arguments, **keywords)
    finally:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        note.write_text(json.dumps([time.time(), peak]))


comparison.load_sides = load_and_note
main()
