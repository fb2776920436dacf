"""Keeps checked entries in the cache folder, since reading thousands of them would take a second at every start."""

import hashlib
import io
import marshal
import os
import pickle
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any, TypeVar

import jpsg
from jpsg.cache import cache_folder

Value = TypeVar("Value")
# Besides the entries themselves, these decide what an entry is read as.
_READERS = (
    (Path(__file__).parent, "*.py"),
    (Path(jpsg.__file__).parent, "*.py"),
    (Path(jpsg.__file__).parent, "lexicon/words.py"),
    (Path(jpsg.__file__).parent, "data/*.toml"),
)


class Compiled(Mapping[str, Value]):
    """What `load` makes of a folder. It is run again when a file changes, and each value is unpacked on first use."""

    def __init__(self, folder: Path, load: Callable[[Path], Mapping[str, Value]]) -> None:
        self._values: dict[str, Value] = {}
        name = hashlib.sha256(f"{folder.resolve()} {sys.version}".encode()).hexdigest()[:12]
        path, stamp = cache_folder() / f"{folder.name}-{name}.bin", _stamp(folder)
        stored = _read(path, stamp)
        if stored is None:
            packed = {key: _pack(value) for key, value in load(folder).items()}
            stored = packed, {key[:size] for key in packed for size in range(1, len(key))}
            _write(path, marshal.dumps((stamp, *stored)))
        self._packed, self.prefixes = stored
        # Most keys asked for are absent, and this says so quickest.
        self.known = self._packed.keys()

    def __getitem__(self, key: str) -> Value:
        if key not in self._values:
            self._values[key] = pickle.loads(self._packed[key])
        return self._values[key]

    def __contains__(self, key: object) -> bool:
        return key in self._packed

    def __iter__(self) -> Iterator[str]:
        return iter(self._packed)

    def __len__(self) -> int:
        return len(self._packed)


class _Packer(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        """A dataclass as a call to its constructor, which unpacks several times as fast as its state does."""
        if is_dataclass(value) and not isinstance(value, type):
            return type(value), tuple(getattr(value, field.name) for field in fields(value) if field.init)
        return NotImplemented


def _pack(value: object) -> bytes:
    packed = io.BytesIO()
    _Packer(packed).dump(value)
    return packed.getvalue()


def _stamp(folder: Path) -> str:
    files = sorted(path for root, pattern in ((folder, "*.toml"), *_READERS) for path in root.glob(pattern))
    return " ".join(f"{path.name}:{(status := path.stat()).st_size}:{status.st_mtime_ns}" for path in files)


def _read(path: Path, stamp: str) -> tuple[dict[str, bytes], set[str]] | None:
    try:
        stored_stamp, packed, prefixes = marshal.loads(path.read_bytes())
    except (OSError, EOFError, ValueError, TypeError):
        return None
    return (packed, prefixes) if stored_stamp == stamp else None


def _write(path: Path, data: bytes) -> None:
    """Atomically, so that two processes may start together. Without a writable cache, every start is only slower."""
    unfinished = path.with_suffix(f".{os.getpid()}")
    with suppress(OSError):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            unfinished.write_bytes(data)
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
