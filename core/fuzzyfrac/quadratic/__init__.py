"""Quadratic terms: an optimum enclosed by proved bounds."""
