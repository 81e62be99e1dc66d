"""What a release changes besides answers: the life of its terms, their IRIs, and annotations."""
