"""Generators for a second process, which must be able to import them."""


def time_left(budget):
    yield
    while True:
        yield budget.remaining(), budget.timeout


def endless(budget):
    yield
    while True:
        budget.check()
