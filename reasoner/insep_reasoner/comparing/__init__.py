"""Sets up ontologies for the methods: what every task starts from."""
