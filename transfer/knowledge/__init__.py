"""The bilingual entries: words, frames and constructions."""
