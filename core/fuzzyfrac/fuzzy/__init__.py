"""Trapezoidal fuzzy numbers and the functions that rank them."""
