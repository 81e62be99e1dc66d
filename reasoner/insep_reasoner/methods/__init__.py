"""The ways to prove or refute a direction, one in each file. `table` puts them in order."""
