"""The u-v (MODI) method on the transportation table, for a total or for a ratio."""
