"""As the part `methods`, for `terms` mode and the methods that are made for single assertions."""

from support.differential import methods

run = methods.run


def expected():
    claims = methods.claims(lambda _: True)
    return [claim for claim in claims if methods.is_for_terms(claim)]
