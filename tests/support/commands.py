"""Running the installed command line on small files."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
OLD, NEW, QUERY = (ROOT / "examples" / n for n in ("old.ofn", "new.ofn", "hazardous-parts.rq"))
INSEP = [sys.executable, "-m", "insep"]


def ontology_file(path, axioms):
    path.write_text(f"Prefix(:=<http://example.org/>)\nOntology(\n{axioms}\n)\n", encoding="utf-8")
    return path


def shell(script, folder=ROOT):
    """Run a command line from the manual, with this environment's `insep` on the path."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(
        ["sh", "-c", script],
        cwd=folder,
        env={**os.environ, "PATH": path},
        capture_output=True,
        text=True,
        timeout=120,
    )
