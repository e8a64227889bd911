"""Problems, plans, proofs, steps and results: data, with no algorithm in it."""
