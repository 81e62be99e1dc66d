"""One finite graph for right's chase on all data, with what left knows at each point of it."""
