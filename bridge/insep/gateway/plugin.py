"""Notices a ROBOT plugin that was left behind by another version of insep.

It is done on this side, as an old plugin cannot know of the check.
"""

from __future__ import annotations

import os
from pathlib import Path

BUNDLED = Path(__file__).parents[1] / "plugins" / "insep.jar"


def robot_warnings(*further: Path) -> list[str]:
    """About the jar that ROBOT would load, if it also looks in the `further` folders.

    Of two jars with one name, it takes that in the home folder.
    """
    home = Path(os.path.expanduser("~"), ".robot", "plugins")
    named = os.environ.get("ROBOT_PLUGINS_DIRECTORY")
    jars = [folder / BUNDLED.name for folder in (home, *further, Path(named or home))]
    jar = next((each for each in jars if os.path.isfile(each)), None)
    if jar is None or not BUNDLED.is_file() or _classes(jar) == _classes(BUNDLED):
        return []
    problem = f"{jar} is the ROBOT plugin of another version of insep"
    if jar.parent == home:
        advice = "delete it, or run `insep jars --install`"
        return [f"{problem}, and ROBOT prefers it to any other; {advice}"]
    return [f"{problem}; run `insep jars {jar.parent}`"]


def _classes(jar: Path) -> dict[str, int] | None:
    """Their checksums. Two builds of the same sources differ in their dates, but not here."""
    import zipfile

    try:
        with zipfile.ZipFile(jar) as archive:
            return {e.filename: e.CRC for e in archive.infolist() if e.filename.endswith(".class")}
    except (OSError, zipfile.BadZipFile):
        return None
