"""Whether one materialisation embeds finitely into another, over a signature."""
