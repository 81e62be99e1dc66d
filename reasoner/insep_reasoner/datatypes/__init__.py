"""The OWL 2 datatype map (Structural Specification, section 4). None means "cannot tell"."""
