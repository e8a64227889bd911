"""Totals and ratios with terms q x². Rounded arithmetic finds a plan; exact tangents prove it."""
