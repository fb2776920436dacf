import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    "source",
    [
        "import pytest\ndef test_it(): pytest.skip('no server')",
        "import pytest\npytest.skip('no server', allow_module_level=True)",
    ],
)
@pytest.mark.parametrize("ci", ["true", ""])
def test_a_skip_fails_only_under_ci(tmp_path, source, ci):
    shutil.copy(Path(__file__).with_name("conftest.py"), tmp_path)
    (tmp_path / "test_skips.py").write_text(source)
    (tmp_path / "test_passes.py").write_text("def test_it(): pass")
    command = [sys.executable, "-m", "pytest", "-p", "no:hypothesispytest"]
    result = subprocess.run(command, cwd=tmp_path, env=os.environ | {"CI": ci}, capture_output=True, text=True)
    assert (result.returncode != 0) == bool(ci)
    assert ("A skip is a failure under CI. Skipped: no server" in result.stdout) == bool(ci)
