"""Why a direction can stay open, limits aside."""

OUTSIDE = "axioms outside the supported logic leave it open"
CHAINS = "property chains leave it open: no proof and no separating query was found"
SIMULATIONS = "the polynomial tests leave it open; the exact game decides it"
