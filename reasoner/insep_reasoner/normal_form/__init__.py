"""From OWL axioms to a few kinds of rules over integers."""
