"""Reading chat logs and playing them through the Translator."""
