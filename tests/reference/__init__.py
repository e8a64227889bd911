"""Independent answers and generated problems, for tests and benchmarks."""
