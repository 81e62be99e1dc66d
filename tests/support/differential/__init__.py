"""The differential test: random trials, in which oracles that share no reasoning judge insep."""
