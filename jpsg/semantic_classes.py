"""The semantic class hierarchy that nouns and selectional restrictions share."""

from jpsg.hierarchy import Hierarchy
from jpsg.tables import DATA, read_table, reading

ANYTHING = "anything"

with reading(DATA / "classes.toml", "classes"):
    CLASSES = Hierarchy(read_table(DATA / "classes.toml"))
