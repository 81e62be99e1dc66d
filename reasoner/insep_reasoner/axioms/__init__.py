"""The OWL 2 structural specification, queries, and what can be read off their syntax."""
