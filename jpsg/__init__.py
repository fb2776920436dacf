"""Japanese text to meaning: morphology, lexicon, feature structures, grammar and chart parser."""
