"""From what users type to IRIs: terms, term files, signatures and individuals."""
