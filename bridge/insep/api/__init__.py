"""The public functions, one file a task. The CLI and the gateway both call these."""
