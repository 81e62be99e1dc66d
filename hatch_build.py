"""The build step that compiles java-shim and puts its jars and their libraries in the package."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_ADVICE = (
    "Building insep from source needs a JDK (11 or later) and Maven: `apt-get install "
    "default-jdk-headless maven` or `brew install openjdk maven`. A built wheel needs neither."
)


class JarsHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        maven = _find_maven()
        # A copy keeps stale classes out of the jar, and the build out of a developer's target/.
        with tempfile.TemporaryDirectory() as scratch:
            shim = Path(scratch, "java-shim")
            shutil.copytree(root / "java-shim", shim, ignore=shutil.ignore_patterns("target"))
            _run_maven(maven, shim)
            target = shim / "core" / "target"
            jars = [*target.glob("insep-core-*.jar"), *target.glob("bundle/*.jar")]
            plugins = [shim / "robot/target/insep.jar", shim / "protege/target/insep-protege.jar"]
            _install(jars, root / "bridge" / "insep" / "jars")
            _install(plugins, root / "bridge" / "insep" / "plugins")


def _find_maven() -> str:
    java_home = os.environ.get("JAVA_HOME")
    if not shutil.which("javac", path=os.path.join(java_home, "bin") if java_home else None):
        place = f"in JAVA_HOME ({java_home})" if java_home else "on PATH"
        raise SystemExit(f"insep: no JDK was found: there is no `javac` {place}. {_ADVICE}")
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(f"insep: Maven was not found: there is no `mvn` on PATH. {_ADVICE}")
    return maven


def _run_maven(maven: str, module: Path) -> None:
    command = [maven, "--batch-mode", "--quiet", "-Pbundle", "-Dmaven.test.skip=true", "package"]
    done = subprocess.run(command, cwd=module, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        raise SystemExit(f"{done.stdout}{done.stderr}\ninsep: the Maven build failed. {_ADVICE}")


def _install(jars: list[Path], folder: Path) -> None:
    """Replace by renaming, which leaves the jars of a running JVM intact."""
    folder.mkdir(exist_ok=True)
    for jar in jars:
        Path(shutil.copyfile(jar, folder / f"{jar.name}.part")).replace(folder / jar.name)
    for stale in set(folder.iterdir()) - {folder / jar.name for jar in jars}:
        stale.unlink()
