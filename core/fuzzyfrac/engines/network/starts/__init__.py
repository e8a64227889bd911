"""The first basis. It needs only to be a strongly feasible tree, but a good one saves pivots."""
