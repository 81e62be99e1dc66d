"""Which trial a seed stands for. The families take turns, so a short run meets them all."""

import random
from dataclasses import replace
from typing import NamedTuple

from support import everyday, families
from support.differential import modules
from support.differential.ontologies import chained, releases
from support.differential.punning import random_puns
from support.differential.trial import Trial
from support.disjunctive import (
    by_cases,
    restated,
    sharing,
    siblings,
    with_new_filler,
    with_spare_option,
)
from support.families import beyond, crowded, extended, hiding, repaired, rephrased
from support.generators import EXTRAS, GUARDED, random_data
from support.valued import valued


class Source(NamedTuple):
    family: object
    settings: str
    complete: str = ""
    """The settings in which insep decides every case of the family."""


def _classes_alone(family):
    def without_properties(rng, mode):
        return replace(family(rng, mode), names=("A", *rng.sample("BCDE", rng.randint(2, 4))))

    return without_properties


def _one_of(features, make):
    return lambda rng, mode: make(*rng.sample(features, rng.choice([1, 1, 2])))(rng, mode)


_ANY = (*EXTRAS, *GUARDED)
HIDDEN_NAMES = Source(_one_of(_ANY, extended), "kb tbox")
_SMALL = (
    Source(families.horn, "kb data tbox", complete="kb data"),
    Source(families.restricted, "kb", complete="kb"),
    Source(families.elh, "tbox", complete="tbox"),
    Source(_one_of(_ANY, beyond), "kb data tbox"),
    Source(beyond(), "kb tbox"),
    Source(_one_of(GUARDED, beyond), "kb tbox"),
    Source(_one_of(_ANY, crowded), "kb tbox"),
    Source(sharing("negation"), "kb data tbox"),
    Source(_one_of(_ANY, by_cases), "kb data"),
    HIDDEN_NAMES,
)
_LARGE = Source(releases(), "kb tbox"), Source(_one_of(_ANY, releases), "kb tbox")
EVERYDAY = (
    Source(_one_of(EXTRAS, everyday.renaming), "kb tbox strong"),
    Source(everyday.private_names, "kb tbox strong"),
    Source(everyday.hidden_key, "tbox strong"),
    Source(everyday.constrained, "tbox strong"),
    Source(everyday.constrained, "tbox"),
    Source(everyday.hidden_paths, "kb tbox strong"),
    Source(everyday.rule_for_chain, "tbox"),
    Source(everyday.raised_minimum, "tbox"),
)
_TERMS = (
    Source(families.horn, "terms", complete="terms"),
    Source(_one_of(_ANY, beyond), "terms"),
    Source(_one_of(_ANY, extended), "terms"),
    Source(_one_of(_ANY, rephrased), "terms"),
    Source(chained(), "terms"),
    Source(chained("union", "nominals"), "terms"),
)
SOURCES = {
    "methods": (
        *_SMALL,
        *_LARGE,
        Source(families.tangled, "kb", complete="kb"),
        Source(families.tangled_with_blanks, "kb", complete="kb"),
        Source(families.horn_over_everything, "tbox", complete="tbox"),
        Source(repaired(families.full_ql), "tbox strong", complete="tbox strong"),
        Source(repaired(hiding("reflexive", "data")), "strong", complete="strong"),
        Source(_one_of(_ANY, beyond), "strong"),
        Source(_one_of(_ANY, extended), "strong"),
        Source(_one_of(_ANY, rephrased), "kb tbox strong"),
        Source(_classes_alone(sharing("nominals", "negation")), "tbox"),
        Source(_classes_alone(_one_of(_ANY, by_cases)), "tbox"),
        Source(by_cases(), "data"),
        Source(with_spare_option(sharing()), "data"),
        Source(with_spare_option(by_cases()), "data"),
        Source(with_new_filler(sharing()), "data"),
        Source(families.clashing, "kb data"),
        Source(_one_of(_ANY, sharing), "kb data"),
        Source(siblings("counting"), "kb data"),
        Source(restated(sharing()), "data"),
    ),
    "terms": (
        *_TERMS,
        Source(chained(), "data"),
        Source(chained("union", "nominals"), "data tbox"),
        Source(families.sprawling, "data tbox"),
    ),
    "edits": EVERYDAY,
    "referee": (
        *(Source(_one_of(_ANY, make), "kb") for make in (beyond, crowded, by_cases, sharing)),
        Source(beyond("chains", "transitive", "union"), "kb"),
        Source(beyond("rules", "keys", "equality", "top"), "kb"),
    ),
    "diff": (*_SMALL, *_LARGE, *_LARGE, Source(everyday.constrained, "tbox")),
    "module": (
        *_SMALL,
        *_LARGE,
        Source(families.ql, "tbox strong", complete="tbox strong"),
        Source(_one_of(_ANY, beyond), "strong"),
        Source(_classes_alone(beyond("union", "nominals", "rules")), "tbox"),
        *_TERMS,
    ),
    "values": (
        Source(valued(), "kb tbox strong", complete="kb"),
        Source(valued("ranges"), "kb tbox strong"),
        Source(valued("ranges", "counting"), "kb tbox"),
        Source(valued("ranges", "counting", "objects"), "kb tbox"),
        Source(valued(), "terms"),
        Source(valued("ranges", "counting"), "terms"),
    ),
}


def turns(part):
    return [
        (source, setting)
        for source in SOURCES[part]
        for setting in source.settings.split()
        if setting != "data" or part in ("methods", "terms")
    ]


def drawn(part, seed):
    rng, choices = random.Random(f"{part} {seed}"), turns(part)
    source, setting = choices[seed % len(choices)]
    case = source.family(rng, "tbox" if setting in ("data", "terms") else setting)
    trial = Trial(part, setting, case, complete=setting in source.complete.split())
    if part == "values":
        tasks = ["check", "check", "module", *["diff"] * (setting != "strong")]
        return replace(trial, variant=rng.choice(tasks + ["query"] * (setting == "kb")))
    if setting == "data":
        one_assertion = "A" in case.names and rng.random() < 0.5
        data = ["ClassAssertion(:A :a)"] if one_assertion else random_data(rng, case.names)
        trial = replace(trial, data=tuple(data))
    if part == "diff" and rng.random() < 0.3:
        trial = replace(trial, variant=round(rng.random(), 2))
    if part == "module":
        case = replace(case, left=tuple(dict.fromkeys(case.left + case.right)), right=())
        trial = replace(trial, case=case, variant=rng.choice(modules.KINDS[setting]))
    puns = random_puns(rng, case) if rng.random() < 0.6 else ()
    return replace(trial, puns=puns, with_hermit=not trial.complete or rng.random() < 0.1)
