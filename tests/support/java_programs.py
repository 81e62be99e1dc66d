"""Compiling and running Java programs against the jars of the Python package."""

import os
import subprocess
import sys
from pathlib import Path

from insep.io.jvm import bundled_jars
from support.commands import ROOT

QUICK = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
# No host name resolves. Protégé, for one, would fetch the OBO Foundry's registry when it starts.
OFFLINE = f"-Djdk.net.hosts.file={os.devnull}"
ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if not name.startswith("INSEP_")},
    "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
}


def core_jar():
    return next(jar for jar in bundled_jars() if jar.name.startswith("insep-core"))


def _joined(class_path):
    return os.pathsep.join(map(str, class_path))


def compile_java(sources, class_path, folder):
    options = [*(f"-J{option}" for option in QUICK), "--release", "11", "-encoding", "UTF-8"]
    lint = ["-proc:none", "-Xlint:all,-path,-classfile", "-Werror"]
    command = ["javac", *options, *lint, "-cp", _joined(class_path), "-d", folder, *sources]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr


def java(class_path, *arguments):
    return ["java", *QUICK, OFFLINE, "-cp", _joined(class_path), *map(str, arguments)]


def run(command, folder=ROOT, **environment):
    return subprocess.run(
        command,
        cwd=folder,
        env=ENVIRONMENT | environment,
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
