"""Click lets the last use of an option replace the others, without a word."""

from __future__ import annotations

import click

from insep.cli.output import complain


def warn_of_replacement(command: click.Command, arguments: list[str]) -> None:
    """For an option that takes one value and is given two. Scripts may rely on the last."""
    valued = [p for p in command.params if isinstance(p, click.Option) and not p.is_flag]
    collector = click.Command(
        command.name,
        params=[click.Option([*each.opts, str(each.name)], multiple=True) for each in valued],
        add_help_option=False,
    )
    collected = collector.make_context(
        command.name, list(arguments), resilient_parsing=True, ignore_unknown_options=True
    ).params
    for option in valued:
        given = list(collected.get(str(option.name)) or ())
        if len(set(given)) > 1 and not option.multiple:
            name = max(option.opts, key=len)
            complain(f"warning: {name} takes one value, so only the last counts: {given[-1]!r}")
