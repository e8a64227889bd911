"""Fuzzy and fractional transportation problems."""
