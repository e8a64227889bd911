"""A result becomes one neutral document, which each renderer then writes out."""
