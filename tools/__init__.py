"""Scripts that rebuild the learned tables and measure the translator."""
