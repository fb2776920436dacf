"""An English meaning to a Japanese one, by reading the bilingual entries backwards."""
