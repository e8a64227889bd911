"""The network simplex method: floats choose the pivots, and integers decide the answer."""
