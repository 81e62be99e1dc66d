"""Click lets the last use of an option replace the others, without a word."""

from __future__ import annotations

import click


def refuse_replacement(command: click.Command, arguments: list[str]) -> None:
    """Fail if an option that takes one value is given two."""
    valued = [p for p in command.params if isinstance(p, click.Option) and not p.is_flag]
    collector = click.Command(
        command.name,
        params=[click.Option([*each.opts, str(each.name)], multiple=True) for each in valued],
        add_help_option=False,
    )
    given = collector.make_context(
        command.name, list(arguments), resilient_parsing=True, ignore_unknown_options=True
    ).params
    for option in valued:
        values = list(dict.fromkeys(given.get(str(option.name)) or ()))
        if len(values) > 1 and not option.multiple:
            name = max(option.opts, key=len)
            raise click.UsageError(
                f"{name} takes one value, but got {values[0]!r} and {values[1]!r}"
            )
