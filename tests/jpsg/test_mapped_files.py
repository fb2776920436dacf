import mmap
import re
import sys
from pathlib import Path

import pytest

from jpsg.mapped_files import release_pages


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lists a process's mappings")
def test_pages_are_given_back_and_read_again(tmp_path):
    path = tmp_path.resolve() / "table"
    path.write_bytes(b"x" * 2**20)

    def resident():
        return int(re.search(r"Rss:\s+(\d+)", Path("/proc/self/smaps").read_text().partition(str(path))[2])[1])

    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as mapped:
        before = mapped[:]
        assert resident() == 1024
        release_pages(path.parent)
        assert resident() == 0
        assert mapped[:] == before
