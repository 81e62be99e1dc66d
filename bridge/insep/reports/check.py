"""The report of `check`, as JSON and as text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from insep.reports.manchester import readable_all
from insep.reports.names import Names
from insep.reports.plain import block, count, indent, join_lines
from insep.reports.set_aside import both_set_aside_lines, set_aside_json
from insep.reports.subject import Subject
from insep.reports.witnesses import witness_lines
from insep.sparql.writing import predicate_of, to_sparql
from insep_reasoner.axioms.atoms import DataPropertyAtom, Term, Variable, arguments
from insep_reasoner.axioms.expressions import Literal
from insep_reasoner.axioms.model import Axiom, DatatypeDefinition
from insep_reasoner.axioms.rendering import render
from insep_reasoner.datatypes.definitions import Definitions
from insep_reasoner.results import (
    MAX_WITNESS_ATOMS,
    Check,
    Entailment,
    Side,
    Verdict,
    Witness,
    verdict_of,
)

SCHEMA = 1
AXIOMS_SHOWN = 10

VERDICT_MEANING: dict[Verdict, str] = {
    "inseparable": "the two give the same answers to every query over the signature",
    "separable": "some query over the signature tells the two apart",
    "unknown": "no difference was found, but there is no proof that none exists",
}


LEFT_AND_RIGHT = "left", "right"
OLD_AND_NEW = "the old version", "the new version"


class Direction(NamedTuple):
    """The answers that `giver` gives and `other` might not."""

    name: str
    giver: str
    other: str

    def of(self, check: Check) -> Entailment:
        return check.right_entails_left if self.name == "lost" else check.left_entails_right

    def between(self, sides: tuple[str, str]) -> Direction:
        """With other words for left and right."""
        return Direction(self.name, *(sides if self.name == "lost" else sides[::-1]))


LOST = Direction("lost", "left", "right")
GAINED = Direction("gained", "right", "left")
DIRECTIONS = (LOST, GAINED)


def overall_verdict(
    checks: Iterable[Check], directions: Sequence[Direction] = DIRECTIONS
) -> Verdict:
    return verdict_of(*(direction.of(check).holds for check in checks for direction in directions))


def axioms_json(axioms: Iterable[Axiom]) -> list[str]:
    return [render(axiom) for axiom in axioms]


def witness_json(witness: Witness) -> dict[str, Any]:
    valued = [at for at, atom in enumerate(witness.atoms) if isinstance(atom, DataPropertyAtom)]
    optional = {"data_atoms": valued, "constraints": axioms_json(witness.constraints)}
    return {
        "kind": witness.kind,
        "atoms": [[predicate_of(a), *map(_argument, arguments(a))] for a in witness.atoms],
        "answer": {variable.name: individual for variable, individual in witness.answer},
        "data": axioms_json(witness.data),
        "context": axioms_json(witness.context),
        "sparql": to_sparql(witness) if witness.kind == "query" else None,
    } | {key: value for key, value in optional.items() if value}


def _argument(term: Term | Literal) -> str:
    return (
        term.name if isinstance(term, Variable) else term if isinstance(term, str) else render(term)
    )


def check_json(subject: Subject, checks: Sequence[Check]) -> dict[str, Any]:
    signature = {
        "classes": len(subject.signature.classes),
        "properties": len(subject.signature.properties),
        "data_properties": len(subject.signature.data_properties),
        "individuals": None if subject.individuals is None else len(subject.individuals),
        "left_only": len(subject.left_only()),
        "right_only": len(subject.right_only()),
    }
    return {
        "schema": SCHEMA,
        "verdict": overall_verdict(checks),
        "signature": signature if subject.loaded else None,
        "checks": [_one_check_json(check) for check in checks],
        **set_aside_json(subject.set_aside),
        "warnings": list(subject.warnings),
    }


def _one_check_json(check: Check) -> dict[str, Any]:
    return {
        "mode": check.mode,
        "verdict": check.verdict,
        "left_entails_right": _entailment_json(check.left_entails_right),
        "right_entails_left": _entailment_json(check.right_entails_left),
        "left": _side_json(check.left),
        "right": _side_json(check.right),
    } | ({"terms_verdict": check.terms_verdict} if check.terms_verdict else {})


def _entailment_json(entailment: Entailment) -> dict[str, Any]:
    found: dict[str, Any] = {
        "holds": entailment.holds,
        "witness": witness_json(entailment.witness) if entailment.witness else None,
        "method": entailment.method,
    }
    if entailment.witness_too_large:
        found["witness_too_large"] = True
    if entailment.holds is None or entailment.reason:
        found["reason"] = entailment.reason
    if entailment.holds is None:
        found["blocking"] = axioms_json(entailment.blocking)
        found["supported_part"] = entailment.supported_part
    if entailment.holds_for_terms:
        found["holds_for_terms"] = True
    return found


def _side_json(side: Side) -> dict[str, Any]:
    return {
        "clash": axioms_json(side.clash),
        "unsupported": axioms_json(side.unsupported),
        "unsupported_counts": _by_construct(side.unsupported),
    }


def _by_construct(axioms: Iterable[Axiom]) -> dict[str, int]:
    return dict(sorted(Counter(type(axiom).__name__ for axiom in axioms).items()))


def check_text(subject: Subject, checks: Sequence[Check], closing: Sequence[str] = ()) -> str:
    return join_lines(
        [*overview_lines(subject), *body_lines(subject, checks), *closing, verdict_line(checks)]
    )


def overview_lines(subject: Subject) -> list[str]:
    return [*(f"{heading + ':':<11}{value}" for heading, value in subject.overview()), ""]


def verdict_line(checks: Iterable[Check]) -> str:
    verdict = overall_verdict(checks)
    return f"Verdict: {verdict}: {VERDICT_MEANING[verdict]}."


def body_lines(subject: Subject, checks: Sequence[Check]) -> list[str]:
    lines = []
    for check in checks:
        lines.append(f"{subject.mode_heading(check.mode)}: {check.verdict}")
        lines += indent(clash_lines(check, subject.names))
        for direction in DIRECTIONS:
            lines += indent(direction_lines(direction, check, subject.names))
        lines.append("")
    if unsupported := unsupported_lines(checks, subject.names):
        lines += [*unsupported, ""]
    if set_aside := both_set_aside_lines(subject.set_aside, subject.names):
        lines += [*set_aside, ""]
    return lines


def clash_lines(check: Check, names: Names, sides: tuple[str, str] = LEFT_AND_RIGHT) -> list[str]:
    lines = []
    for name, side in zip(sides, (check.left, check.right), strict=True):
        title = (
            f"{name.capitalize()} is inconsistent, so it gives every answer. These axioms clash:"
        )
        lines += block(title, readable_all(side.clash, names), 4 * AXIOMS_SHOWN)
    return lines


def direction_lines(direction: Direction, check: Check, names: Names) -> list[str]:
    entailment = direction.of(check)
    name, giver, other = direction
    if entailment.holds:
        return [f"Nothing {name}: {other} gives every answer that {giver} gives."]
    if entailment.holds is None:
        title = f"Unknown whether answers are {name}: {entailment.reason}."
        return [title, *indent(_open_lines(entailment, name, names))]
    title = f"{name.capitalize()}: {giver} gives an answer that {other} does not."
    if entailment.witness:
        lines = _constraint_lines(direction, check, names)
        return [title, *indent(lines + witness_lines(entailment.witness, names, giver, other))]
    if entailment.witness_too_large:
        return [title, f"  The witness has more than {MAX_WITNESS_ATOMS:,} atoms and is not shown."]
    return [title, f"  There is no witness to show: {entailment.reason or 'none was asked for'}."]


def _constraint_lines(direction: Direction, check: Check, names: Names) -> list[str]:
    entailment, is_lost = direction.of(check), direction.name == "lost"
    constraints = entailment.witness.constraints if entailment.witness else ()
    theirs = (check.right if is_lost else check.left).unsupported
    own = [axiom for axiom in constraints if axiom not in theirs]
    edit = "dropped or weakened" if is_lost else "added or tightened"
    lines = block(f"A constraint was {edit}:", readable_all(own, names))
    shared = (axiom for axiom in constraints if axiom in theirs)
    lines += block("It rests on a constraint that both have:", readable_all(shared, names))
    if constraints and entailment.method == "cases":
        lines.append("The data below is built to give the answer however the constraint is met.")
    return lines


def blocking_lines(blocking: Iterable[Axiom], names: Names) -> list[str]:
    title = "Axioms outside the supported logic that leave this open:"
    return block(title, readable_all(blocking, names), AXIOMS_SHOWN)


def _open_lines(entailment: Entailment, name: str, names: Names) -> list[str]:
    lines = blocking_lines(entailment.blocking, names)
    if entailment.supported_part is not None:
        outcome = f"nothing is {name}" if entailment.supported_part else f"answers are {name}"
        lines.append(f"For the supported part alone, which is no verdict on the files, {outcome}.")
    if entailment.holds_for_terms:
        lines.append(
            f"On one assertion of each term (terms mode), which says less, nothing is {name}."
        )
    return lines


def unsupported_lines(
    checks: Sequence[Check], names: Names, sides: tuple[str, str] = LEFT_AND_RIGHT
) -> list[str]:
    """Said once for all modes, which mostly have the same ones."""
    lines = []
    left, right = map(str.capitalize, sides)
    found = {
        left: dict.fromkeys(axiom for check in checks for axiom in check.left.unsupported),
        right: dict.fromkeys(axiom for check in checks for axiom in check.right.unsupported),
    }
    if found[left] == found[right]:
        found = {"Each side": found[left]}
    for side, axioms in found.items():
        kinds = ", ".join(f"{n:,} {kind}" for kind, n in _by_construct(axioms).items())
        title = f"{side} has {count(len(axioms), 'axiom')} outside the supported logic ({kinds}):"
        lines += block(title, readable_all(axioms, names), 3)
    if not lines:
        return []
    notes = ["None of these was ignored: each verdict covers them."]
    notes += (f"{note[0].upper()}{note[1:]}." for note in forbidden_definitions(checks, names))
    return lines + notes


def forbidden_definitions(checks: Sequence[Check], names: Names) -> list[str]:
    """One such axiom can leave much open, and is easily mended."""
    found: dict[Axiom, None] = {}
    for side in (side for check in checks for side in (check.left, check.right)):
        stated = [axiom for axiom in side.unsupported if isinstance(axiom, DatatypeDefinition)]
        illegal = Definitions((axiom.datatype, axiom.range) for axiom in stated).illegal
        found |= dict.fromkeys(axiom for axiom in stated if axiom.datatype in illegal)
    if not found:
        return []
    shown = "; ".join(readable_all(found, names)[:AXIOMS_SHOWN])
    return [f"what depends on a datatype definition that OWL 2 DL forbids stays open: {shown}"]
