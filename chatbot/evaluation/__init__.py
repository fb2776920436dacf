"""Measuring translations against references and gold antecedents."""
