"""Results as text, JSON, Markdown and HTML. Nothing here reasons or opens the user's files."""
