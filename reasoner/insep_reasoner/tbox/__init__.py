"""Query entailment over all data, and under any context."""
