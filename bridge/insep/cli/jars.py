"""`insep jars`."""

from __future__ import annotations

from pathlib import Path

import click

from insep.cli import options
from insep.cli.output import complain
from insep.gateway.plugin import robot_warnings
from insep.io.atomic import write_atomically
from insep.io.errors import JavaError, WriteError

_PACKAGE = Path(__file__).parent.parent
_SOURCES = {
    "insep-core.jar": "jars/insep-core-*.jar",
    "insep.jar": "plugins/insep.jar",
    "insep-protege.jar": "plugins/insep-protege.jar",
}
_PLUGIN_FOLDERS = {"insep.jar": ".robot/plugins", "insep-protege.jar": ".Protege/plugins"}


@click.command("jars")
@click.argument("folder", type=click.Path(path_type=Path), required=False)
@options.flag("--install", "Put the plugins where ROBOT and Protégé look, in your home folder.")
def command(folder: Path | None, install: bool) -> None:
    """Get the ROBOT and Protégé plugins, and the Java library.

    FOLDER receives insep.jar (ROBOT), insep-protege.jar and insep-core.jar (OWL API programs).
    Run it again after upgrading insep.
    """
    targets = [folder / name for name in _SOURCES] if folder else []
    if install:
        targets += [Path.home() / place / name for name, place in _PLUGIN_FOLDERS.items()]
    if not targets:
        raise click.UsageError("name a FOLDER, or use --install")
    for target in targets:
        _copy(target)
        click.echo(click.format_filename(target))
    for warning in robot_warnings(*filter(None, [folder])):
        complain(f"warning: {warning}")


def _copy(target: Path) -> None:
    source = next(_PACKAGE.glob(_SOURCES[target.name]), None)
    if source is None:
        raise JavaError(f"this copy of insep lacks {target.name}; install it again with pip")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise WriteError(f"{target.parent}: cannot be made a folder: {error.strerror}") from error
    write_atomically(target, source.read_bytes())
