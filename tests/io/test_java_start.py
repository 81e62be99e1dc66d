"""Whatever the environment says about Java, the command ends in a verdict or in status 2."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import jpype
import pytest

from insep.io import java_options, java_runtimes
from support.commands import INSEP


@pytest.fixture
def turtle(write):
    return write("a.ttl", ":A rdfs:subClassOf :B .")


def run(command, **environment):
    return subprocess.run(
        command, env=os.environ | environment, capture_output=True, text=True, timeout=120
    )


def check(turtle, **environment):
    return run([*INSEP, "check", turtle, turtle, "--format", "json"], **environment)


def assert_verdict(done):
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["verdict"] == "inseparable"


def test_the_users_options_apply(turtle):
    script = """if True:
        import insep, jpype, os, sys
        insep.load(sys.argv[1])
        beans = jpype.JClass("java.lang.management.ManagementFactory").getGarbageCollectorMXBeans()
        get = jpype.JClass("java.lang.System").getProperty
        print(beans[0].getName()[:2], get("a"), get("b"), os.environ["_JAVA_OPTIONS"])
    """
    done = run(
        [sys.executable, "-c", script, turtle],
        JAVA_TOOL_OPTIONS="-XX:+UseG1GC -Da=1",
        _JAVA_OPTIONS="-Db=1",
        INSEP_JAVA_OPTIONS=r'-Db="C:\my files\#1"',
    )
    assert (done.stdout, done.stderr) == ("G1 1 C:\\my files\\#1 -Db=1\n", "")


@pytest.mark.parametrize(
    "environment",
    [
        {"JAVA_TOOL_OPTIONS": "-XX:+UseG1GC", "_JAVA_OPTIONS": "-XX:+UseParallelGC"},
        {"_JAVA_OPTIONS": "-Xmx24m"},
        {"_JAVA_OPTIONS": "-Xlog:gc -verbose:gc -XX:+PrintGCDetails"},
        {"INSEP_JAVA_OPTIONS": "--add-opens java.base/java.lang=ALL-UNNAMED"},
        {"JDK_JAVA_OPTIONS": "-javaagent:absent.jar", "INSEP_JAVA_OPTIONS": "-Xmx1g"},
    ],
    ids=["collectors", "small-heap", "logging", "two-words", "launcher-only"],
)
def test_options_that_clash_with_inseps(turtle, environment):
    assert_verdict(check(turtle, **environment))


@pytest.mark.parametrize(
    ("variable", "value", "cause"),
    [
        ("JAVA_TOOL_OPTIONS", "-javaagent:absent.jar", "absent.jar"),
        ("_JAVA_OPTIONS", "-Xms2g -Xmx1g", "heap size"),
        ("INSEP_JAVA_OPTIONS", "-Xmx2gb", "-Xmx2gb"),
        ("INSEP_JAVA_OPTIONS", "-Xlog:help", "Usage"),  # Java exits with 0.
        ("INSEP_JAVA_OPTIONS", "-Da='b", "quotation mark"),
    ],
)
def test_options_that_cannot_work(turtle, variable, value, cause):
    done = check(turtle, **{variable: value})
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("insep: error: ")
    assert variable in done.stderr and cause in done.stderr


def test_a_python_host_survives_and_may_try_again(turtle):
    script = """if True:
        import insep, os, sys
        try:
            insep.load(sys.argv[1])
        except insep.InsepError:
            del os.environ["JAVA_TOOL_OPTIONS"]
            print(len(insep.load(sys.argv[1]).ontology.axioms))
    """
    done = run([sys.executable, "-c", script, turtle], JAVA_TOOL_OPTIONS="-agentlib:absent")
    assert (done.stdout, done.stderr) == ("1\n", "")


def test_a_full_heap_is_an_error_whatever_the_options(write):
    large = write("large.ttl", f':A rdfs:label "{"a" * 2**25}" .')
    done = check(large, _JAVA_OPTIONS="-Xmx32m -XX:+ExitOnOutOfMemoryError")
    assert (done.returncode, "Java ran out of memory" in done.stderr) == (2, True)


def test_a_path_outside_ascii_in_the_c_locale(turtle, tmp_path):
    package, site = Path(jpype.__file__).parent, tmp_path / "é"
    shutil.copytree(package, site / "jpype")
    shutil.copy(package.with_name("org.jpype.jar"), site)
    assert_verdict(check(turtle, LC_ALL="C", PYTHONPATH=str(site)))


@pytest.mark.parametrize("damaged", ["library", "modules"])
def test_a_broken_runtime_gives_way_to_the_next(turtle, tmp_path, damaged):
    _, library = next(java_runtimes.libraries([]))
    real, home = library.parents[2], tmp_path / "java"
    copy = home / library.relative_to(real)
    copy.parent.mkdir(parents=True)
    for part in library.parents[1].iterdir():
        if part.is_file():
            (copy.parents[1] / part.name).symlink_to(part)
    if damaged == "library":
        copy.write_text("for another processor")
    else:
        shutil.copy(library, copy)
        (home / "lib" / "modules").unlink()
    assert_verdict(check(turtle, JAVA_HOME=str(home), PATH=str(real / "bin")))


def test_an_ordinary_start_runs_no_other_process(turtle):
    script = "import insep, subprocess, sys; subprocess.Popen = None; insep.load(sys.argv[1])"
    home = next(java_runtimes.libraries([]))[1].parents[2]
    clean = dict.fromkeys(java_options.VARIABLES, "")
    done = run([sys.executable, "-c", script, turtle], JAVA_HOME=str(home), **clean)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("code", ["raise ImportError('broken')", "raise SystemExit('broken')"])
def test_a_broken_library_gives_no_verdict(turtle, write, code):
    done = check(turtle, PYTHONPATH=str(write("site/click.py", code).parent))
    assert (done.returncode, "broken" in done.stderr) == (2, True)
