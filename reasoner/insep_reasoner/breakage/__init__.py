"""What a new version breaks: coherence, the terms still in use, and those that were replaced."""
