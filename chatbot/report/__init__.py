"""Ways of showing translations. Each `render` turns a stream of played messages into a stream of text."""
