"""Compiles fuzzyfrac into a static site."""
