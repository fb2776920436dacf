"""Learns how likely a translation is to mislead."""
