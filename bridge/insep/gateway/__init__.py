"""The py4j gateway. It only translates arguments for the functions in `insep.api`."""
