"""Why a direction can stay open, limits aside."""

OUTSIDE = "axioms outside the supported logic leave it open"
CHAINS = "property chains leave it open: no proof and no separating query was found"
SIMULATIONS = "the polynomial tests leave it open; the exact game decides it"
VALUES = "no proof was found that covers the values of data properties"
UNCONFIRMED = "the sides restrict values differently, but no literal was found that shows it"
SHARED_VALUES = "it is not known whether some values are the same"
