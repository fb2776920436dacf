"""Lets go of the pages of memory-mapped files.

The tagger maps 250 MB of dictionary, and every page that it has ever touched counts as the process's memory.
Given back, the pages stay in the system's file cache, where they can be dropped, and return at little cost.
"""

import ctypes
import mmap
import sys
from contextlib import suppress
from pathlib import Path


def release_pages(folder: Path) -> None:
    """For the files of that folder that are mapped read-only. Only Linux says where those are."""
    if sys.platform != "linux":
        return
    with suppress(OSError):
        for line in Path("/proc/self/maps").read_text(errors="replace").splitlines():
            addresses, permissions, *_ = line.split(maxsplit=2)
            if f" {folder}/" in line and permissions == "r--s":
                start, end = (int(address, 16) for address in addresses.split("-"))
                ctypes.CDLL(None).madvise(ctypes.c_void_p(start), ctypes.c_size_t(end - start), mmap.MADV_DONTNEED)
