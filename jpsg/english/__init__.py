"""English text to meaning, with the same unifier and chart as Japanese."""
