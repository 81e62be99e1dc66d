"""Reading and writing ontology files."""
