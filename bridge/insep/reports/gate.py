"""Whether a release breaks anything, as JSON and in words."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Sequence
from typing import Any

from insep.release.gate import Gate
from insep.release.life import Life
from insep.reports.check import axioms_json, witness_json
from insep.reports.names import Names
from insep.reports.plain import count, indent
from insep.reports.witnesses import headline

_NAMED = 3

ANSWER = {True: "yes", False: "no", None: "unknown"}
HEADLINE = {
    True: "breaking changes",
    False: "nothing breaks",
    None: "unknown whether anything breaks",
}
NOTHING_BREAKS = "nothing in use lost an answer or was deleted, and nothing became unsatisfiable"


def gate_json(gate: Gate, names: Names) -> dict[str, Any]:
    coherence, witness = gate.coherence, gate.loss[1].witness if gate.loss else None
    return {
        "breaking": {
            "holds": gate.breaking,
            "reasons": gate_reasons(gate, names),
            "lost": gate.loses_answers,
            "witness": witness_json(witness) if witness else None,
            "clash": axioms_json(coherence.clash),
            "unsatisfiable": [
                {"term": term, "because": axioms_json(because)}
                for term, because in coherence.unsatisfiable
            ],
            "undecided_classes": [each.term for each in coherence.undecided],
            "deleted": sorted({name.iri for name in gate.life.vanished}),
        },
        "newly_unsatisfiable": sorted(term for term, _ in coherence.unsatisfiable),
    }


def gate_lines(gate: Gate, reasons: Sequence[str]) -> list[str]:
    answer = ANSWER[gate.breaking] + f": {NOTHING_BREAKS}" * (gate.breaking is False)
    return [f"{'Breaking:':<13}{answer}", *indent(reasons)]


def gate_reasons(gate: Gate, names: Names) -> list[str]:
    """What breaks, the gravest first, and then what is open."""
    reasons = incoherence(gate, names)
    reasons += _deletions(gate.life, names)
    if failed := [each.source for each in gate.questions if each.lost.holds]:
        reasons.append(f"{count(len(failed), 'question')} lost rows: {_listed(failed, str)}")
    if gate.loss:
        mode, outcome = gate.loss
        where = " on the files' own data" * (mode == "kb")
        if outcome.witness is None:
            reasons.append(f"answers are lost{where}")
        elif outcome.witness.kind == "inconsistency":
            shown = headline(outcome.witness, names)
            reasons.append(
                f"a contradiction no longer follows{where}, which loses answers: {shown}"
            )
        else:
            reasons.append(f"answers are lost{where}, such as {headline(outcome.witness, names)}")
    opened = [f"open: {reason}" for reason in gate.open_reasons]
    if (undecided := gate.coherence.undecided) and gate.coherence.reason == undecided[0].reason:
        opened[-1] += f": {_some([each.term for each in undecided], names)}"
    return reasons + opened


def _deletions(life: Life, names: Names) -> list[str]:
    """A file with its imports merged in has their terms too, which must not hide its own."""
    gone = dict.fromkeys(name.iri for name in life.vanished)
    main = [term for term in gone if term.startswith(life.home)]
    others = [term for term in gone if not term.startswith(life.home)]
    reasons = []
    if main:
        what = count(len(main), "term was", "terms were")
        reasons.append(f"{what} deleted without being obsoleted: {_some(main, names)}")
    if others:
        what = count(len(others), "term", "terms") + " outside the main namespace"
        verb = "was" if len(others) == 1 else "were"
        reasons.append(
            f"{what} {verb} deleted without being obsoleted: {_some(others, names)}"
            f" (--namespace {shlex.quote(life.home)} reviews the main one alone)"
        )
    return reasons


def incoherence(gate: Gate, names: Names) -> list[str]:
    reasons = ["the new version is inconsistent"] * bool(gate.coherence.clash)
    if empty := [term for term, _ in gate.coherence.unsatisfiable]:
        what = count(len(empty), "class is", "classes are")
        reasons.append(f"{what} newly unsatisfiable: {_some(empty, names)}")
    return reasons


def _some(terms: Sequence[str], names: Names) -> str:
    return _listed(terms, names.title)


def _listed(items: Sequence[str], show: Callable[[str], str]) -> str:
    more = f" and {len(items) - _NAMED:,} more" * (len(items) > _NAMED)
    return ", ".join(map(show, items[:_NAMED])) + more
