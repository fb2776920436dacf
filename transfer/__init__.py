"""Meaning to English: valency frames, word choice and generation."""
