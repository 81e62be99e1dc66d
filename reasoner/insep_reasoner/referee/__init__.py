"""Questions for a complete reasoner, which the caller lends through `Budget.referee`."""
