"""A short run of the differential test, on fixed seeds. `tests/differential.py` is the long one."""

from collections import Counter
from dataclasses import replace
from itertools import count, islice

import pytest

from insep_reasoner.axioms.signature import Name, predicates_of
from support.differential.drawing import HIDDEN_NAMES, drawn, turns
from support.differential.running import PARTS, described, failure, shrunk

ROUNDS = {"methods": 6, "edits": 3, "terms": 8, "diff": 8, "module": 3, "values": 6, "referee": 10}
"""How often each family of cases has its turn."""
PATIENCE = 4
"""Up to so many times as often, while a claim has not been made."""


@pytest.mark.parametrize("part", PARTS)
def test_every_claim_is_made_and_no_oracle_objects(part):
    counts = Counter()
    least = ROUNDS[part] * len(turns(part))

    def unmade():
        return [claim for claim in PARTS[part].expected() if not counts[claim]]

    for seed in range(PATIENCE * least):
        if seed >= least and not unmade():
            break
        error = failure(trial := drawn(part, seed), counts)
        if error:
            pytest.fail(described(*shrunk(trial, error)), pytrace=False)
    assert unmade() == []


@pytest.fixture
def names_without_kinds(monkeypatch):
    """As if they were bare IRIs."""
    monkeypatch.setattr(Name, "__eq__", lambda name, other: name[0] == other[0])
    monkeypatch.setattr(Name, "__hash__", lambda name: hash(name[0]))
    predicates_of.cache_clear()
    yield
    predicates_of.cache_clear()


@pytest.mark.parametrize("part", ["methods", "diff", "module"])
def test_it_catches_names_that_ignore_their_kind(part, names_without_kinds, monkeypatch):
    choices = turns(part)
    seeds = islice(count(choices.index((HIDDEN_NAMES, "tbox")), len(choices)), 200)
    punned = (trial for seed in seeds if (trial := drawn(part, seed)).puns)
    trial, error = shrunk(*next((t, error) for t in punned if (error := failure(t))))
    assert isinstance(error, AssertionError)
    assert failure(replace(trial, puns=())) is None
    monkeypatch.undo()
    predicates_of.cache_clear()
    assert failure(trial) is None
