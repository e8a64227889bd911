"""The engine for large programs: floats choose a basis, and integers check and repair it."""
