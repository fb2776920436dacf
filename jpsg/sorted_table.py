"""Read the learned tables: gzipped text, one `key TAB value` a line, sorted by the keys' bytes."""

import gzip
import zlib
from functools import cached_property
from pathlib import Path

from jpsg.errors import DataError


class SortedTable:
    """Loaded on first use and searched as bytes, since parsing every line would slow the start."""

    def __init__(self, path: Path) -> None:
        self.path = path

    @cached_property
    def _text(self) -> bytes:
        try:
            return gzip.decompress(self.path.read_bytes())
        except (OSError, EOFError, zlib.error) as error:
            raise DataError(f"cannot read the table {self.path}: {error}") from error

    def fields(self, key: str) -> list[str]:
        """The fields after the key, or none if the table lacks it."""
        text, wanted = self._text, key.encode(errors="surrogatepass")
        low, high = 0, len(text)  # both are starts of lines
        while low < high:
            start = text.rfind(b"\n", 0, (low + high) // 2) + 1
            tab, end = text.index(b"\t", start), text.index(b"\n", start)
            found = text[start:tab]
            if found == wanted:
                return text[tab + 1 : end].decode().split("\t")
            if found < wanted:
                low = end + 1
            else:
                high = start
        return []
