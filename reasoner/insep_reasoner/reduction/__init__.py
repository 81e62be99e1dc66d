"""Brings data properties into a task by turning them into object properties, and back."""
