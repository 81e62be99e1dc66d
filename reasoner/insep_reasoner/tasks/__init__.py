"""The tasks that users ask for, on ontologies."""
