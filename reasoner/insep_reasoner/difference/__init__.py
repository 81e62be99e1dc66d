"""Every term whose answers differ between two versions, and why."""
