"""The JVM of this process, and the bundled classes in it."""

from __future__ import annotations

import gc
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

from insep.io.errors import JavaError

_lock = threading.RLock()
_started_here = threading.Event()


def bundled_jars() -> list[Path]:
    """insep-core and the libraries that it needs for files."""
    jars = sorted((Path(__file__).parent.parent / "jars").glob("*.jar"))
    if not jars:
        raise JavaError("this copy of insep lacks its Java libraries; install it again with pip")
    return jars


def start() -> None:
    """Start a JVM in this process, unless there is one."""
    import jpype

    from insep.io.java_start import start_first_usable

    with _lock:
        if jpype.isJVMStarted():
            return
        callbacks = gc.callbacks.copy()
        start_first_usable()
        # JPype makes each collector set off the other, which takes a tenth of a long comparison.
        gc.callbacks[:] = callbacks
        _started_here.set()


def bundled_class(name: str) -> Any:
    """A bundled class, kept apart from any OWL API that the caller has on the class path."""
    import jpype

    with _lock:
        return jpype.JClass(name, loader=_bundle_loader())


def class_beside(host: Any, name: str) -> Any:
    """A class of insep-core, linked to the OWL API that the Java object `host` belongs to."""
    import jpype

    with _lock:
        return jpype.JClass(name, loader=_core_loader(host.getClass().getClassLoader()))


def release_memory() -> None:
    """Give the heap back to the system, if the JVM is insep's own."""
    if _started_here.is_set():
        import jpype

        jpype.JClass("java.lang.System").gc()
        if sys.platform == "linux":
            import ctypes

            # glibc keeps what Java's threads have freed, where Python cannot use it.
            with suppress(AttributeError, OSError):
                ctypes.CDLL(None).malloc_trim(0)


@contextmanager
def explained_memory_errors() -> Iterator[None]:
    """Any call into Java may find its heap full."""
    try:
        yield
    except Exception as error:
        if type(error).__name__ != "java.lang.OutOfMemoryError":
            raise
        raise JavaError(
            "Java ran out of memory; raise its limit, for example with INSEP_JAVA_OPTIONS=-Xmx16g"
        ) from None


@cache
def _bundle_loader() -> Any:
    import jpype

    jars = bundled_jars()
    start()
    return _loader(jars, jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader())


@cache
def _core_loader(parent: Any) -> Any:
    return _loader([jar for jar in bundled_jars() if jar.name.startswith("insep-core")], parent)


def _loader(jars: list[Path], parent: Any) -> Any:
    import jpype

    url = jpype.JClass("java.net.URL")
    urls = jpype.JArray(url)([url(jar.resolve().as_uri()) for jar in jars])
    return jpype.JClass("java.net.URLClassLoader")(urls, parent)
