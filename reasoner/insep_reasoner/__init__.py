"""The logic of insep: no files, no JVM, no sockets, no printing."""
