"""The search for finite counter-models."""
