"""Doubt: how likely a sentence's English is to mislead."""
