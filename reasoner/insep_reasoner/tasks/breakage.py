"""What a new version breaks, from the work of a `check` or a `diff` where that settles it."""

from __future__ import annotations

from collections.abc import Sequence, Set
from dataclasses import dataclass

from insep_reasoner.breakage.coherence import Coherence, CoherenceCheck
from insep_reasoner.breakage.losses import keeps_answers, without
from insep_reasoner.breakage.replacements import Replacement, compare_replacements
from insep_reasoner.comparing.pairs import Pair, pair_of
from insep_reasoner.results import Difference, Entailment, Mode

__all__ = ["Coherence", "Compared", "Replacement", "compare_replacements", "without"]


@dataclass
class Compared:
    """Give `keep` to `check_modes` or `diff_modes`, and ask once that has returned."""

    pairs: Sequence[Pair] = ()

    def keep(self, pairs: Sequence[Pair]) -> None:
        self.pairs = pairs

    def keeps_answers(
        self, obsolete: Set[str], differences: Sequence[Difference] = ()
    ) -> dict[Mode, Entailment]:
        """Whether the new version gives every old answer over the terms that are not obsolete.
        The modes after the first that fails are left out."""
        outcomes = {}
        for pair in self.pairs:
            lost = [c for each in differences if each.check.mode == pair.mode for c in each.lost]
            lost.sort(key=lambda change: (not change.direct, len(change.because), change.term))
            witnesses = (witness for change in lost for witness in change.witnesses)
            outcomes[pair.mode] = keeps_answers(pair, witnesses, obsolete)
            if outcomes[pair.mode].holds is False:
                break
        return outcomes

    def coherence(self, differences: Sequence[Difference] = ()) -> Coherence:
        """Of the versions as given, with their data, whatever the modes."""
        first, by_mode = self.pairs[0], {pair.mode: pair for pair in self.pairs}

        def pair(mode: Mode) -> Pair:
            return by_mode.get(mode) or pair_of(first.workspace, *first.ontologies, mode, None)

        over_all_data = next((each for each in differences if each.check.mode == "tbox"), None)
        tboxes = by_mode.get("strong") or pair("tbox")
        return CoherenceCheck(tboxes, pair("kb"), over_all_data).run()
