"""The parts of the page. Each has its script beside it, and they share two style sheets."""
