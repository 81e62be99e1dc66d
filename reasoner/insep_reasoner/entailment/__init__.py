"""Embeds one materialisation into another, or finds a query that tells them apart."""
