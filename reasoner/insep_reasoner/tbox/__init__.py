"""What the methods for all data work with: inclusions, edits, and small data sets."""
