"""Solvers of crisp linear programs: an exact tableau and a network simplex."""
