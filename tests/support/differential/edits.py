"""As the part `methods`, on everyday edits, which the methods named here are made for."""

from support.differential import methods

run = methods.run


def expected():
    return methods.claims(methods.FOR_EDITS.__contains__)
