"""Read the learned tables: gzipped text, one `key TAB value` a line, sorted by the keys' bytes."""

import gzip
import zlib
from bisect import bisect_right
from functools import cached_property
from pathlib import Path

from jpsg.errors import DataError

_BLOCK_BYTES = 1024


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

    @cached_property
    def _blocks(self) -> tuple[list[bytes], list[int]]:
        """The first key of each block of lines, and where it starts."""
        text, starts = self._text, []
        start = 0
        while start < len(text):
            starts.append(start)
            start = text.find(b"\n", start + _BLOCK_BYTES) + 1 or len(text)
        return [text[start : text.index(b"\t", start)] for start in starts], [*starts, len(text)]

    def fields(self, key: str) -> list[str]:
        """The fields after the key, or none if the table lacks it."""
        wanted = key.encode(errors="surrogatepass")
        keys, starts = self._blocks
        block = bisect_right(keys, wanted)
        if not block or "\t" in key or "\n" in key:
            return []
        lines = b"\n" + self._text[starts[block - 1] : starts[block]]
        _, found, rest = lines.partition(b"\n" + wanted + b"\t")
        return rest.partition(b"\n")[0].decode().split("\t") if found else []
