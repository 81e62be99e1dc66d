"""Reading and writing the SPARQL that corresponds to unions of conjunctive queries."""
