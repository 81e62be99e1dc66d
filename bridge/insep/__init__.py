"""Query inseparability of OWL ontologies."""
