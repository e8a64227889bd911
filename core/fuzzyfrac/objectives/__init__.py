"""Several objectives: the payoff table, and a compromise that is proved efficient."""
