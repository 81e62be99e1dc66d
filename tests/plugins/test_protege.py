"""The plugin in a real Protégé, put together from its published jars, on a virtual screen.

java/Session.java has the steps, and leaves screenshots in the test's folder.
"""

import shutil
import subprocess
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

import insep
from insep.io.writing import save
from support import jvm
from support.catalogs import catalog, rewrite
from support.commands import INSEP, NEW, OLD
from support.gateway import serving
from support.java_programs import compile_java, java, run

HERE = Path(__file__).parent
LAUNCHER = [
    *("protege-launcher", "org.apache.felix.main", "maven-artifact", "guava"),
    *("slf4j-api", "logback-core", "logback-classic"),
]
BUNDLES = [
    *("protege-common", "protege-editor-core", "protege-editor-owl", "owlapi-osgidistribution"),
    *("org.eclipse.equinox.common", "org.eclipse.equinox.registry"),
    *("org.eclipse.equinox.supplement", "org.apache.servicemix.bundles.javax-inject"),
    *("guava", "slf4j-api", "logback-core", "logback-classic", "log4j-over-slf4j", "jul-to-slf4j"),
    *("jsr305", "commons-io", "commons-codec", "org.eclipse.jgit", "JavaEWAH"),
    *("jaxb-api", "javax.activation", "org.osgi.service.log"),
]


def assemble(folder):
    """Returns the launcher's class path."""
    resolved = map(Path, jvm.class_path("protege", HERE / "hosts" / "pom.xml"))
    jars = {jar.parents[1].name: jar for jar in resolved}
    for name in ("bundles", "plugins", "conf"):
        (folder / name).mkdir()
    for name in BUNDLES:
        shutil.copy(jars[name], folder / "bundles" / f"{name}.jar")
    shutil.copy(HERE / "hosts" / "config.xml", folder / "conf")
    return [jars[name] for name in LAUNCHER]


@contextmanager
def web_import(folder):
    """A server for an import. `late` has the requests that come after Protégé has loaded it."""

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            if (folder / "loaded").exists():
                server.late.append(self.path)

    (folder / "web.ofn").write_text("Ontology(<urn:web> Declaration(AnnotationProperty(<urn:p>)))")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        server.late = []
        threading.Thread(target=server.serve_forever).start()
        try:
            yield server
        finally:
            server.shutdown()


def write_inputs(folder, port):
    imported = f"/2>\nImport(<http://127.0.0.1:{port}/web.ofn>)"
    (folder / "new.ofn").write_text(NEW.read_text().replace("/2>", imported))
    renamed = NEW.read_text().replace(":Wheel", ":Tyre").replace(":Battery", ":Cell")
    (folder / "renamed.ofn").write_text(renamed)
    (folder / "renames.tsv").write_text("Tyre\tWheel\n")
    (folder / "empty.owl").touch()
    (folder / "terms.txt").write_text("e-bike\nhas part\nbattery\nwheel\n")
    (folder / "slow").write_text("#!/bin/sh\nexec sleep 300\n")
    (folder / "slow").chmod(0o755)
    (folder / "imports").mkdir()
    old = insep.load(OLD)
    save(folder / "imports" / "part.owl", old.ontology.axioms, old)
    # A relative import, and then a catalog whose first entry must lose.
    (folder / "imports" / "old.ofn").write_text("Ontology(<urn:top> Import(<middle.ofn>))")
    (folder / "imports" / "middle.ofn").write_text("Ontology(Import(<urn:x:part.owl>))")
    entries = '<uriSuffix uriSuffix=".owl" uri="../new.ofn"/>' + rewrite(".", "urn:x:")
    (folder / "imports" / "catalog-v001.xml").write_text(catalog(entries))


@contextmanager
def display():
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x760x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


@pytest.mark.skipif(not shutil.which("Xvfb"), reason="needs Xvfb; ./bootstrap test installs it")
def test_a_session(tmp_path):
    class_path = [tmp_path / "session", *assemble(tmp_path)]
    compile_java(HERE.glob("java/*.java"), class_path, class_path[0])
    assert run([*INSEP, "jars", "--install"], HOME=str(tmp_path)).returncode == 0
    private = [f"-D{name}={tmp_path}" for name in ("user.home", "java.util.prefs.userRoot")]
    options = [
        *private,
        f"-Djava.io.tmpdir={tmp_path}",
        "--add-opens=java.desktop/sun.swing=ALL-UNNAMED",
    ]
    with display() as screen, serving() as gateway, web_import(tmp_path) as web:
        write_inputs(tmp_path, web.server_port)
        (tmp_path / "token").write_text(gateway.token)
        command = java(class_path, *options, "Session", gateway.port, "token")
        done = run(command, tmp_path, DISPLAY=screen)
    log = done.stdout + done.stderr
    assert done.returncode == 0, log
    assert "at org.insep" not in log
    assert gateway.token not in log
    assert web.late == []
