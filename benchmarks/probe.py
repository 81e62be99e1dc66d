"""`probe.py NOTE ARGUMENTS...` is `insep ARGUMENTS...`, noting time and memory as loading ends,
and the memory of both its processes at the end."""

import json
import os
import resource
import sys
import time
from pathlib import Path

from insep.api import comparison
from insep.cli import main

note = Path(sys.argv.pop(1))
load_sides, leave, noted = comparison.load_sides, os._exit, []


def load_and_note(*arguments, **keywords):
    try:
        return load_sides(*arguments, **keywords)
    finally:
        noted.extend([time.time(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss])


def note_and_leave(status):
    both = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
    note.write_text(json.dumps([*noted, sum(resource.getrusage(of).ru_maxrss for of in both)]))
    leave(status)


comparison.load_sides, os._exit = load_and_note, note_and_leave
main()
